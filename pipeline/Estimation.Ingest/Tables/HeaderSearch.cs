using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables;

/// <summary>Finds the row of column names below any titles, by the look of the first rows.</summary>
internal static class HeaderSearch
{
    private const int RowsSeen = 200;
    private const int CellsSeen = 200_000;

    /// <summary>Null for a sheet with no cells.</summary>
    public static Header? Find(Sheet sheet, TableOptions options)
    {
        if (sheet.StoredNames is { } stored)
        {
            return new Header(sheet.Place, [.. stored.Select(name => name.Trim())], rowNumber: 0, titleRows: []);
        }

        List<Row> rows = FirstRows(sheet, options.HeaderRow ?? 0);
        int position = options.HeaderRow is { } stated ? rows.FindIndex(row => row.Number == stated) : Choose(rows);
        if (position < 0)
        {
            return options.HeaderRow is null
                ? null
                : throw new InputException($"{sheet.Place}: row {options.HeaderRow} is empty.");
        }

        string[] names = [.. rows[position].Cells.Select(name => name.ReplaceLineEndings(" "))];
        return new Header(
            sheet.Place,
            HasRowNames(sheet, rows, position) ? ["", .. names] : names,
            rows[position].Number,
            [.. rows.Take(position).Select(row => row.Cells)]);
    }

    private static List<Row> FirstRows(Sheet sheet, int fromRow)
    {
        var rows = new List<Row>();
        using CellReader cells = sheet.OpenCells();
        for (int seen = 0; rows.Count < RowsSeen && seen < CellsSeen && cells.Read();)
        {
            ReadLimits.Check(sheet.Place, cells.RowNumber, ReadLimits.Rows, "rows");
            if (cells.RowNumber >= fromRow && cells.NextFilled(0) >= 0)
            {
                rows.Add(new Row(cells.RowNumber, cells.Texts()));
                seen += cells.Width;
            }
        }

        return rows;
    }

    private static int Choose(List<Row> rows)
    {
        for (int position = 0; position < rows.Count; position++)
        {
            if (rows[position].HoldsNames && IsWide(rows, position) && !IsTitle(rows, position))
            {
                return position;
            }
        }

        return rows.Count == 0 ? -1 : Enumerable.Range(0, rows.Count).FirstOrDefault(position => IsWide(rows, position));
    }

    // Against the upper quartile, which neither a long preamble nor sparse data pulls down.
    private static bool IsWide(List<Row> rows, int position)
    {
        int[] below = [.. rows.Skip(position + 1).Select(row => row.Filled).Order()];
        return below.Length == 0 ? position == 0 : 2 * rows[position].Filled > below[below.Length * 3 / 4];
    }

    // A title with commas, or a heading over groups of columns, is followed by a better row of names.
    private static bool IsTitle(List<Row> rows, int position)
    {
        Row row = rows[position];
        bool prose = TableNotes.IsProse(row.Cells.First(cell => cell.Length > 0));
        return rows.Skip(position + 1).TakeWhile(next => next.HoldsNames).Take(5).Any(next =>
            !next.HasNumbers && next.Filled > row.Filled + (row.Cells[0].Length == 0 && row.Filled > 1 ? 1 : 0)
            || (prose && next.Filled >= row.Filled));
    }

    // R's write.table leaves the column of row names out of the header. After commas, a surplus cell is a split number instead.
    private static bool HasRowNames(Sheet sheet, List<Row> rows, int position)
    {
        List<Row> data = rows[(position + 1)..];
        return sheet.Separator is not (null or ',')
            && data.TrueForAll(row => row.Cells.Length == rows[position].Cells.Length + 1)
            && data.Exists(row => row.Cells[^1].Length > 0)
            && data.DistinctBy(row => row.Cells[0]).Count() == data.Count;
    }

    private sealed class Row
    {
        public Row(int number, string[] cells)
        {
            Number = number;
            Cells = cells;
            Filled = cells.Count(cell => cell.Length > 0);
            double[] numbers =
                [.. cells.Select(cell => NumberText.Parse(cell)).Where(text => text.IsNumber).Select(text => text.WithPoint)];
            HasNumbers = numbers.Length > 0;

            // Numbers can be names only as a run of years or ranks.
            int[] steps = [.. numbers.Zip(numbers.Skip(1), (left, right) => right.CompareTo(left)).Distinct()];
            HoldsNames = numbers.Length < Filled && Array.TrueForAll(numbers, double.IsInteger) && steps is [] or [not 0];
        }

        public int Number { get; }

        public string[] Cells { get; }

        public int Filled { get; }

        public bool HasNumbers { get; }

        public bool HoldsNames { get; }
    }
}
