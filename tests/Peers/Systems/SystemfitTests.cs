using System.Globalization;
using Estimation.Contracts.Results;
using Estimation.Econometrics.Systems;
using Estimation.Numerics.Resampling;

namespace Estimation.Peers.Systems;

public class SystemfitTests
{
    [Fact]
    public void A_linear_system_with_a_shared_slope_equals_that_of_systemfit()
    {
        double[][] data = Draw(50);
        SystemParameter[] parameters = [.. "x a1 z1 a2 z2 a3 z3".Split(' ').Select(name => new SystemParameter(name, Start: 0))];
        var system = new EquationSystem("linear", parameters, Equations: 3, data.Length, (p, t, residuals) =>
        {
            for (int i = 0; i < 3; i++)
            {
                residuals[i] = data[t][4 + i] - p[0] * data[t][0] - p[1 + 2 * i] - p[2 + 2 * i] * data[t][1 + i];
            }
        });

        SystemFit twoStep = FeasibleGls.Estimate(system, SystemWeighting.TwoStep), iterated = FeasibleGls.Estimate(system);

        double[][] theirs = RunSystemfit(data);
        foreach ((int i, SystemParameter parameter) in parameters.Index())
        {
            Close.Relative(theirs[0][i], twoStep.Parameters[i], 1e-7, $"two-step {parameter.Name}");
            Close.Relative(theirs[2][i], iterated.Parameters[i], 1e-7, $"iterated {parameter.Name}");
            Close.Relative(theirs[3][i], iterated.Classical().StdError(p => p[i]), 1e-6, $"error of {parameter.Name}");
        }
    }

    // Rows of x, z1, z2, z3, y1, y2, y3, with errors that are correlated across the equations and of unequal size.
    private static double[][] Draw(int count)
    {
        var random = new RandomStream(1, "systemfit");
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double x = random.NextNormal(), common = random.NextNormal();
            double[] z = [random.NextNormal(), random.NextNormal() + x, random.NextUniform()];
            return (double[])[x, .. z, .. z.Select((own, i) =>
                1 + i + 0.5 * x - 2 * own + (1 + i) * common + 0.5 * random.NextNormal())];
        })];
    }

    private static double[][] RunSystemfit(double[][] data)
    {
        using var folder = new TempFolder();
        string file = folder.Write(
            "data.csv",
            "x,z1,z2,z3,y1,y2,y3\n" + string.Concat(data.Select(row => string.Join(',', row.Select(CsvCell.Number)) + "\n")));
        string output =
            ExternalProgram.Run("Rscript", [Repository.File("tests/Peers/Systems/systemfit.R"), file]).Succeeded().Output;
        return [.. output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
    }
}
