using Estimation.Contracts;
using Estimation.Contracts.Results;

namespace Estimation.Testing;

/// <summary>A plain folder of results, without the staging and bookkeeping of a run.</summary>
internal sealed class ResultFolder(string root, DataOrigin origin = DataOrigin.Real) : IResultReader, IResultWriter
{
    public DataOrigin Origin => origin;

    public bool Exists(string path) => File.Exists(Path.Combine(root, path));

    public Stream OpenRead(string path) =>
        Exists(path) ? File.OpenRead(Path.Combine(root, path)) : throw new InputException($"{root}: there is no {path}.");

    public Stream Create(string path)
    {
        string file = Path.GetFullPath(Path.Combine(root, path));
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return File.Create(file);
    }
}
