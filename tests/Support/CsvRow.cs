using System.Globalization;
using CsvHelper;

namespace Estimation.Testing;

/// <summary>A row of a plain CSV file, read apart from the product's own readers.</summary>
public sealed class CsvRow(IReadOnlyDictionary<string, string> cells)
{
    public IEnumerable<string> Columns => cells.Keys;

    public string this[string column] => cells[column];

    public static IReadOnlyList<CsvRow> ReadFile(string path) => Parse(File.ReadAllText(path));

    public static IReadOnlyList<CsvRow> Parse(string text)
    {
        using var csv = CsvReader.FromText(text, new CsvReaderOptions { Separator = ',' });
        string[] header = [.. csv.Headers];
        var rows = new List<CsvRow>();
        while (csv.Read())
        {
            var named = header.Select((name, i) => (name, csv[i].ToString()));
            rows.Add(new CsvRow(named.DistinctBy(cell => cell.name).ToDictionary()));
        }

        return rows;
    }

    public double Number(string column) => cells[column] switch
    {
        "" or "NA" => double.NaN,
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        var cell => double.Parse(cell, CultureInfo.InvariantCulture),
    };

    /// <summary>The cells of some columns as one string, to join two files on.</summary>
    public string Key(params string[] columns) => string.Join('/', columns.Select(column => cells[column]));
}
