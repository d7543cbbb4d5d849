using System.CommandLine;
using Estimation.Cli.Commands.Estimators;
using Estimation.Contracts;
using Estimation.Econometrics;

namespace Estimation.Cli.Commands;

/// <summary>Panel unit-root tests on the user's own file.</summary>
internal sealed class UnitRootCommand(Terminal terminal)
{
    private readonly EstimatorOptions _common = new();
    private readonly PanelOptions _panel = new(required: true);

    private readonly Option<string> _variable = new("--variable")
    {
        Description = "The column to test, or an expression such as \"d(log(gdp))\".",
        HelpName = "NAME",
        Required = true,
    };

    private readonly Option<int> _lags = new("--lags")
    {
        Description = "Lagged differences in each unit's regression; with --lag-choice, the most to consider.",
        HelpName = "N",
        Required = true,
    };

    private readonly Option<bool> _trend = new("--trend") { Description = "Give each unit a linear trend." };
    private readonly Choice<LagChoice> _lagChoice =
        new("--lag-choice", "Choose each unit's lags by a criterion; fixed by default.");
    private readonly Option<bool> _demean = new("--demean") { Description = "Subtract each period's mean over the units first." };
    private readonly Option<bool> _choi = new("--choi") { Description = "Use Choi's constant in L*, not Stata's." };
    private readonly Option<bool> _perUnit = new("--per-unit") { Description = "Also print each unit's test." };

    private readonly Choice<UntestableSeries> _untestable =
        new("--untestable", "What becomes of a constant or exactly fitted series; by default it scores p = 1, as in Stata.");

    public static Command Create(Terminal terminal)
    {
        var test = new UnitRootCommand(terminal);
        var command = new Command("unit-root", "Test a panel variable in your own file for unit roots.")
        {
            test._variable, test._lags, test._trend, test._lagChoice, test._demean, test._choi, test._untestable, test._perUnit,
        };
        test._panel.AddTo(command);
        test._common.AddTo(command);
        command.SetAction(test.Execute);
        return command;
    }

    private int Execute(ParseResult parsed)
    {
        OutputFormat format = _common.Format(parsed);
        PanelColumns panel = _panel.Read(parsed)!;
        string variable = parsed.GetRequiredValue(_variable);
        var options = new UnitRootOptions
        {
            Lags = parsed.GetValue(_lags) is var lags && lags >= 0
                ? lags
                : throw new InputException($"--lags {lags}: expected 0 or more."),
            Trend = parsed.GetValue(_trend),
            LagChoice = _lagChoice.Read(parsed) ?? LagChoice.Fixed,
            Demean = parsed.GetValue(_demean),
            ChoiConstant = parsed.GetValue(_choi),
            Untestable = _untestable.Read(parsed) ?? UntestableSeries.ScoreOne,
        };

        TableSource source = _common.Open(parsed, terminal, [panel.Unit, panel.Period, variable]);
        UnitRootResult result = UnitRoot.TestSource(source, panel, variable, options);
        new UnitRootReport(result, variable, parsed.GetValue(_perUnit), source.Origin).Print(format, terminal);
        return ExitCodes.Success;
    }
}
