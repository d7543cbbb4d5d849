using System.Runtime.CompilerServices;
using Estimation.Numerics.Vectors;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// The rows of a sample that have weight, side by side in blocks. A bootstrap draw leaves out 37% of the rows, and closing those
/// gaps once saves that share of every pass. An instance serves one thread.
/// </summary>
internal sealed class WeightedRows
{
    private readonly double[][] _columns;
    private readonly Block[][] _blocks;
    private readonly int[] _kept;

    /// <summary>Starts with every row at weight one.</summary>
    public WeightedRows(CesSample sample)
    {
        _columns = [.. sample.Arguments.Append(sample.Output).Select(column => column.Values)];
        _kept = new int[sample.Count];
        int width = _columns.Length + 1;
        _blocks = [.. Block.Allocate(BlocksFor(sample.Count) * width).Chunk(width)];
        Reweigh([.. Enumerable.Repeat(1.0, sample.Count)]);
    }

    /// <summary>The number of distinct rows with weight.</summary>
    public int Count { get; private set; }

    public int BlockCount => BlocksFor(Count);

    public double TotalWeight { get; private set; }

    public ReadOnlySpan<Block> Arguments(int block) => _blocks[block].AsSpan(..^2);

    public Block LogOutput(int block) => _blocks[block][^2];

    public Block Weights(int block) => _blocks[block][^1];

    [MethodImpl(VectorMath.Kernel)]
    public void Reweigh(ReadOnlySpan<double> weights)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, _kept.Length);
        (int count, double total) = (0, 0);
        for (int row = 0; row < weights.Length; row++)
        {
            // No branch: which rows a draw has picked is as unpredictable as can be.
            _kept[count] = row;
            count += weights[row] > 0 ? 1 : 0;
            total += weights[row];
        }

        (Count, TotalWeight) = (count, total);
        for (int block = 0; block < BlockCount; block++)
        {
            ReadOnlySpan<int> rows = _kept.AsSpan(block * Block.Rows, Math.Min(Block.Rows, count - (block * Block.Rows)));
            Gather(weights, rows, Weights(block).Values);
            for (int column = 0; column < _columns.Length; column++)
            {
                Gather(_columns[column], rows, _blocks[block][column].Values);
            }
        }
    }

    private static int BlocksFor(int rows) => (rows + Block.Rows - 1) / Block.Rows;

    // The last block is filled up with rows of weight zero at the sample's centre, where the function is always defined.
    [MethodImpl(VectorMath.Kernel)]
    private static void Gather(ReadOnlySpan<double> column, ReadOnlySpan<int> rows, Span<double> block)
    {
        Span<double> filled = block[..rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            filled[i] = column[rows[i]];
        }

        block[rows.Length..].Clear();
    }
}
