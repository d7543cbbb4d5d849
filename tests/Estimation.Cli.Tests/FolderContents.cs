using Estimation.Contracts;

namespace Estimation.Cli.Tests;

internal static class FolderContents
{
    /// <summary>Each file that a user sees below a folder, with its hash, to compare two folders or two moments.</summary>
    public static string[] Of(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Select(path => $"{Path.GetRelativePath(folder, path)} {ContentHash.OfFile(path)}")
            .Order(StringComparer.Ordinal),
    ];
}
