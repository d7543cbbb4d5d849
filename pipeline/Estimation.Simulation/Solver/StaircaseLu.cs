using System.Numerics;
using System.Runtime.CompilerServices;

namespace Estimation.Simulation.Solver;

/// <summary>
/// Gaussian elimination for a matrix whose rows each span a few neighbouring periods, by the frontal method: only the rows that
/// reach the current column are held, so work and memory are linear in the horizon. Pivots are sought across periods too, which
/// a block-by-block recursion cannot do when a bound makes one block singular. Surplus rows are left unused.
/// </summary>
internal sealed class StaircaseLu
{
    /// <summary>A sparser row may be the pivot if its entry is at least this part of the largest.</summary>
    private const double PivotThreshold = 0.1;

    private readonly SparseRows _multipliers = new();
    private readonly SparseRows _upper = new();
    private readonly List<int> _pivotRows = [];
    private readonly List<FrontRow> _front = [];
    private readonly List<FrontRow> _reaching = [];
    private readonly Stack<FrontRow> _spare = [];
    private int _mask;

    /// <summary>Returns -1, or the first column for which no row is left.</summary>
    public int Factor(SparseRows matrix, int columns)
    {
        _multipliers.Clear();
        _upper.Clear();
        _pivotRows.Clear();
        _front.Clear();
        _spare.Clear();
        (int[] order, int[] firstColumns) = OrderRows(matrix);
        for (int column = 0, next = 0; column < columns; column++)
        {
            for (; next < order.Length && firstColumns[next] <= column; next++)
            {
                Admit(matrix, order[next]);
            }

            if (ChoosePivot(column) is not { } pivot)
            {
                return column;
            }

            Eliminate(column, pivot);
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] rightSide, double[] solution)
    {
        double[] reduced = [.. rightSide];
        for (int column = 0; column < solution.Length; column++)
        {
            Span<int> rows = _multipliers.Columns(column);
            Span<double> multipliers = _multipliers.Values(column);
            double value = solution[column] = reduced[_pivotRows[column]];
            for (int i = 0; i < rows.Length; i++)
            {
                reduced[rows[i]] -= multipliers[i] * value;
            }
        }

        for (int column = solution.Length - 1; column >= 0; column--)
        {
            Span<int> later = _upper.Columns(column);
            Span<double> entries = _upper.Values(column);
            double value = solution[column];
            for (int i = 1; i < later.Length; i++)
            {
                value -= entries[i] * solution[later[i]];
            }

            solution[column] = value / entries[0];
        }
    }

    /// <summary>Sorts the rows by their first column, and makes the front's window as wide as the widest of them.</summary>
    private (int[] Order, int[] FirstColumns) OrderRows(SparseRows matrix)
    {
        int[] order = [.. Enumerable.Range(0, matrix.Count)];
        int[] firstColumns = new int[matrix.Count];
        int width = 1;
        for (int row = 0; row < matrix.Count; row++)
        {
            (int first, int last) = (int.MaxValue, 0);
            foreach (int column in matrix.Columns(row))
            {
                (first, last) = (Math.Min(first, column), Math.Max(last, column));
            }

            firstColumns[row] = first;
            width = Math.Max(width, last - first + 1);
        }

        _mask = (int)BitOperations.RoundUpToPowerOf2((uint)width) - 1;
        Array.Sort(firstColumns, order);
        return (order, firstColumns);
    }

    private void Admit(SparseRows matrix, int index)
    {
        FrontRow row = _spare.TryPop(out FrontRow? spare) ? spare : new FrontRow(new double[_mask + 1]);
        Span<int> columns = matrix.Columns(index);
        Span<double> values = matrix.Values(index);
        (row.Index, row.LastColumn, row.Fill) = (index, 0, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            row.Window[columns[i] & _mask] += values[i];
            row.LastColumn = Math.Max(row.LastColumn, columns[i]);
        }

        _front.Add(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FrontRow? ChoosePivot(int column)
    {
        int slot = column & _mask;
        double largest = 0;
        _reaching.Clear();
        foreach (FrontRow row in _front)
        {
            if (row.Window[slot] != 0)
            {
                _reaching.Add(row);
                largest = Math.Max(largest, Math.Abs(row.Window[slot]));
            }
        }

        FrontRow? pivot = null;
        foreach (FrontRow row in _reaching)
        {
            if (Math.Abs(row.Window[slot]) >= PivotThreshold * largest && (pivot is null || row.Fill < pivot.Fill))
            {
                pivot = row;
            }
        }

        return pivot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int column, FrontRow pivot)
    {
        Retire(column, pivot);
        Span<int> columns = _upper.Columns(column);
        Span<double> entries = _upper.Values(column);
        foreach (FrontRow row in _reaching)
        {
            if (row == pivot)
            {
                continue;
            }

            double[] window = row.Window;
            double multiplier = window[column & _mask] / entries[0];
            int fill = row.Fill - 1;
            window[column & _mask] = 0;
            for (int i = 1; i < columns.Length; i++)
            {
                ref double entry = ref window[columns[i] & _mask];
                fill += entry == 0 ? 1 : 0;
                entry -= multiplier * entries[i];
            }

            (row.Fill, row.LastColumn) = (fill, Math.Max(row.LastColumn, columns[^1]));
            _multipliers.Add(row.Index, multiplier);
        }

        _multipliers.EndRow();
    }

    /// <summary>Moves the pivot row from the front to the upper factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retire(int firstColumn, FrontRow pivot)
    {
        for (int column = firstColumn; column <= pivot.LastColumn; column++)
        {
            ref double entry = ref pivot.Window[column & _mask];
            if (entry != 0)
            {
                _upper.Add(column, entry);
                entry = 0;
            }
        }

        _upper.EndRow();
        _pivotRows.Add(pivot.Index);
        _front.Remove(pivot);
        _spare.Push(pivot);
    }

    private sealed class FrontRow(double[] window)
    {
        /// <summary>The entries from the current column on, as a ring.</summary>
        public double[] Window => window;

        public int Index { get; set; }

        public int LastColumn { get; set; }

        /// <summary>How many entries are not zero.</summary>
        public int Fill { get; set; }
    }
}
