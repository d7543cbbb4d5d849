using System.Text.RegularExpressions;
using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>A table as a pipe table of GitHub and Pandoc, with errors in a row of their own.</summary>
internal static partial class MarkdownTable
{
    public static string Write(Table table)
    {
        List<string> lines =
        [
            $"**{Escape(table.Caption.Trim())}**",
            "",
            Line(Escape(table.Stub), table.Columns.Select(column => Escape(column.FullHeader))),
            Line(":--", table.Columns.Select((_, i) => table.IsProse(i) ? ":--" : "--:")),
        ];
        foreach (RowGroup group in table.Groups.Where(group => group.Rows.Count > 0))
        {
            lines.AddRange(group.Heading is null ? [] : [Line($"*{Escape(group.Heading)}*", table.Columns.Select(_ => ""))]);
            lines.AddRange(group.Rows.SelectMany(row => RowLines(table, row)));
        }

        lines.AddRange(table.AllNotes.Any() ? ["", "Notes: " + Escape(string.Join(' ', table.AllNotes))] : []);
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> RowLines(Table table, Row row)
    {
        PrintedCell[] cells = [.. table.Columns.Select((_, i) => row[i].Print())];
        yield return Line(Escape(row.Label), cells.Select(cell => Escape(cell.Main + cell.Stars)));
        if (cells.Any(cell => cell.Below.Length > 0))
        {
            yield return Line("", cells.Select(cell => Escape(cell.Below)));
        }
    }

    private static string Line(string label, IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Prepend(label))} |";

    // Entities, because not every dialect lets a backslash disarm a tag.
    private static string Escape(string text) =>
        Special().Replace(PlainText.OneLine(text), @"\$0").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    [GeneratedRegex(@"[\\`*_\[\]|$#~^@]")]
    private static partial Regex Special();
}
