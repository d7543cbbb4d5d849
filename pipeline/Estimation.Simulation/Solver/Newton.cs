namespace Estimation.Simulation.Solver;

/// <summary>
/// Damped Newton's method on a stacked system. A step is taken if it lowers the residuals, or if it shortens the next Newton
/// step under the old Jacobian (Deuflhard's natural monotonicity test, which no scaling of the equations can mislead).
/// </summary>
internal sealed class Newton(StackedSystem system)
{
    private const double Tolerance = 1e-11;

    /// <summary>Enough if rounding error stops further progress.</summary>
    private const double LooseTolerance = 1e-9;

    private const double LongestLogStep = 3;
    private const double SmallestDamping = 1e-5;

    private readonly StaircaseLu _factors = new();
    private readonly double[] _levels = system.Timeline.Levels;
    private readonly double[] _residuals = new double[system.Rows];
    private readonly double[] _trialResiduals = new double[system.Rows];
    private readonly double[] _step = new double[system.Timeline.Levels.Length];
    private readonly double[] _nextStep = new double[system.Timeline.Levels.Length];

    /// <summary>Moves the timeline's levels to the solution and returns the largest scaled residual there.</summary>
    public double Solve(int mostIterations)
    {
        RequirePositiveStart();
        double previous = double.PositiveInfinity;
        for (int iteration = 0; ; iteration++)
        {
            SparseRows jacobian = system.Linearise(_residuals);
            int worst = PlaceOfLargest(_residuals);
            double largest = Math.Abs(_residuals[worst]);
            if (largest <= (largest > previous / 2 ? LooseTolerance : Tolerance))
            {
                return largest;
            }

            if (_factors.Factor(jacobian, _levels.Length) is >= 0 and int column)
            {
                throw system.Failure($"the equations do not determine {system.DescribeUnknown(column)}");
            }

            if ((iteration >= mostIterations || !TryStep()) && largest > LooseTolerance)
            {
                throw system.Failure(
                    $"Newton stopped after {iteration} steps: {system.DescribeRow(worst)} is off by {largest:G2} of its size");
            }

            previous = largest;
        }
    }

    private void RequirePositiveStart()
    {
        for (int i = 0; i < _levels.Length; i++)
        {
            if (system.IsPositive(i) && _levels[i] <= 0)
            {
                throw system.Failure($"{system.DescribeUnknown(i)} must be positive, but starts from {_levels[i]:G6}");
            }
        }
    }

    private bool TryStep()
    {
        double[] start = [.. _levels];
        _factors.Solve(_residuals, _step);
        for (double damping = FirstDamping(); damping >= SmallestDamping; damping /= 2)
        {
            for (int i = 0; i < start.Length; i++)
            {
                _levels[i] = system.IsPositive(i)
                    ? start[i] * Math.Exp(-damping * _step[i])
                    : start[i] - damping * _step[i] * system.Size(i, start[i]);
            }

            system.Evaluate(_trialResiduals);
            if (IsProgress(start, damping))
            {
                return true;
            }
        }

        start.CopyTo(_levels, 0);
        return false;
    }

    private double FirstDamping()
    {
        double longest = LongestLogStep;
        for (int i = 0; i < _step.Length; i++)
        {
            longest = system.IsPositive(i) ? Math.Max(longest, Math.Abs(_step[i])) : longest;
        }

        return LongestLogStep / longest;
    }

    private bool IsProgress(double[] start, double damping)
    {
        double gain = 1 - damping / 4;
        double squares = SumOfSquares(_trialResiduals);
        if (!double.IsFinite(squares))
        {
            return false;
        }

        if (squares <= gain * SumOfSquares(_residuals))
        {
            return true;
        }

        _factors.Solve(_trialResiduals, _nextStep);
        (double before, double after) = (0, 0);
        for (int i = 0; i < start.Length; i++)
        {
            // A signed variable that starts near zero is measured against where it is going.
            double weight = system.IsPositive(i) ? 1 : 1 / Math.Max(1, Math.Abs(_step[i]));
            before += Math.Pow(weight * _step[i], 2);
            after += Math.Pow(weight * _nextStep[i], 2);
        }

        return after <= gain * before;
    }

    private static double SumOfSquares(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value * value;
        }

        return sum;
    }

    private static int PlaceOfLargest(double[] values)
    {
        int place = 0;
        for (int i = 1; i < values.Length; i++)
        {
            place = Math.Abs(values[i]) > Math.Abs(values[place]) ? i : place;
        }

        return place;
    }
}
