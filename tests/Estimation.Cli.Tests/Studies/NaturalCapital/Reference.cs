namespace Estimation.Cli.Tests.Studies.NaturalCapital;

internal static class Reference
{
    /// <summary>Each row of a reference file beside our row with the same key. Ours must have all its columns.</summary>
    public static IEnumerable<(CsvRow Expected, CsvRow Ours, string Key)> Pairs(
        string file, IEnumerable<CsvRow> ours, params string[] key)
    {
        IReadOnlyList<CsvRow> reference = SharedFiles.Reference(file);
        Dictionary<string, CsvRow> byKey = ours.ToDictionary(row => row.Key(key));
        Assert.NotEmpty(reference);
        Assert.Empty(reference[0].Columns.Except(byKey.Values.First().Columns));
        return reference.Select(row => (row, Assert.Contains(row.Key(key), byKey), row.Key(key)));
    }

    public static void AssertDamages(string file, IEnumerable<CsvRow> ours)
    {
        foreach ((CsvRow expected, CsvRow actual, string key) in Pairs(file, ours, "outcome", "form", "order", "lags", "term"))
        {
            Assert.Equal(expected["n"], actual["n"]);
            Assert.All(
                ["estimate", "std_error", "r2"],
                column => Close.Relative(expected.Number(column), actual.Number(column), 1e-5, key));
        }
    }
}
