using System.Text;
using System.Text.RegularExpressions;
using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>A table as a <c>table</c> element. The page that holds it sets its caption and notes.</summary>
internal static partial class HtmlTable
{
    private const int LongestBrief = 32;

    public static string Write(Table table)
    {
        string[] classes = [.. table.Columns.Select((_, i) => ClassOf(table, i))];
        var html = new StringBuilder($"<table class=\"labels{Brief(table.Rows.Select(row => row.Label))}\"");
        html.Append(" aria-label=\"").Append(Html.Escape(table.Caption)).Append("\"><thead>");
        if (table.Spans() is { Count: > 0 } spans)
        {
            html.Append("<tr class=\"spans\"><td></td>").AppendJoin("", spans.Select(Span)).Append("</tr>");
        }

        html.Append("<tr>").Append(Header(table.Stub, " class=\"prose\""))
            .AppendJoin("", table.Columns.Select((column, i) => Header(column.Header, classes[i])))
            .Append("</tr></thead>\n");
        foreach (RowGroup group in table.Groups.Where(group => group.Rows.Count > 0))
        {
            html.Append("<tbody>").Append(Heading(group, table)).AppendJoin("", group.Rows.Select(row => Line(row, classes)));
            html.Append("</tbody>");
        }

        return html.Append("</table>").ToString();
    }

    /// <summary>Escapes printed numbers and gives them true minus signs.</summary>
    public static string Numbers(string printed) => Html.Escape(Hyphen().Replace(printed, "−"));

    private static string ClassOf(Table table, int column) =>
        table.IsProse(column) ? $" class=\"prose{Brief(table.Rows.Select(row => row[column].Print().Main))}\""
        : table.Rows.Any(row => row[column].Print() is { Stars.Length: > 0 } or { Below.Length: > 0 }) ? " class=\"est\""
        : "";

    /// <summary>The class of a column whose entries are all too short to be worth breaking.</summary>
    private static string Brief(IEnumerable<string> entries) =>
        entries.All(entry => entry.Length <= LongestBrief) ? " brief" : "";

    private static string Span(HeaderSpan span) => span.Label.Length == 0
        ? $"<td colspan=\"{span.Count}\"></td>"
        : $"<th scope=\"colgroup\" colspan=\"{span.Count}\"><span>{Html.Escape(span.Label)}</span></th>";

    private static string Header(string text, string classes) =>
        text.Length == 0 ? "<td></td>" : $"<th scope=\"col\"{classes}>{Html.Escape(text)}</th>";

    private static string Heading(RowGroup group, Table table) => group.Heading is null
        ? ""
        : $"<tr class=\"group\"><th scope=\"rowgroup\" "
        + $"colspan=\"{table.Columns.Count + 1}\">{Html.Escape(group.Heading)}</th></tr>";

    private static string Line(Row row, string[] classes) =>
        $"<tr><th scope=\"row\">{Html.Escape(row.Label)}</th>"
        + string.Concat(classes.Select((style, i) => $"<td{style}>{Content(row[i])}</td>"))
        + "</tr>\n";

    private static string Content(Cell cell)
    {
        PrintedCell printed = cell.Print();
        return (cell is TextCell ? Html.Escape(printed.Main) : Numbers(printed.Main))
            + (printed.Stars.Length > 0 ? $"<sup>{printed.Stars}</sup>" : "")
            + (printed.Below.Length > 0 ? $"<small>{Numbers(printed.Below)}</small>" : "");
    }

    [GeneratedRegex(@"(?<![\d])-(?=\d)")]
    private static partial Regex Hyphen();
}
