namespace Estimation.Econometrics.Data;

/// <summary>
/// The user's data, in a file or a DataFrame. An estimator names the columns that it needs, and gets them in one pass.
/// </summary>
internal interface IDataSource
{
    /// <summary>For messages.</summary>
    string Name { get; }

    IReadOnlyList<string> ColumnNames { get; }

    bool Has(string column);

    /// <param name="numbers">The columns that must hold numbers.</param>
    /// <param name="groups">The columns that group rows. One may be in both lists.</param>
    /// <exception cref="Contracts.InputException">A column is absent, or has text where numbers are needed.</exception>
    Columns Read(IReadOnlyList<string> numbers, IReadOnlyList<string> groups);
}
