using System.Globalization;
using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;

namespace Estimation.Peers.Solver;

/// <summary>A model with every awkward feature of the language, solved here and by Dynare from our export.</summary>
public class DynareExportTests
{
    private readonly Model _model = new("awkward @{model}");
    private readonly Symbol _elasticity, _labour, _shock, _capital, _productivity, _consumption, _output, _outlook;

    public DynareExportTests()
    {
        (_elasticity, _labour, _shock) = (_model.Parameter("shape"), _model.Exogenous("hours worked"), _model.Shock("u"));
        _capital = _model.Stock("capital", positive: true);
        _productivity = _model.Variable("growth", positive: true);
        _consumption = _model.Variable("consumption", positive: true);
        Expr production =
            _productivity * Pow(_productivity.At(-2), -0.3) * Ces(_elasticity, (0.3, _capital), (0.7, _labour.At(-2)));
        _output = _model.Define("output", production, positive: true);
        _model.Equation(
            "Solow's residual", Log(_productivity) == 0.9 * Log(_productivity.Previous) + _shock - 0.2 * _shock.Previous);
        _model.Equation("resources", _capital.Next == 0.9 * _capital + _output - Max(_consumption, 0.01));
        _model.Equation(
            "euler",
            Pow(_consumption, -2) == 0.96 * (Pow(_consumption, -2) * (0.9 + Derivative(production, _capital))).Next,
            atHorizon: _capital.Next == 1.02 * _capital);
        _outlook =
            _model.Define("outlook", _consumption * (_output / _consumption).At(3) - -Exp(_output.At(2) / _capital.Previous));
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.0)]
    public void Moments_and_responses_equal_those_of_Dynare(double elasticity)
    {
        Values rest = SteadyState.Solve(_model, Guess(elasticity));
        var risk = new Values { [_shock] = 0.02 };
        Perturbation solution = Perturbation.Solve(_model, rest);
        Moments moments = solution.Moments(risk);

        double[][] theirs =
            Run(DynareFile.Stochastic(_model, rest, risk), "oo_.mean", "sqrt(diag(oo_.var))", "oo_.irfs.outlook_u");

        foreach ((int place, Symbol variable) in _model.Symbols.Where(symbol => symbol.IsEndogenous).Index())
        {
            Close.Relative(theirs[0][place] - rest[variable], moments.Mean(variable) - rest[variable], 1e-6, variable.Name);
            Close.Relative(theirs[1][place], moments.StandardDeviation(variable), 1e-7, variable.Name);
        }

        Assert.Equal(theirs[2], solution.ImpulseResponse(_shock, 0.02, 40)[_outlook], (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_path_equals_that_of_Dynare()
    {
        SolvedPath path = PerfectForesight.Solve(new Scenario(_model, Guess(0.6), 60)
        {
            Initial = { [_capital] = 0.7, [_productivity.At(-2)] = 1.1 },
            Paths = { [_labour] = t => Math.Pow(1.02, t), [_shock] = t => t == 4 ? 0.1 : 0 },
            Terminal = { [_consumption] = Terminal.GrowsAt(0.02) },
        });

        double[][] theirs = Run(DynareFile.PerfectForesight(path), "oo_.endo_simul(1, 2:end-1)", "oo_.endo_simul(5, 2:end-1)");

        Assert.Equal(theirs[0], path[_capital.Next], (a, b) => Math.Abs(a / b - 1) < 1e-6);
        Assert.Equal(theirs[1], path[_outlook], (a, b) => Math.Abs(a / b - 1) < 1e-6);
    }

    private Values Guess(double elasticity) =>
        new() { [_elasticity] = elasticity, [_labour] = 1, [_capital] = 2, [_productivity] = 1 };

    private static double[][] Run(string text, params string[] results)
    {
        using var folder = new TempFolder();
        folder.Write("exported.mod", text);
        string report = string.Concat(results.Select(result => $"printf('\\nresult'); printf(' %.17g', {result});"));
        string output =
            ExternalProgram.Run("octave", ["--no-gui", "--quiet", "--eval", $"dynare exported; {report}"], folder.Root)
            .Succeeded().Output;
        return
        [
            .. output.Split('\n').Where(line => line.StartsWith("result ", StringComparison.Ordinal))
                .Select(
                    line => line.Split(' ').Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
        ];
    }
}
