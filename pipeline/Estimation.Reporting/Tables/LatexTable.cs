using System.Globalization;
using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>A table as a float for <c>\input</c>. It needs the booktabs package and no other.</summary>
internal static class LatexTable
{
    private const int LongestUnwrapped = 44;
    private const int HeaderLine = 14;

    public static string Write(Table table)
    {
        List<string> lines =
        [
            @"\begin{table}[htbp]",
            @"\centering",
            $@"\caption{{{Latex.Escape(table.Caption)}}}",
            $@"\label{{tab:{string.Concat(table.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}}}",
            Size(table),
            $@"\begin{{tabular}}{{@{{}}{Alignments(table)}@{{}}}}",
            @"\toprule",
            .. SpanLines(table),
            Line(Latex.Escape(table.Stub), table.Columns.Select((column, i) => Stack(column.Header, HeaderLine, Side(table, i)))),
        ];
        foreach (RowGroup group in table.Groups.Where(group => group.Rows.Count > 0))
        {
            lines.Add(@"\midrule");
            if (group.Heading is not null)
            {
                lines.Add($@"\multicolumn{{{table.Columns.Count + 1}}}{{@{{}}l}}{{\emph{{{Latex.Escape(group.Heading)}}}}} \\");
            }

            lines.AddRange(group.Rows.SelectMany(row => RowLines(table, row)));
        }

        lines.AddRange([@"\bottomrule", @"\end{tabular}", .. NoteLines(table), @"\end{table}"]);
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> RowLines(Table table, Row row)
    {
        Cell[] cells = [.. table.Columns.Select((_, i) => row[i])];
        yield return Line(Latex.Escape(row.Label), cells.Select(FirstLine));
        if (cells.Any(cell => cell.Print().Below.Length > 0))
        {
            yield return Line("", cells.Select(cell => Latex.Numbers(cell.Print().Below)));
        }
    }

    private static string FirstLine(Cell cell) => cell.Print() switch
    {
        var printed when cell is TextCell => Latex.Escape(printed.Main),
        { Stars.Length: > 0 } printed => $@"{Latex.Numbers(printed.Main)}\textsuperscript{{{printed.Stars}}}",
        var printed => Latex.Numbers(printed.Main),
    };

    private static IEnumerable<string> SpanLines(Table table)
    {
        IReadOnlyList<HeaderSpan> spans = table.Spans();
        return spans.Count == 0 ? [] :
        [
            Line("",
                spans.Select(span => $@"\multicolumn{{{span.Count}}}{{c}}{{{Stack(span.Label, HeaderLine * span.Count, 'c')}}}")),
            string.Concat(spans.Where(span => span.Label.Length > 0)
                .Select(span => $@"\cmidrule(lr){{{span.First + 2}-{span.First + span.Count + 1}}}")),
        ];
    }

    private static IEnumerable<string> NoteLines(Table table) => !table.AllNotes.Any() ? [] :
    [
        @"\par\smallskip",
        $@"\parbox{{\linewidth}}{{\footnotesize\emph{{Notes:}} {Latex.Escape(string.Join(' ', table.AllNotes))}}}",
    ];

    // A bracket or star at the start of a row would be read as an option of the line break or rule before it.
    private static string Line(string label, IEnumerable<string> cells) =>
        (label.TrimStart() is ['[' or '*', ..] ? "{}" : "") + string.Join(" & ", cells.Prepend(label)) + @" \\";

    private static string Stack(string header, int width, char side) => PlainText.Wrap(header, width) switch
    {
        [var line] => Latex.Escape(line),
        var lines => $@"\shortstack[{side}]{{{string.Join(@"\\", lines.Select(line => @"\strut " + Latex.Escape(line)))}}}",
    };

    private static char Side(Table table, int column) =>
        table.IsProse(column) ? 'l' : table.Rows.Any(row => row[column] is EstimateCell or IntervalCell) ? 'c' : 'r';

    private static string Alignments(Table table)
    {
        int[] widths = Widths(table);
        double share = Math.Min(0.45, 0.6 / Math.Max(1, widths.Count(width => width > LongestUnwrapped)));
        string wrapped = string.Create(CultureInfo.InvariantCulture, $@"p{{{share:0.00}\linewidth}}");
        return string.Concat(
            widths.Select((width, i) => width > LongestUnwrapped ? wrapped : i == 0 ? "l" : $"{Side(table, i - 1)}"));
    }

    // The limits are the characters that fit the text width of a page with one-inch margins.
    private static string Size(Table table) => Widths(table).Sum(width => Math.Min(width, LongestUnwrapped) + 2) switch
    {
        <= 96 => @"\small",
        <= 118 => @"\footnotesize\setlength{\tabcolsep}{4pt}",
        <= 140 => @"\scriptsize\setlength{\tabcolsep}{3pt}",
        _ => @"\tiny\setlength{\tabcolsep}{2pt}",
    };

    private static int[] Widths(Table table) =>
    [
        table.Rows.Select(row => row.Label).Append(table.Stub).Max(label => label.Length),
        .. table.Columns.Select((column, i) => table.Rows.Select(row => row[i].Print())
            .Select(cell => cell.Main + cell.Stars)
            .Concat(PlainText.Wrap(column.Header, HeaderLine))
            .Max(text => text.Length)),
    ];
}
