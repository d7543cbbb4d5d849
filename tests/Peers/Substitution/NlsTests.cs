using Estimation.Cli;

namespace Estimation.Peers.Substitution;

public class NlsTests
{
    [Fact]
    public void Estimates_and_sandwich_errors_equal_those_of_Rs_nls_and_sandwich()
    {
        using var folder = new TempFolder();
        ExternalProgram.Run("Rscript", [Repository.File("tests/Peers/Substitution/nls.R"), folder.Root]).Succeeded();
        IGrouping<string, CsvRow>[] fits = [.. CsvRow.ReadFile(folder["expected.csv"]).GroupBy(row => row["options"])];

        Assert.Equal(6, fits.Length);
        Assert.All(fits, fit =>
        {
            using StringWriter output = new(), errors = new();
            string[] arguments =
                ["ces", folder["panel.csv"], "--output", "y", "--sandwich", "--format", "csv", .. fit.Key.Split(' ')];
            Assert.True(CommandLine.Run(arguments, new Terminal(output, errors)) == 0, errors.ToString());
            Dictionary<string, CsvRow> ours = CsvRow.Parse(output.ToString()).ToDictionary(row => row["quantity"]);
            foreach (CsvRow theirs in fit)
            {
                CsvRow mine = ours[theirs["quantity"]];
                string what = theirs.Key("options", "quantity");
                Close.Relative(theirs.Number("value"), mine.Number("value"), 1e-5, what);
                Close.Relative(theirs.Number("std_error"), mine.Number("std_error"), 1e-5, what);
            }
        });
    }
}
