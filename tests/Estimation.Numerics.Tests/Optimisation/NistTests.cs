using Estimation.Numerics.Optimisation;
using Xunit.Abstractions;

namespace Estimation.Numerics.Tests.Optimisation;

public class NistTests(ITestOutputHelper output)
{
    public static TheoryData<string> Problems => [.. NistProblem.Names];

    [SharedTheory]
    [MemberData(nameof(Problems))]
    public void The_nearer_start_reaches_the_certified_values(string name)
    {
        (LeastSquaresFit fit, double digits) = Fit(name, start: 2);

        Assert.Equal(ExitReason.Converged, fit.Exit);
        Assert.True(digits >= 6, $"{digits} digits");
    }

    [SharedTheory]
    [MemberData(nameof(Problems))]
    public void The_farther_start_reaches_them_too_or_says_that_it_failed(string name)
    {
        (LeastSquaresFit fit, double digits) = Fit(name, start: 1);

        Assert.Equal(digits >= 4, fit.Converged);
    }

    private (LeastSquaresFit Fit, double Digits) Fit(string name, int start)
    {
        var problem = new NistProblem(name);
        LeastSquaresFit fit = problem.Fit(start);
        double digits = problem.CorrectDigits(fit);
        output.WriteLine(FormattableString.Invariant(
            $"{name} from start {start}: {fit.Exit}, {fit.Iterations} iterations, {digits:F1} digits"));
        return (fit, digits);
    }
}
