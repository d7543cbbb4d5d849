namespace Estimation.Ingest.Tables;

/// <summary>A column of unknown length. It grows in blocks, where a list would double and leave its old arrays behind.</summary>
internal sealed class ColumnBuffer<T>
{
    private const int BlockLength = 8192;

    private readonly List<T[]> _blocks = [];

    public int Count { get; private set; }

    public void Add(T value)
    {
        if (Count % BlockLength == 0)
        {
            _blocks.Add(new T[BlockLength]);
        }

        _blocks[^1][Count++ % BlockLength] = value;
    }

    /// <summary>Hands over the values and frees the blocks, so that only one column is ever held twice.</summary>
    public T[] Release()
    {
        var values = new T[Count];
        for (int start = 0; start < Count; start += BlockLength)
        {
            Array.Copy(_blocks[start / BlockLength], 0, values, start, Math.Min(BlockLength, Count - start));
        }

        _blocks.Clear();
        Count = 0;
        return values;
    }
}
