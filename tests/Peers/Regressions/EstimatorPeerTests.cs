using Estimation.Cli;

namespace Estimation.Peers.Regressions;

/// <summary><c>regress</c> and <c>unit-root</c> on files that a peer generated and estimated.</summary>
public sealed class EstimatorPeerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public void Regressions_on_random_unbalanced_panels_equal_those_of_plm_and_sandwich() =>
        Assert.All(Expected("Rscript", "panels.R"), theirs =>
        {
            // Neither peer drops singletons.
            CsvRow ours =
                Run(["regress", _folder[theirs["file"]], "--formula", theirs["formula"], "--keep-singletons"], theirs["options"])
                [(int)theirs.Number("position")];

            string what = theirs.Key("file", "formula", "options");
            Assert.Equal(theirs["n"], ours["n"]);
            Close.Relative(theirs.Number("estimate"), ours.Number("estimate"), 1e-8, what);
            Close.Relative(theirs.Number("std_error"), ours.Number("std_error"), 1e-8, what);
        });

    [Fact]
    public void Each_units_test_and_choice_of_lags_equal_those_of_statsmodels() =>
        Assert.All(Expected("/usr/bin/python3", "adf.py").GroupBy(row => row["options"]), tests =>
        {
            IReadOnlyList<CsvRow> rows = Run(["unit-root", _folder["panel.csv"], "--variable", "y", "--per-unit"], tests.Key);
            foreach (CsvRow theirs in tests)
            {
                CsvRow ours = rows.Single(row => row["unit"] == theirs["unit"]);
                Assert.Equal(theirs.Key("options", "unit", "lags", "n"), $"{tests.Key}/{ours.Key("unit", "lags", "n")}");
                Close.Absolute(theirs.Number("statistic"), ours.Number("statistic"), 1e-9);
                Close.Absolute(theirs.Number("p_value"), ours.Number("p_value"), 1e-9);
            }
        });

    public void Dispose() => _folder.Dispose();

    private static IReadOnlyList<CsvRow> Run(string[] command, string options)
    {
        using StringWriter output = new(), errors = new();
        string[] arguments =
            [.. command, "--panel", "unit,year", "--format", "csv", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Assert.True(CommandLine.Run(arguments, new Terminal(output, errors)) == 0, errors.ToString());
        return CsvRow.Parse(output.ToString());
    }

    private IReadOnlyList<CsvRow> Expected(string program, string script)
    {
        ExternalProgram.Run(program, [Repository.File($"tests/Peers/Regressions/{script}"), _folder.Root]).Succeeded();
        IReadOnlyList<CsvRow> expected = CsvRow.ReadFile(_folder["expected.csv"]);
        Assert.NotEmpty(expected);
        return expected;
    }
}
