using System.Globalization;
using Estimation.Contracts.Results;

namespace Estimation.Reporting.Tables;

/// <summary>A table as CSV, at full precision. Standard errors, p-values and interval bounds get columns of their own.</summary>
internal static class CsvTable
{
    private static readonly Part[] Parts =
    [
        new("", cell => cell switch
        {
            TextCell { Value.Length: > 0 } text => text.Value,
            NumberCell number => number.Value,
            PValueCell probability => probability.Value,
            EstimateCell estimate => estimate.Value,
            _ => null,
        }),
        new(" std_error", cell => cell is EstimateCell { Bounds: null } estimate ? estimate.StdError : null),
        new(" p_value", cell => cell is EstimateCell { Probability: >= 0 } estimate ? estimate.Probability : null),
        new(" lower", cell => BoundsOf(cell)?.Lower),
        new(" upper", cell => BoundsOf(cell)?.Upper),
    ];

    public static string Write(Table table)
    {
        var fields =
            table.Columns.SelectMany((_, column) => PartsOf(table, column).Select(part => (Column: column, Part: part))).ToList();
        int skipped = table.Groups.Any(group => group.Heading is not null) ? 0 : 1;
        string[] header =
        [
            "group",
            table.Stub.Length > 0 ? table.Stub : "row",
            .. fields.Select(field => table.Columns[field.Column].FullHeader + field.Part.Suffix),
        ];
        IEnumerable<object?[]> rows = table.Groups.SelectMany(group => group.Rows.Select(object?[] (row) =>
            [group.Heading, row.Label, .. fields.Select(field => field.Part.Read(row[field.Column]))]));

        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        TidyCsv.WriteCells(writer, header.Skip(skipped), rows.Select(row => row.Skip(skipped)), table.Origin);
        return writer.ToString();
    }

    private static IEnumerable<Part> PartsOf(Table table, int column) =>
        Parts.Where(part => table.Rows.Any(row => part.Read(row[column]) is not null)).DefaultIfEmpty(Parts[0]);

    private static IntervalCell? BoundsOf(Cell cell) => cell as IntervalCell ?? (cell as EstimateCell)?.Bounds;

    private sealed record Part(string Suffix, Func<Cell, object?> Read);
}
