namespace Estimation.Numerics.Optimisation;

/// <summary>
/// Adam (Kingma and Ba 2015) on full gradients, for parameters without constraints and of order one. It ends when no
/// derivative is larger than the tolerance times the root of the objective, so a closer fit is found more exactly.
/// An instance serves one thread, and allocates nothing once built.
/// </summary>
internal sealed class Adam(IObjective objective, int dimension, double gradientTolerance)
{
    private const int MaxIterations = 20_000;
    private const double LearningRate = 0.05;
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.99;
    private const double Epsilon = 1e-12;
    private const double SmallestResidual = 1e-3;

    // At a constant rate Adam ends by circling the minimum. The rate is halved after this many steps without a new low.
    private const int Patience = 50;

    private readonly double[] _gradient = new double[dimension];
    private readonly double[] _mean = new double[dimension];
    private readonly double[] _meanSquare = new double[dimension];
    private readonly double[] _best = new double[dimension];

    /// <summary>Moves <paramref name="point"/> to a local minimum, or to the lowest point found.</summary>
    public Minimum Minimise(Span<double> point)
    {
        Array.Clear(_mean);
        Array.Clear(_meanSquare);
        (double lowest, int lastProgress, double rate) = (double.PositiveInfinity, 0, LearningRate);
        for (int step = 1; step <= MaxIterations; step++)
        {
            double value = objective.Evaluate(point, _gradient, []);
            double steepest = Steepest();
            bool defined = double.IsFinite(value + steepest);
            if (!defined && step == 1)
            {
                return new Minimum(double.PositiveInfinity, ExitReason.UndefinedAtStart, 0);
            }

            if (defined && steepest <= gradientTolerance * (Math.Sqrt(value) + SmallestResidual))
            {
                return new Minimum(value, ExitReason.Converged, step);
            }

            if (defined && value < lowest)
            {
                (lowest, lastProgress) = (value, step);
                point.CopyTo(_best);
            }
            else if (!defined || step - lastProgress >= Patience)
            {
                (rate, lastProgress) = (rate / 2, step);
                _best.CopyTo(point);
                Array.Clear(_mean);
                continue;
            }

            Move(point, rate, step);
        }

        _best.CopyTo(point);
        return new Minimum(lowest, ExitReason.IterationLimit, MaxIterations);
    }

    private double Steepest()
    {
        double steepest = 0;
        foreach (double slope in _gradient)
        {
            steepest = Math.Max(steepest, Math.Abs(slope));
        }

        return steepest;
    }

    private void Move(Span<double> point, double rate, int step)
    {
        double meanWeight = 1 - Math.Pow(MeanDecay, step);
        double squareWeight = 1 - Math.Pow(SquareDecay, step);
        for (int i = 0; i < dimension; i++)
        {
            _mean[i] += (1 - MeanDecay) * (_gradient[i] - _mean[i]);
            _meanSquare[i] += (1 - SquareDecay) * ((_gradient[i] * _gradient[i]) - _meanSquare[i]);
            point[i] -= rate * (_mean[i] / meanWeight) / (Math.Sqrt(_meanSquare[i] / squareWeight) + Epsilon);
        }
    }
}
