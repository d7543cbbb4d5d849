using System.IO.Enumeration;
using Estimation.Contracts;

namespace Estimation.Ingest.Files;

/// <summary>The files below the <c>--data</c> folders, and the patterns by which a profile picks among them.</summary>
internal static class DataFolder
{
    /// <summary>
    /// In a fixed order. Hidden files, a spreadsheet's lock files and the results of earlier runs are left out.
    /// </summary>
    public static IReadOnlyList<string> FilesBelow(IEnumerable<string> folders)
    {
        var visited = new HashSet<string>();
        return [.. folders.SelectMany(folder => Directory.Exists(folder)
            ? Walk(folder, Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)), visited, depth: 0)
            : throw new InputException($"{folder}: there is no such folder."))];
    }

    /// <summary>Whether a path ends as the pattern does, in any letter case. <c>*</c> stands for any text.</summary>
    public static bool Matches(string path, string pattern)
    {
        static string[] Parts(string text) => text.Split(["/", "\\", " > "], StringSplitOptions.RemoveEmptyEntries);
        (string[] parts, string[] wanted) = (Parts(path), Parts(pattern));
        return parts.Length >= wanted.Length && wanted.Zip(parts.TakeLast(wanted.Length))
            .All(pair => FileSystemName.MatchesSimpleExpression(pair.First, pair.Second));
    }

    // Folders that overlap, or links that loop, are walked once.
    private static List<string> Walk(string folder, string fullPath, HashSet<string> visited, int depth)
    {
        string target = new DirectoryInfo(fullPath).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? fullPath;
        bool isNew = visited.Add(Path.TrimEndingDirectorySeparator(target));
        if (!isNew || depth > ReadLimits.FolderDepth || (depth > 0 && IsOutput(folder)))
        {
            return [];
        }

        return
        [
            .. Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
                .Where(path => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..] or "__MACOSX"))
                .Order(StringComparer.Ordinal)
                .SelectMany(path => Directory.Exists(path)
                    ? Walk(path, Path.Combine(target, Path.GetFileName(path)), visited, depth + 1)
                    : [path]),
        ];
    }

    private static bool IsOutput(string folder) =>
        File.Exists(Path.Combine(folder, "manifest.json")) && Directory.Exists(Path.Combine(folder, "panel"));
}
