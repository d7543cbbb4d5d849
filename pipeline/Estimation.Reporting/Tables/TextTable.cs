using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>A table for the terminal: numbers aligned on the decimal point, errors below their estimates.</summary>
internal static class TextTable
{
    private const int Gap = 2;
    private const int WidestProse = 60;
    private const int NarrowestNotes = 72;

    public static string Write(Table table)
    {
        TextColumn[] columns =
        [
            TextColumn.OfWords(table.Stub, table.Rows.Select(row => row.Label)),
            .. table.Columns.Select((column, i) => table.IsProse(i)
                ? TextColumn.OfWords(column.Header, table.Rows.Select(row => row[i].Print().Main))
                : TextColumn.OfNumbers(column.Header, [.. table.Rows.Select(row => row[i])])),
        ];
        WidenForSpans(table, columns);
        int width = WidthOf(columns);
        string rule = new('─', width);

        List<string> lines = [PlainText.OneLine(table.Caption), rule, .. SpanLines(table, columns)];
        lines.Add(Join(columns.Select(column => column.Pad(column.Header))));
        int row = 0;
        foreach (RowGroup group in table.Groups.Where(group => group.Rows.Count > 0))
        {
            lines.Add(rule);
            lines.AddRange(group.Heading is null ? [] : [PlainText.OneLine(group.Heading)]);
            lines.AddRange(Enumerable.Range(row, group.Rows.Count).SelectMany(index => RowLines(columns, index)));
            row += group.Rows.Count;
        }

        lines.Add(rule);
        lines.AddRange(table.AllNotes.SelectMany(note => PlainText.Wrap(note, Math.Max(width, NarrowestNotes))));
        return string.Concat(lines.Select(line => line.TrimEnd() + "\n"));
    }

    private static IEnumerable<string> RowLines(TextColumn[] columns, int row) =>
        Enumerable.Range(0, columns.Max(column => column.Cells[row].Count))
            .Select(line => Join(columns.Select(column => column.Pad(column.Cells[row].ElementAtOrDefault(line) ?? ""))));

    private static IEnumerable<string> SpanLines(Table table, TextColumn[] columns)
    {
        var spans =
            table.Spans().Select(span => (Label: PlainText.OneLine(span.Label), Width: WidthOf(Under(span, columns)))).ToList();
        string stub = columns[0].Pad("");
        return spans.Count == 0 ? [] :
        [
            Join([stub, .. spans.Select(span => Centre(span.Label, span.Width))]),
            Join([stub, .. spans.Select(span => new string(span.Label.Length == 0 ? ' ' : '─', span.Width))]),
        ];
    }

    private static void WidenForSpans(Table table, TextColumn[] columns)
    {
        foreach (HeaderSpan span in table.Spans())
        {
            TextColumn[] under = Under(span, columns);
            for (int i = 0; WidthOf(under) < span.Label.Length; i++)
            {
                under[i % under.Length].Width++;
            }
        }
    }

    private static TextColumn[] Under(HeaderSpan span, TextColumn[] columns) => columns[(span.First + 1)..][..span.Count];

    private static int WidthOf(TextColumn[] columns) => columns.Sum(column => column.Width + Gap) - Gap;

    private static string Join(IEnumerable<string> parts) => string.Join(new string(' ', Gap), parts);

    private static string Centre(string text, int width) => text.PadLeft((width + text.Length) / 2).PadRight(width);

    private sealed class TextColumn(string header, IReadOnlyList<IReadOnlyList<string>> cells, bool flushLeft)
    {
        public string Header { get; } = PlainText.OneLine(header);

        /// <summary>The lines of each row's cell.</summary>
        public IReadOnlyList<IReadOnlyList<string>> Cells => cells;

        public int Width { get; set; } = cells.SelectMany(lines => lines).Append(header).Max(line => line.Length);

        public static TextColumn OfWords(string header, IEnumerable<string> texts) =>
            new(header, [.. texts.Select(text => PlainText.Wrap(text, WidestProse))], flushLeft: true);

        public static TextColumn OfNumbers(string header, IReadOnlyList<Cell> cells)
        {
            string[][] texts = [.. cells.Select(Lines)];
            string[] numbers = [.. texts.Where((_, i) => HasPoint(cells[i])).SelectMany(lines => lines).Where(HasDigit)];
            int before = numbers.Select(PointOf).DefaultIfEmpty().Max();
            int after = numbers.Select(number => number.Length - PointOf(number)).DefaultIfEmpty().Max();
            string Align(string text) =>
                HasDigit(text) ? (new string(' ', before - PointOf(text)) + text).PadRight(before + after) : text;

            // Sample sizes below coefficients are centred; in a column of their own they are aligned like any number.
            bool HasPoint(Cell cell) => cell is EstimateCell or PValueCell
                || (cell is NumberCell && (cell.Print().Main.Contains('.') || !cells.Any(other => other is EstimateCell)));

            return new(
                header, [.. texts.Select((lines, i) => HasPoint(cells[i]) ? [.. lines.Select(Align)] : lines)], flushLeft: false);
        }

        public string Pad(string text) => flushLeft ? text.PadRight(Width) : Centre(text, Width);

        private static string[] Lines(Cell cell)
        {
            PrintedCell printed = cell.Print();
            string main = PlainText.OneLine(printed.Main) + printed.Stars;
            return printed.Below.Length == 0 ? [main] : [main, printed.Below];
        }

        private static bool HasDigit(string text) => text.Any(char.IsAsciiDigit);

        private static int PointOf(string number) =>
            number.Contains('.') ? number.IndexOf('.') : number.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
    }
}
