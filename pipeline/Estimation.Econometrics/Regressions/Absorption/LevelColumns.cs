using Estimation.Econometrics.Algebra;
using Estimation.Econometrics.Panels;

namespace Estimation.Econometrics.Regressions.Absorption;

/// <summary>
/// One column of the design for each level of a factor, zero outside its level, so that one array holds them all.
/// Each has length 1, or is zero where its level cannot identify it.
/// </summary>
internal sealed class LevelColumns
{
    // What is left of a slope, as a share of its length within a level, when it is only rounding error.
    private const double Negligible = 1e-12;

    private LevelColumns(Factor factor, double[] values, IReadOnlyList<LevelColumns> earlier)
    {
        Factor = factor;
        Values = values;
        double[] squaresBefore = Coordinates(values);

        // The second pass removes the rounding error of the first, which is large for the square of a year.
        foreach (LevelColumns columns in earlier.Concat(earlier))
        {
            columns.ProjectOut(values);
        }

        double[] squares = earlier.Count == 0 ? squaresBefore : Coordinates(values);
        double[] scales = new double[squares.Length];
        for (int level = 0; level < scales.Length; level++)
        {
            if (squares[level] > Negligible * Negligible * squaresBefore[level])
            {
                scales[level] = 1 / Math.Sqrt(squares[level]);
                Rank++;
            }
        }

        int[] codes = factor.Codes;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] *= scales[codes[row]];
        }
    }

    public Factor Factor { get; }

    public double[] Values { get; }

    public int Rank { get; }

    /// <summary>Makes an effect's intercepts and slopes orthonormal within each level, in place.</summary>
    public static LevelColumns[] Orthonormal(Factor factor, IEnumerable<double[]> variables)
    {
        var done = new List<LevelColumns>();
        foreach (double[] values in variables)
        {
            done.Add(new LevelColumns(factor, values, done));
        }

        return [.. done];
    }

    /// <summary>The product of each level's column with <paramref name="column"/>.</summary>
    public double[] Coordinates(ReadOnlySpan<double> column) => Vectors.DotByLevel(Values, column, Factor.Codes, Factor.LevelCount);

    /// <summary>Subtracts each level's column times its coordinate.</summary>
    public void Subtract(ReadOnlySpan<double> coordinates, Span<double> column)
    {
        int[] codes = Factor.Codes;
        double[] values = Values;
        for (int row = 0; row < codes.Length; row++)
        {
            column[row] -= values[row] * coordinates[codes[row]];
        }
    }

    public void ProjectOut(Span<double> column) => Subtract(Coordinates(column), column);
}
