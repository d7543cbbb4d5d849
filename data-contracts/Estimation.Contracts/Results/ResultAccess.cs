using System.Text;

namespace Estimation.Contracts.Results;

/// <summary>Names a tidy CSV file of the output folder and the record that one row of it holds.</summary>
internal sealed record TidyFile<TRow>(string Path)
    where TRow : class;

/// <summary>The files of earlier stages. Paths are relative to the output folder, with forward slashes.</summary>
internal interface IResultReader
{
    bool Exists(string path);

    /// <exception cref="InputException">The file is not there.</exception>
    Stream OpenRead(string path);
}

/// <summary>Where a stage leaves its files. Paths are relative to the output folder, with forward slashes.</summary>
internal interface IResultWriter
{
    /// <summary>The kind of data behind the files, which each of them must state unless it is real.</summary>
    DataOrigin Origin { get; }

    Stream Create(string path);
}

/// <summary>Reads and writes results as records and text.</summary>
internal static class ResultAccess
{
    public static IReadOnlyList<TRow> Read<TRow>(this IResultReader results, TidyFile<TRow> file)
        where TRow : class
    {
        using var reader = new StreamReader(results.OpenRead(file.Path));
        return TidyCsv.Read<TRow>(reader, file.Path);
    }

    /// <summary>The rows of a file that a run writes only under some settings; none if it is absent.</summary>
    public static IReadOnlyList<TRow> ReadIfPresent<TRow>(this IResultReader results, TidyFile<TRow> file)
        where TRow : class => results.Exists(file.Path) ? results.Read(file) : [];

    public static string ReadText(this IResultReader results, string path)
    {
        using var reader = new StreamReader(results.OpenRead(path));
        return reader.ReadToEnd();
    }

    public static void Write<TRow>(this IResultWriter results, TidyFile<TRow> file, IEnumerable<TRow> rows)
        where TRow : class
    {
        using var writer = new StreamWriter(results.Create(file.Path));
        TidyCsv.Write(writer, rows, results.Origin);
    }

    public static void WriteText(this IResultWriter results, string path, string text)
    {
        using Stream stream = results.Create(path);
        stream.Write(Encoding.UTF8.GetBytes(text));
    }
}
