namespace Estimation.Numerics.Optimisation;

/// <summary>
/// The step to the minimum of a quadratic that keeps the equalities and leaves the held parameters where they are. Each equality
/// eliminates one parameter and Cholesky's method solves for the rest (Nocedal and Wright 2006, sections 15.3 and 16.2), so the
/// quadratic need only be convex in the directions that are open. It allocates nothing, which rules out Math.NET's matrices.
/// </summary>
internal sealed class NullSpaceStep(Constraints constraints)
{
    private const double NegligibleCoefficient = 1e-12;

    private readonly int _size = constraints.Dimension;
    private readonly double[] _hessian = new double[constraints.Dimension * constraints.Dimension];
    private readonly double[] _factor = new double[constraints.Dimension * constraints.Dimension];
    private readonly double[] _solution = new double[constraints.Dimension];
    private readonly double[][] _equalities = [.. constraints.Equalities.Select(_ => new double[constraints.Dimension])];
    private readonly int[] _pivots = new int[constraints.Equalities.Count];
    private readonly int[] _open = new int[constraints.Dimension];

    public double[] Step { get; } = new double[constraints.Dimension];

    /// <summary>For a held parameter, the quadratic's slope in it after the step: the multiplier of its bound.</summary>
    public double[] Multipliers { get; } = new double[constraints.Dimension];

    /// <summary>
    /// False if the quadratic has no minimum. Releases a held parameter where an equality has no other to move.
    /// </summary>
    public bool Solve(ReadOnlySpan<double> hessian, ReadOnlySpan<double> slope, Span<bool> held)
    {
        hessian.CopyTo(_hessian);
        slope.CopyTo(Multipliers);
        EliminateEqualities(held);

        int count = 0;
        for (int i = 0; i < _size; i++)
        {
            if (!held[i] && !_pivots.AsSpan().Contains(i))
            {
                _open[count++] = i;
            }
        }

        ReadOnlySpan<int> open = _open.AsSpan(0, count);
        if (!Factorise(open))
        {
            return false;
        }

        Substitute(open);
        RecoverEliminated();
        return true;
    }

    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * _size, _size);

    private void EliminateEqualities(Span<bool> held)
    {
        for (int e = 0; e < _equalities.Length; e++)
        {
            constraints.Equalities[e].Coefficients.CopyTo(_equalities[e], 0);
        }

        for (int e = 0; e < _equalities.Length; e++)
        {
            int pivot = _pivots[e] = ChoosePivot(e, held);
            if (pivot >= 0)
            {
                held[pivot] = false;
                Eliminate(e, pivot);
            }
        }
    }

    // The parameter along which the quadratic is flattest loses the fewest digits. None (-1) if the equality is redundant.
    private int ChoosePivot(int equality, ReadOnlySpan<bool> held)
    {
        int pivot = -1;
        (bool IsOpen, double Flatness) best = (false, -1);
        for (int i = 0; i < _size; i++)
        {
            double coefficient = Math.Abs(_equalities[equality][i]);
            if (constraints.IsFixed(i)
                || coefficient <= NegligibleCoefficient * Math.Abs(constraints.Equalities[equality].Coefficients[i]))
            {
                continue;
            }

            double flatness = coefficient * coefficient / Math.Abs(_hessian[(i * _size) + i]);
            if (held[i] == best.IsOpen ? !held[i] : flatness > best.Flatness)
            {
                (pivot, best) = (i, (!held[i], flatness));
            }
        }

        return pivot;
    }

    // Substitutes step[pivot] = -ratios . step in the quadratic and in the later equalities.
    private void Eliminate(int equality, int pivot)
    {
        double[] ratios = _equalities[equality];
        double leading = ratios[pivot];
        for (int i = 0; i < _size; i++)
        {
            ratios[i] = i == pivot ? 0 : ratios[i] / leading;
        }

        for (int i = 0; i < _size; i++)
        {
            Subtract(Row(_hessian, i), _hessian[(i * _size) + pivot], ratios);
        }

        for (int i = 0; i < _size; i++)
        {
            Subtract(Row(_hessian, i), ratios[i], Row(_hessian, pivot));
        }

        Subtract(Multipliers, Multipliers[pivot], ratios);
        foreach (double[] later in _equalities.AsSpan(equality + 1))
        {
            Subtract(later, later[pivot], ratios);
            later[pivot] = 0;
        }
    }

    private bool Factorise(ReadOnlySpan<int> open)
    {
        for (int i = 0; i < open.Length; i++)
        {
            Span<double> row = Row(_factor, i);
            for (int j = 0; j <= i; j++)
            {
                Span<double> earlier = Row(_factor, j);
                double rest = _hessian[(open[i] * _size) + open[j]] - Dot(row[..j], earlier);
                row[j] = j < i ? rest / earlier[j] : Math.Sqrt(rest);
            }

            if (!(row[i] > 0))
            {
                return false;
            }
        }

        return true;
    }

    private void Substitute(ReadOnlySpan<int> open)
    {
        for (int i = 0; i < open.Length; i++)
        {
            Span<double> row = Row(_factor, i);
            _solution[i] = (-Multipliers[open[i]] - Dot(row[..i], _solution)) / row[i];
        }

        Array.Clear(Step);
        for (int i = open.Length - 1; i >= 0; i--)
        {
            Span<double> row = Row(_factor, i);
            Step[open[i]] = _solution[i] / row[i];
            Subtract(_solution.AsSpan(0, i), Step[open[i]], row);
            Subtract(Multipliers, -Step[open[i]], Row(_hessian, open[i]));
        }
    }

    private void RecoverEliminated()
    {
        for (int e = _equalities.Length - 1; e >= 0; e--)
        {
            if (_pivots[e] >= 0)
            {
                Step[_pivots[e]] = -Dot(_equalities[e], Step);
            }
        }
    }

    private static void Subtract(Span<double> target, double multiple, ReadOnlySpan<double> source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] -= multiple * source[i];
        }
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
