using System.CommandLine;
using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Cli.Studies;
using Estimation.Contracts;
using Estimation.Contracts.Results;

namespace Estimation.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly ProfileOptions _options = new();
    private readonly Option<string> _until = new("--until") { Description = "Stop after this stage.", HelpName = "STAGE" };

    private readonly Option<string> _only = new("--only")
    {
        Description = "Run this stage alone, on the earlier stages' files in the output folder.",
        HelpName = "STAGE",
    };

    public static Command Create(Terminal terminal)
    {
        var run = new RunCommand(terminal);
        ProfileOptions options = run._options;
        var command = new Command("run", "Run a profile: from provider files to estimates, a calibration, a simulation and a report.")
        {
            options.Config, options.Data, options.Out, run._until, run._only, options.Set, options.Draws, options.Threads, options.Force,
        };
        command.SetAction(run.Execute);
        return command;
    }

    private int Execute(ParseResult parsed)
    {
        Profile profile = _options.LoadProfile(parsed);
        Study study = Catalog.StudyOf(profile);
        StageSelection selection = Selection(parsed, study);
        string outputPath = _options.OutputPath(parsed);
        var run = new RunState(profile, new DataFolders(parsed.GetValue(_options.Data) ?? [], outputPath), _options.ThreadCount(parsed));

        using var folder = new OutputFolder(outputPath);
        RunManifest manifest = new StageRunner(run, folder, terminal).Run(study.Stages, selection);
        study.PrintSummary(run.Results, manifest, terminal.Output);
        ResultLocations.Print(manifest, outputPath, terminal.Output);
        return ExitCodes.Success;
    }

    private StageSelection Selection(ParseResult parsed, Study study)
    {
        (string? until, string? only) = (parsed.GetValue(_until), parsed.GetValue(_only));
        if (until is not null && only is not null)
        {
            throw new InputException("--until and --only exclude each other.");
        }

        if ((until ?? only) is { } stage)
        {
            StageRunner.PositionOf(stage, study.Stages);
        }

        return new StageSelection(until ?? only, Alone: only is not null, parsed.GetValue(_options.Force));
    }
}
