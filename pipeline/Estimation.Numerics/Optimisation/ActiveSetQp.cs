namespace Estimation.Numerics.Optimisation;

/// <summary>
/// Minimises a quadratic under bounds and linear equalities by the primal active-set method (Nocedal and Wright 2006,
/// section 16.5), from a feasible point. A parameter that ends on a bound equals it exactly.
/// </summary>
internal sealed class ActiveSetQp(Constraints constraints)
{
    private const int MostChangesPerParameter = 10;
    private const double RoundingOfStep = 1e-10;

    private readonly int _size = constraints.Dimension;
    private readonly NullSpaceStep _newton = new(constraints);
    private readonly bool[] _held = new bool[constraints.Dimension];
    private readonly double[] _slope = new double[constraints.Dimension];

    /// <summary>
    /// Minimises <c>g'd + d'Hd / 2</c>, with <c>d = solution - point</c>. False if it is not convex where it matters.
    /// </summary>
    public bool Solve(
        ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, Span<double> solution)
    {
        point.CopyTo(solution);
        gradient.CopyTo(_slope);
        for (int i = 0; i < _size; i++)
        {
            _held[i] = constraints.IsOnBound(i, point[i]);
        }

        // Rounding can make a degenerate corner cycle. Every iterate is feasible and no worse than the last, so any will do.
        for (int change = 0; change < MostChangesPerParameter * _size; change++)
        {
            if (!_newton.Solve(hessian, _slope, _held))
            {
                return false;
            }

            if (!AdvanceToFirstBound(hessian, solution) && !ReleaseBound(hessian, solution))
            {
                break;
            }
        }

        return true;
    }

    // Takes as much of the step as the bounds allow; true if one of them cut it short.
    private bool AdvanceToFirstBound(ReadOnlySpan<double> hessian, Span<double> solution)
    {
        double[] step = _newton.Step;
        (double fraction, int blocking) = (1, -1);
        for (int i = 0; i < _size; i++)
        {
            double room = step[i] == 0 ? double.PositiveInfinity : (BoundAhead(i) - solution[i]) / step[i];
            if (room < fraction)
            {
                (fraction, blocking) = (room, i);
            }
        }

        for (int i = 0; i < _size; i++)
        {
            solution[i] = Moved(i, solution[i], fraction * step[i]);
            for (int j = 0; j < _size; j++)
            {
                _slope[j] += hessian[(i * _size) + j] * fraction * step[i];
            }
        }

        if (blocking >= 0)
        {
            solution[blocking] = BoundAhead(blocking);
            _held[blocking] = true;
        }

        return blocking >= 0;
    }

    // When two parameters reach their bounds at once, rounding would leave the one that does not block just short of its own.
    private double Moved(int i, double value, double move) =>
        Math.Abs(BoundAhead(i) - (value + move)) <= RoundingOfStep * Math.Abs(move)
            ? BoundAhead(i)
            : Math.Clamp(value + move, constraints.Lower[i], constraints.Upper[i]);

    private double BoundAhead(int i) => _newton.Step[i] < 0 ? constraints.Lower[i] : constraints.Upper[i];

    // Lets go of the bound whose parameter gains most by moving inside; false if none gains, which is the optimum.
    private bool ReleaseBound(ReadOnlySpan<double> hessian, ReadOnlySpan<double> solution)
    {
        (double largestGain, int released) = (0, -1);
        for (int i = 0; i < _size; i++)
        {
            if (!_held[i] || constraints.IsFixed(i))
            {
                continue;
            }

            double inward = solution[i] <= constraints.Lower[i] ? 1 : -1;
            double gain = -inward * _newton.Multipliers[i] / Math.Sqrt(Math.Abs(hessian[(i * _size) + i]));
            if (gain > largestGain)
            {
                (largestGain, released) = (gain, i);
            }
        }

        if (released >= 0)
        {
            _held[released] = false;
        }

        return released >= 0;
    }
}
