using Estimation.Contracts;

namespace Estimation.Ingest.Files;

/// <summary>Finds the files that a profile names, anywhere below the data folders.</summary>
/// <param name="folders">The <c>--data</c> folders.</param>
/// <param name="onUse">Hears of each file that is handed out.</param>
internal sealed class NamedFiles(IReadOnlyList<string> folders, Action<string> onUse)
{
    private readonly IReadOnlyList<string> _paths = DataFolder.FilesBelow(folders);

    /// <param name="pattern">A file's name or the end of its path, in any letter case. <c>*</c> stands for any text.</param>
    /// <param name="setting">The profile's key that holds the pattern.</param>
    public IReadOnlyList<string> All(string pattern, string setting)
    {
        List<string> found = [.. _paths.Where(path => Matches(Path.GetFullPath(path), pattern))];
        found.ForEach(onUse);
        return found.Count > 0 ? found : throw new InputException($"{setting}: no file '{pattern}' {WhereItShouldBe(pattern)}");
    }

    /// <inheritdoc cref="All"/>
    public string One(string pattern, string setting) => All(pattern, setting) switch
    {
        [string only] => only,
        var several => throw new InputException(
            $"{setting}: '{pattern}' fits both {several[0]} and {several[1]}. Add its folder to the name, or remove one."),
    };

    private static bool Matches(string fullPath, string pattern) =>
        DataFolder.Matches(fullPath, pattern) || (File.Exists(pattern) && Path.GetFullPath(pattern) == fullPath);

    private string WhereItShouldBe(string pattern) => (folders.Count, File.Exists(pattern)) switch
    {
        (_, true) => $"lies in a data folder. Add --data {Path.GetDirectoryName(Path.GetFullPath(pattern))}.",
        (0, _) => "can be found without --data. Give the folder that holds it; `estimation fetch` downloads the public files.",
        _ =>
            $"lies in {string.Join(" or ", folders)}. Add its folder with --data; `estimation fetch` downloads the public files.",
    };
}
