using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Estimation.Numerics.Optimisation;
using Estimation.Numerics.Vectors;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// Predicts where a draw's optimum lies: one constrained Newton step from the estimate, with the draw's gradient and the full
/// sample's Hessian. As a start it saves a pass over the data, at a tenth of the cost. An instance serves one thread.
/// </summary>
internal sealed class OneStepDraw(CesFit fit)
{
    private readonly CesLinearisation _linearisation = fit.Linearisation;
    private readonly ActiveSetQp _step = new(fit.Sample.Layout.Constraints);
    private readonly Block _scratch = Block.Allocate(1)[0];
    private readonly Vector512<double>[] _sums = new Vector512<double>[fit.Parameters.Length];
    private readonly double[] _gradient = new double[fit.Parameters.Length];

    public double[] Parameters { get; } = new double[fit.Parameters.Length];

    /// <summary>
    /// Sets <see cref="Parameters"/>, and returns about what share of the MSE the step gains; infinity if there is no
    /// step.
    /// </summary>
    [MethodImpl(VectorMath.Kernel)]
    public double Predict(ReadOnlySpan<double> rowWeights, double totalWeight)
    {
        _linearisation.SumScores(rowWeights, _scratch, _sums);
        for (int i = 0; i < _gradient.Length; i++)
        {
            _gradient[i] = 2 * Vector512.Sum(_sums[i]) / totalWeight;
        }

        if (!_step.Solve(fit.Parameters, _gradient, _linearisation.Hessian, Parameters))
        {
            return double.PositiveInfinity;
        }

        double gain = 0;
        for (int i = 0; i < _gradient.Length; i++)
        {
            gain += _gradient[i] * (fit.Parameters[i] - Parameters[i]) / 2;
        }

        return gain / fit.Minimum.Value;
    }
}
