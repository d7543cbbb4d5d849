using System.CommandLine;
using System.Globalization;
using System.Text;
using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Cli.Studies;
using Estimation.Contracts;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.Results;
using Estimation.Contracts.Settings;
using Estimation.Reporting.Replication;

namespace Estimation.Cli.Commands;

/// <summary>A study's simulation stage on its own, fed with a calibration file instead of the earlier stages.</summary>
internal sealed class SimulateCommand(Terminal terminal)
{
    private const string SettingsPrefix = "simulation.";

    private readonly ProfileOptions _options = new();

    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "natural-capital, consumption-investment, adaptation or baumol.",
    };

    private readonly Option<string> _calibration = new("--calibration")
    {
        Description = "A calibration file, or 'published' for the paper's own parameters.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> _elasticities = new("--elasticities")
    {
        Description = "natural-capital: the elasticities of the steady-state and moment tables.",
        HelpName = "A,B,C",
    };

    private readonly Option<bool> _noReport =
        new("--no-report") { Description = "Leave out the tables, the figures and the page." };

    public static Command Create(Terminal terminal)
    {
        var simulate = new SimulateCommand(terminal);
        ProfileOptions options = simulate._options;
        options.Set.Description = "Change a parameter, such as discount_factor=0.97, or a key of [simulation]. May be repeated.";
        var command = new Command("simulate", "Solve a model from a calibration file alone.")
        {
            simulate._model, simulate._calibration, options.Out, options.Set, simulate._elasticities,
            simulate._noReport, options.Threads, options.Force,
        };
        command.SetAction(simulate.Execute);
        return command;
    }

    private int Execute(ParseResult parsed)
    {
        Study study = Catalog.StudyOf(parsed.GetRequiredValue(_model));
        ILookup<bool, Assignment> isSetting = _options.Assignments(parsed)
            .ToLookup(assignment => assignment.Path.StartsWith(SettingsPrefix, StringComparison.Ordinal));
        var profile = Profile.OfDefaults(study.Model, [.. isSetting[true], .. ElasticityGrid(parsed.GetValue(_elasticities))]);
        profile.Validate([.. CommonSections.All, .. study.Sections]);
        (string json, DataOrigin origin) = study.ResolveCalibration(OpenCalibration(parsed, study), [.. isSetting[false]]);

        string outputPath = _options.OutputPath(parsed);
        var run = new RunState(profile, new DataFolders([], outputPath), _options.ThreadCount(parsed));
        run.Results.Supply(CalibrationFile.PathOf(study.Model), Encoding.UTF8.GetBytes(json), origin);

        // The manifest lies beside the model's own files, so that several models can share one output folder.
        string home = $"simulation/{study.Model}";
        using var folder = new OutputFolder(outputPath, home);
        Stage?[] stages =
            [SimulationKeepingItsCalibration(study, home), parsed.GetValue(_noReport) ? null : study.Illustration(home)];
        RunManifest manifest = new StageRunner(run, folder, terminal)
            .Run([.. stages.OfType<Stage>()], new StageSelection(Force: parsed.GetValue(_options.Force)));
        study.PrintSummary(run.Results, manifest, terminal.Output);
        TidyFile<ScoredFigure> scores = Scorecard.File with { Path = $"{home}/{Scorecard.File.Path}" };
        terminal.Output.Write(new Scorecard(run.Results.ReadIfPresent(scores)).Summary());
        terminal.Output.WriteLine($"The results are in {Path.Combine(outputPath, home)}.");
        return ExitCodes.Success;
    }

    private static Stage SimulationKeepingItsCalibration(Study study, string home) => new(StageNames.Simulate, context =>
    {
        context.WriteText($"{home}/calibration.json", context.ReadText(CalibrationFile.PathOf(study.Model)));
        study.Stages.Single(stage => stage.Name == StageNames.Simulate).Run(context);
    });

    private ConfigFile OpenCalibration(ParseResult parsed, Study study)
    {
        string name = parsed.GetRequiredValue(_calibration);
        return ConfigFile.OnDisk(name)
            ?? ConfigFile.BuiltIn($"calibrations/{study.Model}-{name}.json")
            ?? ConfigFile.BuiltIn($"calibrations/{name}.json")
            ?? throw new InputException(
                $"{name}: there is no such calibration. Give a file, or 'published' for the paper's parameters.");
    }

    private static Assignment[] ElasticityGrid(string? list)
    {
        if (list is null)
        {
            return [];
        }

        IEnumerable<string> numbers = list.Split(',').Select(item =>
            double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) && value > 0
                ? CsvCell.Number(value)
                : throw new InputException(
                    $"--elasticities {list}: '{item}' is not a positive number. Write them as 0.75,1,1.7."));
        return [new Assignment(SettingsPrefix + "elasticities", $"[{string.Join(',', numbers)}]")];
    }
}
