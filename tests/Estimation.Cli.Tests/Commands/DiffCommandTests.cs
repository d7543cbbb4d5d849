using System.Globalization;

namespace Estimation.Cli.Tests.Commands;

[Collection(nameof(SampleRun))]
public sealed class DiffCommandTests(SampleRun sample) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_refresh_is_told_from_the_changed_file_to_the_scc()
    {
        string data = Copy(Path.Combine(sample.Folder, "synthetic/data"), "data");
        string old = Run("old", "corrected", "--data", data);
        ReviseGdp(Path.Combine(data, "synthetic-gdp-constant.csv"), revised: "QMM", removed: "QMN");
        string @new = Run("new", "corrected", "--data", data);

        ILookup<string, CsvRow> rows = Csv(old, @new);
        string text = Tool.Run("diff", old, @new).Output;

        Assert.Equal("synthetic-gdp-constant.csv/changed", Assert.Single(rows["input"]).Key("subject", "status"));
        Assert.Contains(rows["country"], row => row.Key("subject", "country", "status") == "output/QMN/removed");
        Assert.All(rows["revision"], row => Assert.Equal("QMM/2000", row.Key("country", "year")));
        Close.Absolute(50, rows["revision"].First().Number("change_percent"), 1e-6);

        CsvRow Rho(string folder) => CsvRow.ReadFile(Path.Combine(folder, "estimates/ces.csv"))
            .Single(row => row.Key("layer", "returns_to_scale", "method", "quantity") == "output/fixed/sqp/rho");
        CsvRow move = rows["ces"].Single(row => row.Key("subject", "specification", "item") == "output/sqp, fixed returns/rho");
        double change = Rho(@new).Number("value") - Rho(old).Number("value");
        Close.Relative(change / Rho(old).Number("sandwich_std_error"), move.Number("change_in_std_errors"), 1e-12);

        double Scc(string run) => CsvRow.ReadFile(Path.Combine(run, "simulation/natural-capital/scc.csv"))[0].Number("scc");
        double[] scc = [Scc(old), Scc(@new)];
        Assert.Equal((scc[0], scc[1]), (rows["scc"].First().Number("old"), rows["scc"].First().Number("new")));
        Assert.Contains(FormattableString.Invariant($"Social cost of carbon: ${scc[1]:0.00}"), text);
        Assert.Contains(FormattableString.Invariant($"from ${scc[0]:0.00}"), text);
        Assert.Contains("Synthetic Land 14 (QMN)", text);
        Assert.Contains("<h2>Data revisions</h2>", Tool.Run("diff", old, @new, "--format", "html").Output);
    }

    [Fact]
    public void Identical_runs_are_called_so()
    {
        Assert.Contains("Nothing changed", Tool.Run("diff", sample.Folder, Copy(sample.Folder, "copy")).Output);
        Assert.Equal(
            ["same"], Csv(sample.Folder, _folder["copy"]).SelectMany(rows => rows).Select(row => row["status"]).Distinct());
    }

    [Fact]
    public void A_partial_run_on_another_window_is_compared_as_far_as_it_goes()
    {
        string partial = Run("partial", "sample", "--until", "ingest", "--set", "sample.first_year=1998");

        ILookup<string, CsvRow> rows = Csv(sample.Folder, partial);

        Assert.Contains(rows["setting"], row => row.Key("subject", "old", "new") == "sample.first_year/1995/1998");
        Assert.Contains(rows["not_compared"], row => row["note"] == "Only the old run has the SCC.");
        Assert.Empty(rows["revision"].Concat(rows["damages"]));
        Assert.Contains("stopped after ingest", Tool.Run("diff", sample.Folder, partial).Output);
    }

    [Theory]
    [InlineData("manifest.json", true, "no whole result")]
    [InlineData("manifest.json", false, "not valid JSON")]
    [InlineData("estimates/ces.csv", true, "ces.csv is missing")]
    [InlineData("estimates/damages.csv", false, "damages.csv was changed")]
    [InlineData("panel/panel.parquet", false, "panel.parquet was changed")]
    public void A_folder_that_is_no_whole_result_is_refused(string file, bool deleted, string message)
    {
        string path = Path.Combine(Copy(sample.Folder, "damaged"), file);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..500]);
        if (deleted)
        {
            File.Delete(path);
        }

        Tool.Run("diff", sample.Folder, _folder["damaged"]).AssertRefused(message);
    }

    [Fact]
    public void An_absent_folder_or_an_unknown_format_is_refused()
    {
        Tool.Run("diff", _folder["absent"], sample.Folder).AssertRefused("no such folder");
        Tool.Run("diff", sample.Folder, sample.Folder, "--format", "pdf").AssertRefused("csv");
    }

    private static ILookup<string, CsvRow> Csv(string old, string @new)
    {
        ProgramResult result = Tool.Run("diff", old, @new, "--format", "csv");
        Assert.True(result.ExitCode == 0, result.Errors);
        return CsvRow.Parse(result.Output).ToLookup(row => row["topic"]);
    }

    private static void ReviseGdp(string path, string revised, string removed)
    {
        List<string[]> lines =
            [.. File.ReadAllLines(path).Where(line => !line.Contains(removed)).Select(line => line.Split(','))];
        int column = Array.IndexOf(lines[4], "2000");
        string[] cells = lines.Single(line => line.Contains(revised));
        cells[column] = FormattableString.Invariant($"{1.5 * double.Parse(cells[column], CultureInfo.InvariantCulture)}");
        File.WriteAllLines(path, lines.Select(line => string.Join(',', line)));
    }

    private string Run(string name, string profile, params string[] more)
    {
        string[] quick = ["--draws", "0", "--set", "comparison.enabled=false", "--set", "simulation.exercises=[sensitivity]"];
        string[] until = more.Contains("--until") ? [] : ["--until", "simulate"];
        ProgramResult result = Tool.Run(["run", "--config", profile, "--out", _folder[name], .. quick, .. until, .. more]);
        Assert.True(result.ExitCode == 0, result.Errors);
        return _folder[name];
    }

    private string Copy(string from, string name)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, _folder.Write(Path.Combine(name, Path.GetRelativePath(from, file)), ""), overwrite: true);
        }

        return _folder[name];
    }
}
