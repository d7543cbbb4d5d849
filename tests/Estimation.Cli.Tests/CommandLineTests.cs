namespace Estimation.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("rnu", "Did you mean 'run'")]
    [InlineData("run --config paper --out x --thread 2", "Did you mean '--threads'")]
    [InlineData("run --config paper", "--out")]
    [InlineData("run --config papers --out x", "built-in name")]
    [InlineData("run --config paper --out x --draws -1", "expected 0 or more")]
    [InlineData("run --config paper --out x --threads 0", "expected 1 or more")]
    [InlineData("run --config paper --out x --until damage", "The stages are: ingest, unit-roots, damages")]
    [InlineData("run --config paper --out x --data nowhere", "--data nowhere: there is no such folder")]
    [InlineData("run --config paper --out x --set seed", "expected KEY=VALUE")]
    [InlineData("simulate natural --calibration published --out x", "Did you mean 'natural-capital'")]
    [InlineData("simulate natural-capital --calibration nothing.json --out x", "nothing.json")]
    [InlineData("simulate natural-capital --calibration published --out x --elasticities 1,x", "'x' is not a positive number")]
    [InlineData("simulate natural-capital --calibration published --out x --set discount_factor=2", "discount_factor")]
    public void Bad_usage_exits_with_2_and_writes_nothing(string line, string expected)
    {
        using var folder = new TempFolder();

        ProgramResult result = Tool.Run([.. line.Replace("--out x", $"--out {folder["out"]}").Split(' ')]);

        result.AssertRefused(expected);
        Assert.Empty(result.Output);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void Without_arguments_the_commands_are_listed() => Assert.Contains("simulate", Tool.Run().Succeeded().Output);
}
