using System.Globalization;
using System.Text.RegularExpressions;
using Estimation.Testing;

namespace Estimation.Benchmarks;

/// <summary>The paper profile with all its bootstraps, as a process: where its time goes, its memory, and a rerun.</summary>
internal sealed partial class PaperRunBenchmark : IBenchmark
{
    public string Name => "paper-run";

    public IEnumerable<Measurement> Run()
    {
        using var folder = new TempFolder();
        string[] command =
        [
            "--format=%M", $"--output={folder["memory"]}", Repository.File("bin/estimation"),
            "run", "--config", "paper", "--data", SharedFiles.Data("snapshot"), "--out", folder["out"],
        ];
        ProgramResult first = ExternalProgram.Run("/usr/bin/time", command).Succeeded();
        double megabytes = double.Parse(File.ReadAllText(folder["memory"]), CultureInfo.InvariantCulture) * 1024 / 1e6;
        ProgramResult second = ExternalProgram.Run("/usr/bin/time", command).Succeeded();

        foreach (Match stage in StageTime().Matches(first.Errors))
        {
            yield return new($"stage {stage.Groups["name"]}", double.Parse(stage.Groups["seconds"].Value, CultureInfo.InvariantCulture), "s");
        }

        yield return new("whole process", first.Elapsed.TotalSeconds, "s");
        yield return new("peak memory", megabytes, "MB", AtMost: 500);
        yield return new("unchanged rerun over the first run", second.Elapsed / first.Elapsed, "times", AtMost: 0.25);
    }

    [GeneratedRegex(@"^\[\d+/\d+\] (?<name>\S+).*?^  done in (?<seconds>[\d.]+) s", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex StageTime();
}
