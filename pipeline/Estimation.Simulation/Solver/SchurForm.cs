using System.Numerics;
using System.Runtime.CompilerServices;
using Estimation.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Simulation.Solver;

/// <summary>
/// The complex Schur form <c>M = Z T Z*</c> of a real matrix, by the shifted QR algorithm with plane rotations throughout
/// (Golub and Van Loan, Matrix Computations, chapter 7). Unlike eigenvectors, it copes with the repeated roots that lags bring.
/// </summary>
internal sealed class SchurForm
{
    private const double RoundingError = 2.3e-16;
    private const int MostSweepsForOneRoot = 300;

    private readonly int _size;
    private readonly Complex[][] _triangle;

    /// <summary>The columns of Z.</summary>
    private readonly Complex[][] _basis;

    public SchurForm(Matrix<double> matrix)
    {
        _size = matrix.RowCount;
        _triangle = new Complex[_size][];
        _basis = new Complex[_size][];
        for (int row = 0; row < _size; row++)
        {
            (_triangle[row], _basis[row]) = (new Complex[_size], new Complex[_size]);
            _basis[row][row] = 1;
            for (int column = 0; column < _size; column++)
            {
                _triangle[row][column] = matrix.At(row, column);
            }
        }

        ReduceToHessenberg();
        Triangularise(RoundingError * matrix.InfinityNorm());
    }

    /// <summary>The orthogonal projector on the invariant subspace of the chosen roots, and their number.</summary>
    /// <param name="chosen">It must treat a root and its conjugate alike, so that the projector is real.</param>
    public (Matrix<double> Projector, int Dimension) Subspace(Func<Complex, bool> chosen)
    {
        int count = 0;
        for (int place = 0; place < _size; place++)
        {
            if (chosen(_triangle[place][place]))
            {
                for (int k = place - 1; k >= count; k--)
                {
                    // Rotating onto the eigenvector of the lower root swaps two neighbours on the diagonal.
                    Rotate(k, _triangle[k][k + 1], _triangle[k + 1][k + 1] - _triangle[k][k], k, k + 1);
                    _triangle[k + 1][k] = 0;
                }

                count++;
            }
        }

        Matrix<double> parts = Matrix<double>.Build.Dense(
            _size,
            2 * _size,
            (row, k) => k / 2 >= count ? 0 : k % 2 == 0 ? _basis[k / 2][row].Real : _basis[k / 2][row].Imaginary);
        return (parts.TransposeAndMultiply(parts), count);
    }

    private void ReduceToHessenberg()
    {
        for (int column = 0; column < _size - 2; column++)
        {
            for (int row = _size - 2; row > column; row--)
            {
                Rotate(row, _triangle[row][column], _triangle[row + 1][column], column, _size - 1);
                _triangle[row + 1][column] = 0;
            }
        }
    }

    private void Triangularise(double negligible)
    {
        for (int last = _size - 1, sweeps = 0; last > 0;)
        {
            int first = last;
            while (first > 0 && _triangle[first][first - 1].Magnitude > negligible)
            {
                first--;
            }

            if (first > 0)
            {
                _triangle[first][first - 1] = 0;
            }

            if (first == last)
            {
                (last, sweeps) = (last - 1, 0);
            }
            else if (++sweeps > MostSweepsForOneRoot)
            {
                throw new ComputationException("The roots of the linearised model could not be found.");
            }
            else
            {
                // An odd shift now and then breaks the cycles that a symmetric spectrum can cause.
                Sweep(first, last, sweeps % 10 == 0 ? _triangle[last][last] + _triangle[last][last - 1].Magnitude : Shift(last));
            }
        }
    }

    /// <summary>Wilkinson's shift: the root of the last two rows and columns that is nearer to the corner.</summary>
    private Complex Shift(int last)
    {
        Complex corner = _triangle[last][last];
        Complex half = (_triangle[last - 1][last - 1] - corner) / 2;
        Complex root = Complex.Sqrt(half * half + _triangle[last][last - 1] * _triangle[last - 1][last]);
        return corner + ((half + root).Magnitude < (half - root).Magnitude ? half + root : half - root);
    }

    private void Sweep(int first, int last, Complex shift)
    {
        Rotate(first, _triangle[first][first] - shift, _triangle[first + 1][first], first, Math.Min(first + 2, last));
        for (int k = first + 1; k < last; k++)
        {
            Rotate(k, _triangle[k][k - 1], _triangle[k + 1][k - 1], k - 1, Math.Min(k + 2, last));
            _triangle[k + 1][k - 1] = 0;
        }
    }

    /// <summary>The similarity in coordinates k and k + 1 that turns the vector (a, b) onto the first of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rotate(int k, Complex a, Complex b, int firstColumn, int lastRow)
    {
        if (b == Complex.Zero)
        {
            return;
        }

        double length = double.Hypot(a.Magnitude, b.Magnitude);
        (Complex c, Complex s) = (a / length, b / length);
        for (int column = firstColumn; column < _size; column++)
        {
            Mix(ref _triangle[k][column], ref _triangle[k + 1][column], Complex.Conjugate(c), Complex.Conjugate(s));
        }

        for (int row = 0; row <= lastRow; row++)
        {
            Mix(ref _triangle[row][k], ref _triangle[row][k + 1], c, s);
        }

        for (int row = 0; row < _size; row++)
        {
            Mix(ref _basis[k][row], ref _basis[k + 1][row], c, s);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix(ref Complex x, ref Complex y, Complex c, Complex s) =>
        (x, y) = (c * x + s * y, Complex.Conjugate(c) * y - Complex.Conjugate(s) * x);
}
