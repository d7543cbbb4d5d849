using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;

namespace Estimation.Benchmarks;

/// <summary>The cost of a perfect-foresight path as its horizon grows, on a growth model with 30 kinds of capital.</summary>
internal sealed class SolverBenchmark : IBenchmark
{
    private const int Kinds = 30;

    public string Name => "solver";

    public IEnumerable<Measurement> Run()
    {
        var model = new Model("many capitals");
        Symbol[] stocks = [.. Enumerable.Range(0, Kinds).Select(kind => model.Stock($"capital_{kind}", positive: true))];
        Symbol consumption = model.Variable("consumption", positive: true);
        Expr output = Pow(Functions.Ces(0.8, [.. stocks.Select((stock, kind) => ((Expr)(1 + kind), Kinds * stock))]), 0.3);
        model.Equation("resources", consumption + Sum(stocks.Select(stock => stock.Next - 0.9 * stock)) == output);
        var values = new Values();
        foreach (Symbol stock in stocks)
        {
            Symbol rental = model.Define($"rental_of_{stock.Name}", Derivative(output, stock), positive: true);
            model.Equation(
                $"euler of {stock.Name}",
                consumption.Next == 0.96 * consumption * (0.9 + rental.Next),
                atHorizon: stock.Next == stock);
            values[stock] = 1.0 / Kinds;
        }

        double Seconds(int periods) => Enumerable.Range(0, 3).Min(_ =>
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            PerfectForesight.Solve(new Scenario(model, values, periods));
            return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        });

        (double longer, double shorter) = (Seconds(1000), Seconds(250));
        yield return new Measurement("Cold path of 61 variables over 1,000 periods, CPU time", longer, "s");
        yield return new Measurement(
            "The same over that of 250 periods (4 if linear, 16 if quadratic)", longer / shorter, "times", AtMost: 6);
    }
}
