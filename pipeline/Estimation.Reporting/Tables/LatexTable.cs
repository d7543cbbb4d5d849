using System.Globalization;
using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>A table as a float for <c>\input</c>. It needs the booktabs package and no other.</summary>
internal static class LatexTable
{
    private const int HeaderLine = LatexLayout.HeaderLine;

    // TeX gives up after 100 dead cycles, which a few dozen floats with no text between them reach.
    private const string FlushPiledUpFloats = @"\ifnum\deadcycles>40 \clearpage\fi % only if many tables follow each other";

    public static string Write(Table table)
    {
        var layout = new LatexLayout(table);
        List<string> lines =
        [
            @"\begin{table}[htbp]",
            @"\centering",
            $@"\caption{{{Latex.Escape(table.Caption)}}}",
            $@"\label{{tab:{string.Concat(table.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))}}}",
            @"\smallskip",
            layout.SizeCommand,
            $@"\begin{{tabular}}{{@{{}}l{string.Concat(table.Columns.Select((_, i) => Side(table, i)))}@{{}}}}",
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

            lines.AddRange(group.Rows.SelectMany(row => RowLines(table, row, layout)));
        }

        lines.AddRange([@"\bottomrule", @"\end{tabular}", .. NoteLines(table), @"\end{table}", FlushPiledUpFloats]);
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> RowLines(Table table, Row row, LatexLayout layout)
    {
        Cell[] cells = [.. table.Columns.Select((_, i) => row[i])];
        yield return Line(
            Fitted(Latex.Escape(row.Label), 0, layout), cells.Select((cell, i) => Fitted(FirstLine(cell), i + 1, layout)));
        if (cells.Any(cell => cell.Print().Below.Length > 0))
        {
            yield return Line("", cells.Select(cell => Latex.Numbers(cell.Print().Below)));
        }
    }

    private static string Fitted(string text, int column, LatexLayout layout)
    {
        string width = layout.WrappedShare.ToString("0.00", CultureInfo.InvariantCulture);
        return layout.Wraps(column)
            ? $@"\parbox[t]{{{width}\linewidth}}{{\raggedright {text.Replace(@"\_", @"\_\allowbreak ")}\strut}}"
            : text;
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
}
