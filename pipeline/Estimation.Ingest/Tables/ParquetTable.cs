using Estimation.Contracts;
using Estimation.Contracts.Results;
using Parquet;
using Parquet.Schema;

namespace Estimation.Ingest.Tables;

/// <summary>Named columns of equal length, to be written as Parquet. NaN and null become nulls.</summary>
internal sealed class ParquetTable(int rowCount)
{
    private readonly List<(DataField Field, Func<ParquetRowGroupWriter, Task> Write)> _columns = [];

    /// <summary>Keys and values for the file's footer, such as the version of its format.</summary>
    public Dictionary<string, string> Metadata { get; } = [];

    public ParquetTable Add(string name, IEnumerable<double> values) =>
        AddOptional(name, values.Select(value => double.IsNaN(value) ? (double?)null : value));

    public ParquetTable Add(string name, IEnumerable<int> values) => AddOptional(name, values.Select(value => (int?)value));

    public ParquetTable Add(string name, IEnumerable<string?> values)
    {
        var field = new DataField<string>(name, nullable: true);
        _columns.Add((field, group => group.WriteAsync(field, values.ToArray())));
        return this;
    }

    /// <summary>Data that is not real is marked as in CSV files, by a last column, and in the footer.</summary>
    public void Write(IResultWriter results, string path)
    {
        var marked = new ParquetTable(rowCount);
        marked._columns.AddRange(_columns);
        if (results.Origin != DataOrigin.Real)
        {
            marked.Add(TidyCsv.OriginColumn, Enumerable.Repeat(Names.InFiles(results.Origin), rowCount));
        }

        // The library needs to seek, which a result's stream need not allow.
        using var buffer = new MemoryStream();
        marked.WriteAsync(buffer, new(Metadata) { [TidyCsv.OriginColumn] = Names.InFiles(results.Origin) })
            .GetAwaiter().GetResult();
        using Stream stream = results.Create(path);
        buffer.WriteTo(stream);
    }

    private ParquetTable AddOptional<T>(string name, IEnumerable<T?> values)
        where T : struct
    {
        var field = new DataField<T?>(name);
        _columns.Add((field, group => group.WriteAsync<T>(field, new ReadOnlyMemory<T?>([.. values]))));
        return this;
    }

    private async Task WriteAsync(Stream stream, Dictionary<string, string> metadata)
    {
        var schema = new ParquetSchema(_columns.Select(column => (Field)column.Field));
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream).ConfigureAwait(false);
        writer.CustomMetadata = metadata;
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach ((_, Func<ParquetRowGroupWriter, Task> write) in _columns)
        {
            await write(group).ConfigureAwait(false);
        }
    }
}
