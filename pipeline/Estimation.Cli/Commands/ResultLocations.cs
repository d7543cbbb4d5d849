using Estimation.Contracts.Results;

namespace Estimation.Cli.Commands;

/// <summary>Tells the user where a run's files are.</summary>
internal static class ResultLocations
{
    private const int MostNamed = 3;

    public static void Print(RunManifest manifest, string outputPath, TextWriter output)
    {
        output.WriteLine(manifest.Complete
            ? $"The results are in {outputPath}:"
            : $"The results of {string.Join(", ", manifest.Stages.Select(stage => stage.Name))} are in {outputPath}:");
        IEnumerable<string> paths = manifest.Stages.SelectMany(stage => stage.Outputs.Keys).Append(RunManifest.FileName);
        var foldersThenFiles = paths.GroupBy(path => path.Split('/')[0]).OrderBy(group => !group.First().Contains('/'));
        foreach (IGrouping<string, string> group in foldersThenFiles)
        {
            string[] names = [.. group.Where(path => path != group.Key).Select(path => path[(group.Key.Length + 1)..])];
            string contents = names.Length > MostNamed ? $"{names.Length} files" : string.Join(", ", names);
            output.WriteLine(names.Length == 0 ? $"  {group.Key}" : $"  {group.Key + "/",-16}{contents}");
        }
    }
}
