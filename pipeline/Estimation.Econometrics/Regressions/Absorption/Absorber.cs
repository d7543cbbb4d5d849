using Estimation.Econometrics.Algebra;
using Estimation.Numerics;

namespace Estimation.Econometrics.Regressions.Absorption;

/// <summary>
/// Removes effects from a column without building their dummies. The largest effect, A, is projected out level by level.
/// The others, B, then solve <c>B'M B b = B'M y</c> with <c>M = I - AA'</c>: directly when they are few, as years are,
/// and by conjugate gradients otherwise.
/// </summary>
internal sealed class Absorber
{
    public const int MostSolvedDirectly = 1000;

    private const double Tolerance = 1e-12;
    private const int MostIterations = 100_000;

    private readonly LevelColumns[] _largest;
    private readonly LevelColumns[] _others;
    private readonly int _otherCount;
    private readonly PivotedCholesky? _direct;

    /// <param name="effects">The effects, on the sample's rows.</param>
    /// <param name="rootWeights">The square root of each row's weight, by which every column is multiplied.</param>
    public Absorber(IReadOnlyList<Effect> effects, double[] rootWeights)
    {
        LevelColumns[][] bySize = [.. effects.Select(effect => ColumnsOf(effect, rootWeights)).OrderByDescending(RankOf)];
        _largest = bySize.FirstOrDefault([]);
        _others = [.. bySize.Skip(1).SelectMany(effect => effect)];
        _otherCount = _others.Sum(columns => columns.Factor.LevelCount);
        _direct = _otherCount is > 0 and <= MostSolvedDirectly ? new PivotedCholesky(ReducedSystem.Of(_largest, _others)) : null;
        Rank = RankOf(_largest) + (_direct?.Rank ?? RankOf(_others) - ConnectedComponents.Redundancies(effects));
    }

    /// <summary>
    /// How many parameters the effects take. Exact, but an upper bound for three or more effects, or for slopes, when more than
    /// <see cref="MostSolvedDirectly"/> lie outside the largest effect.
    /// </summary>
    public int Rank { get; }

    /// <summary>Turns a column into its residual on the effects.</summary>
    public void Absorb(Span<double> column)
    {
        ProjectOutLargest(column);
        if (_direct is not null)
        {
            SubtractOthers(_direct.Solve(OtherCoordinates(column)), column);
        }
        else if (_others.Length > 0)
        {
            Iterate(column);
        }
    }

    private static int RankOf(LevelColumns[] effect) => effect.Sum(columns => columns.Rank);

    private static LevelColumns[] ColumnsOf(Effect effect, double[] rootWeights)
    {
        List<double[]> variables = effect.HasIntercepts ? [rootWeights] : [];
        foreach (Variable slope in effect.Slopes)
        {
            double[] weighted = new double[rootWeights.Length];
            for (int row = 0; row < weighted.Length; row++)
            {
                weighted[row] = rootWeights[row] * slope.Values[row];
            }

            variables.Add(weighted);
        }

        return LevelColumns.Orthonormal(effect.Factor, variables);
    }

    // Conjugate gradients for least squares (Hestenes and Stiefel 1952), which update the residual itself. They stop when
    // it is orthogonal to the effects, or when nothing is left of it, as of a collinear regressor.
    private void Iterate(Span<double> residual)
    {
        double nothing = Tolerance * Vectors.Norm(residual);
        double[] step = new double[residual.Length];
        double[] direction = new double[_otherCount];
        double previousSquare = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double[] gradient = OtherCoordinates(residual);
            double square = Vectors.Dot(gradient, gradient);
            double length = Vectors.Norm(residual);
            if (length <= nothing || Math.Sqrt(square) <= Tolerance * length)
            {
                return;
            }

            Vectors.AddScaled(gradient, square / previousSquare, direction);
            direction = gradient;
            previousSquare = square;
            Array.Clear(step);
            SubtractOthers(direction, step);
            Vectors.AddScaled(residual, square / Vectors.Dot(step, step), step);

            // Rounding error along the largest effect is beyond the reach of any step, and would make them diverge.
            ProjectOutLargest(residual);
        }

        throw new ComputationException(
            $"The effects were not absorbed in {MostIterations} iterations: too few rows connect their levels.");
    }

    private void ProjectOutLargest(Span<double> column)
    {
        foreach (LevelColumns columns in _largest)
        {
            columns.ProjectOut(column);
        }
    }

    private double[] OtherCoordinates(ReadOnlySpan<double> column)
    {
        double[] coordinates = new double[_otherCount];
        int offset = 0;
        foreach (LevelColumns columns in _others)
        {
            columns.Coordinates(column).CopyTo(coordinates, offset);
            offset += columns.Factor.LevelCount;
        }

        return coordinates;
    }

    // column = M (column - B coordinates)
    private void SubtractOthers(ReadOnlySpan<double> coordinates, Span<double> column)
    {
        foreach (LevelColumns columns in _others)
        {
            columns.Subtract(coordinates[..columns.Factor.LevelCount], column);
            coordinates = coordinates[columns.Factor.LevelCount..];
        }

        ProjectOutLargest(column);
    }
}
