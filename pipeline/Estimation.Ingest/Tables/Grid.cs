using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables;

/// <summary>A sheet's cells in memory, by position from 0: row 0 is the user's row 1. Cells outside it are empty.</summary>
internal sealed class Grid
{
    private readonly List<(double Number, string? Text)[]> _rows = [];
    private readonly string _place;

    private Grid(string place) => _place = place;

    public int RowCount => _rows.Count;

    public int ColumnCount { get; private set; }

    public static Grid Read(string place, CellReader cells)
    {
        var grid = new Grid(place);
        var texts = new TextPool();
        long stored = 0;
        while (cells.Read())
        {
            int width = cells.Width;
            while (width > 0 && cells[width - 1].IsEmpty)
            {
                width--;
            }

            if (width > 0)
            {
                stored += width + cells.RowNumber - grid.RowCount;
                ReadLimits.Check(place, stored, ReadLimits.GridCells, "cells in one sheet");
                grid.Add(cells, width, texts);
            }
        }

        return grid;
    }

    public string Text(int row, int column) => At(row, column).ToString();

    /// <summary>NaN for an empty cell or a missing marker. Text is read with a decimal point.</summary>
    /// <exception cref="InputException">The cell holds other text.</exception>
    public double Number(int row, int column) =>
        TryNumber(row, column, out double number) || NumberText.IsMissing(At(row, column).Text)
            ? number
            : throw new InputException($"{Place(row, column)}: '{Text(row, column)}' is not a number.");

    public bool TryNumber(int row, int column, out double number)
    {
        Cell cell = At(row, column);
        number = double.IsNaN(cell.Number) ? NumberText.Parse(cell.Text).WithPoint : cell.Number;
        return !double.IsNaN(number);
    }

    /// <summary>For messages: the file, sheet, row and lettered column.</summary>
    public string Place(int row, int column) => $"{_place}, row {row + 1}, column {Letters(column)}";

    public CellReader OpenCells() => new Reader(this);

    private static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private Cell At(int row, int column) => (uint)row < _rows.Count && (uint)column < _rows[row].Length
        ? new Cell(_rows[row][column].Number, _rows[row][column].Text)
        : Cell.Empty;

    private void Add(CellReader cells, int width, TextPool texts)
    {
        while (_rows.Count < cells.RowNumber - 1)
        {
            _rows.Add([]);
        }

        var row = new (double, string?)[width];
        for (int column = 0; column < width; column++)
        {
            Cell cell = cells[column];
            row[column] = (cell.Number, texts.Get(cell.Text));
        }

        _rows.Add(row);
        ColumnCount = Math.Max(ColumnCount, width);
    }

    private sealed class Reader(Grid grid) : CellReader
    {
        public override bool Read()
        {
            Width = RowNumber < grid.RowCount ? grid._rows[RowNumber].Length : 0;
            return RowNumber++ < grid.RowCount;
        }

        public override void Dispose()
        {
            // The grid holds no file open.
        }

        protected override Cell CellAt(int column) => grid.At(RowNumber - 1, column);
    }
}
