using System.Globalization;
using Estimation.Contracts;
using Estimation.Econometrics.Panels;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Data;

/// <summary>A DataFrame as the estimators' data. Null and NaN are missing.</summary>
internal sealed class DataFrameSource(DataFrame frame) : IDataSource
{
    public string Name => "the DataFrame";

    public IReadOnlyList<string> ColumnNames { get; } = [.. frame.Columns.Select(column => column.Name)];

    public bool Has(string column) => ColumnNames.Contains(column);

    public Columns Read(IReadOnlyList<string> numbers, IReadOnlyList<string> groups) => new(
        Name,
        checked((int)frame.Rows.Count),
        NameRow,
        numbers.Distinct().ToDictionary(name => name, name => NumbersOf(Find(name))),
        groups.Distinct().ToDictionary(name => name, name => GroupsOf(Find(name))));

    private static string NameRow(int row) => $"row index {row}";

    private static T[] Cells<T>(DataFrameColumn column, Func<object?, int, T> convert) =>
        [.. Enumerable.Range(0, (int)column.Length).Select(row => convert(column[row], row))];

    // DataFrame.LoadCsv stores 317.6 as the float 317.600006. Its shortest decimal is the number that the file had.
    private static double Widen(float value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string? Label(object? cell) => cell switch
    {
        DateTime date => date.ToString(date == date.Date ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim(),
    };

    private DataFrameColumn Find(string name) => Has(name)
        ? frame.Columns[name]
        : throw new InputException($"There is no column '{name}' in {Name}. {Spelling.Suggest(name, ColumnNames)}");

    private Factor GroupsOf(DataFrameColumn column) =>
        column.IsNumericColumn() && NumbersOf(column) is var numbers
        && !numbers.Any(number => Math.Abs(number) >= Factor.LargestExactCode)
            ? Factor.FromNumbers(column.Name, numbers)
            : Factor.FromText(column.Name, Cells(column, (cell, _) => cell is double.NaN or float.NaN ? null : Label(cell)));

    private double[] NumbersOf(DataFrameColumn column) => column is PrimitiveDataFrameColumn<double> doubles
        ? [.. ((IEnumerable<double?>)doubles).Select(value => value ?? double.NaN)]
        : Cells(column, (cell, row) => cell switch
        {
            null => double.NaN,
            float value => Widen(value),
            string text when text.Trim() is "" or "NA" or "." or ".." => double.NaN,
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) => value,
            IConvertible value and not (string or char or DateTime) => value.ToDouble(CultureInfo.InvariantCulture),
            _ => throw new InputException($"In {Name}, {NameRow(row)}, column '{column.Name}': '{Label(cell)}' is not a number."),
        });
}
