namespace Estimation.Numerics.Resampling;

/// <summary>What a bootstrap draws with replacement: single rows, or whole clusters of rows.</summary>
internal sealed class ResamplingUnits
{
    private readonly int[]? _clusterOfRow;

    private ResamplingUnits(int rowCount, int count, int[]? clusterOfRow)
    {
        RowCount = rowCount;
        Count = count;
        _clusterOfRow = clusterOfRow;
    }

    public int RowCount { get; }

    /// <summary>The number of rows or clusters that a draw picks.</summary>
    public int Count { get; }

    public static ResamplingUnits Rows(int count) => new(count, count, null);

    /// <summary>Clusters are numbered in the order of their keys, so the draws do not depend on the order of the rows.</summary>
    public static ResamplingUnits Clusters<TKey>(IReadOnlyList<TKey> keyOfRow)
        where TKey : notnull
    {
        IComparer<TKey> order = StringComparer.Ordinal as IComparer<TKey> ?? Comparer<TKey>.Default;
        Dictionary<TKey, int> numbers = keyOfRow.Distinct().Order(order).Index().ToDictionary(key => key.Item, key => key.Index);
        return new(keyOfRow.Count, numbers.Count, [.. keyOfRow.Select(key => numbers[key])]);
    }

    public int UnitOf(int row) => _clusterOfRow?[row] ?? row;

    /// <summary>Writes how often each row occurs in one resample.</summary>
    /// <param name="random">The draw's stream.</param>
    /// <param name="unitCounts">Room for <see cref="Count"/> numbers.</param>
    /// <param name="rowWeights">Room for <see cref="RowCount"/> numbers.</param>
    public void Draw(RandomStream random, Span<int> unitCounts, Span<double> rowWeights)
    {
        random.CountPicks(unitCounts[..Count]);
        int[]? clusters = _clusterOfRow;
        for (int row = 0; row < rowWeights.Length; row++)
        {
            rowWeights[row] = unitCounts[clusters is null ? row : clusters[row]];
        }
    }
}
