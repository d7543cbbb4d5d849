using System.Runtime.InteropServices;

namespace Estimation.Simulation.Solver;

/// <summary>A sparse matrix, built row by row into storage that is reused. Entries of the same column add up.</summary>
internal sealed class SparseRows
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _columns = [];
    private readonly List<double> _values = [];

    public int Count => _starts.Count - 1;

    public Span<int> Columns(int row) => CollectionsMarshal.AsSpan(_columns)[_starts[row].._starts[row + 1]];

    public Span<double> Values(int row) => CollectionsMarshal.AsSpan(_values)[_starts[row].._starts[row + 1]];

    public void Add(int column, double value)
    {
        _columns.Add(column);
        _values.Add(value);
    }

    public void EndRow() => _starts.Add(_columns.Count);

    public void Clear()
    {
        _starts.RemoveRange(1, Count);
        _columns.Clear();
        _values.Clear();
    }
}
