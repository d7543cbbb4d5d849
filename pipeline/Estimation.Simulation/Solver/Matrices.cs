using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Simulation.Solver;

/// <summary>Operations on dense matrices that accept empty ones: a model may have no states, no shocks or no leads.</summary>
internal static class Matrices
{
    private const int MostDoublings = 60;
    private const double NegligibleTerm = 1e-17;

    public static Matrix<double> Zeros(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns);

    public static Matrix<double> Identity(int size) => Matrix<double>.Build.Dense(size, size, (i, j) => i == j ? 1 : 0);

    public static Matrix<double> Block(this Matrix<double> matrix, int firstRow, int rows, int firstColumn, int columns) =>
        rows == 0 || columns == 0 ? Zeros(rows, columns) : matrix.SubMatrix(firstRow, rows, firstColumn, columns);

    public static Matrix<double> Rows(this Matrix<double> matrix, int[] rows) =>
        Matrix<double>.Build.Dense(rows.Length, matrix.ColumnCount, (i, j) => matrix.At(rows[i], j));

    public static double Largest(this Matrix<double> matrix) =>
        matrix.AsColumnMajorArray() is { Length: > 0 } entries ? Math.Abs(TensorPrimitives.MaxMagnitude(entries)) : 0;

    /// <summary>The product, on one thread and skipping the right factor's many zeros; Math.NET's does neither.</summary>
    public static Matrix<double> Times(this Matrix<double> left, Matrix<double> right)
    {
        int rows = left.RowCount;
        (double[] a, double[] b) = (left.AsColumnMajorArray(), right.AsColumnMajorArray());
        double[] product = new double[rows * right.ColumnCount];
        for (int column = 0, entry = 0; column < right.ColumnCount; column++)
        {
            Span<double> target = product.AsSpan(column * rows, rows);
            for (int k = 0; k < right.RowCount; k++, entry++)
            {
                if (b[entry] != 0)
                {
                    TensorPrimitives.MultiplyAdd(a.AsSpan(k * rows, rows), b[entry], target, target);
                }
            }
        }

        return Matrix<double>.Build.Dense(rows, right.ColumnCount, product);
    }

    /// <summary>Each row holds a quadratic form in x, flattened. Gives the same forms in z, where <c>x = map z</c>.</summary>
    public static Matrix<double> Substitute(this Matrix<double> forms, Matrix<double> map)
    {
        (int count, int from, int to) = (forms.RowCount, map.RowCount, map.ColumnCount);
        double[] half =
            Matrix<double>.Build.Dense(count * from, from, forms.AsColumnMajorArray()).Times(map).AsColumnMajorArray();
        double[] whole = new double[count * to * to];
        for (int k = 0; k < to; k++)
        {
            Matrix<double> slice = Matrix<double>.Build.Dense(count, from, half[(k * count * from)..((k + 1) * count * from)]);
            slice.Times(map).AsColumnMajorArray().CopyTo(whole, k * count * to);
        }

        return Matrix<double>.Build.Dense(count, to * to, whole);
    }

    public static Matrix<double> Flattened(this Matrix<double> matrix) =>
        Matrix<double>.Build.Dense(matrix.RowCount * matrix.ColumnCount, 1, matrix.AsColumnMajorArray());

    /// <summary>
    /// Solves <c>X = first + mix Substitute(X, map)</c> by doubling: each round doubles the terms of the series summed.
    /// </summary>
    public static Matrix<double> SumSeries(Matrix<double> first, Matrix<double> mix, Matrix<double> map)
    {
        Matrix<double> sum = first;
        for (int round = 0; round < MostDoublings; round++)
        {
            Matrix<double> rest = mix.Times(sum.Substitute(map));
            if (rest.Largest() <= NegligibleTerm * sum.Largest())
            {
                return sum;
            }

            (sum, mix, map) = (sum + rest, mix.Times(mix), map.Times(map));
        }

        throw new Numerics.ComputationException("A series of the perturbation solution does not converge: a root is too near 1.");
    }
}
