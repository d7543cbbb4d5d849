using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.Settings;

namespace Estimation.Contracts.Tests.Settings;

public class SettingsBinderTests
{
    private enum Unit
    {
        Rows,
        Countries,
    }

    private sealed record Example
    {
        public required string Sample { get; init; }

        [Range(0.0, 1.0, MinimumIsExclusive = true)]
        public double Level { get; init; } = 0.1;

        [Range(0, 5)]
        public IReadOnlyList<int> Lags { get; init; } = [];

        public IReadOnlyList<string> Inputs { get; init; } = [];

        public Unit Resample { get; init; }

        public Parameter? Rate { get; init; }
    }

    [Fact]
    public void Assignments_need_no_quotes()
    {
        Example bound = Bind("{}", "sample=damages", "level=.05", "lags=[0,2]", "inputs=[coal, oil gas]", "resample=countries");

        Assert.Equal(("damages", 0.05, Unit.Countries), (bound.Sample, bound.Level, bound.Resample));
        Assert.Equal([0, 2], bound.Lags);
        Assert.Equal(["coal", "oil gas"], bound.Inputs);
    }

    [Theory]
    [InlineData("levle=0.1", "my.toml: levle: unknown key. Did you mean 'level'?")]
    [InlineData("level=0", "my.toml: level: must be above 0 and at most 1, not 0.")]
    [InlineData("level=0,5", "my.toml: level: expected a finite number, found \"0,5\".")]
    [InlineData("level=1e999", "my.toml: level: expected a finite number, found 1e999.")]
    [InlineData("lags=[1,9]", "my.toml: lags[2]: must be at least 0 and at most 5, not 9.")]
    [InlineData("lags=[1.5]", "my.toml: lags[1]: expected a whole number, found 1.5.")]
    [InlineData("lags=2", "my.toml: lags: expected a list in [ ], found 2.")]
    [InlineData("resample=country", "my.toml: resample: unknown value 'country'. Did you mean 'countries'?")]
    [InlineData("rate=0.98", "my.toml: rate: a parameter is a table. Write { \"value\": 0.98 }.")]
    [InlineData("sample.x=1", "--set sample.x=1: sample is a value, and has no keys inside it.")]
    public void A_mistake_is_named_by_its_path(string assignment, string expected) =>
        Assert.Equal(expected, Assert.Throws<InputException>(() => Bind("""{"sample": "a"}""", assignment)).Message);

    [Fact]
    public void A_missing_key_is_named() =>
        Assert.Equal("my.toml: sample: this key is required.", Assert.Throws<InputException>(() => Bind("{}")).Message);

    [Theory]
    [InlineData("{\n\"format_version\": 1,\n\"sample\" 2}", "line 3")]
    [InlineData("""{"format_version": 2}""", "Upgrade the tool")]
    [InlineData("""{"sample": "a"}""", "format_version")]
    [InlineData("""{"format_version": 1, "format_version": 1}""", "not valid JSON")]
    public void A_stored_file_must_be_json_of_a_known_version(string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => JsonDocuments.Read<Example>(json, "a.json", 1)).Message);

    private static Example Bind(string json, params string[] assignments)
    {
        JsonObject tree = JsonNode.Parse(json)!.AsObject();
        assignments.Select(Assignment.Parse).ToList().ForEach(assignment => assignment.ApplyTo(tree));
        return new SettingsBinder(_ => "my.toml").Bind<Example>(tree);
    }
}
