using Estimation.Econometrics.Algebra;
using Estimation.Econometrics.Panels;

namespace Estimation.Econometrics.Regressions.Absorption;

/// <summary>The normal equations of the other effects once the largest is projected out: <c>B'B - B'A A'B</c>.</summary>
internal sealed class ReducedSystem
{
    // A level that meets at least this share of the other columns is cheaper to update with vector instructions.
    private const double DenseShare = 0.25;

    private readonly LevelColumns[] _others;
    private readonly int[] _offsets;
    private readonly double[][] _matrix;

    // B'a for one column a of the largest effect, and where it is not zero.
    private readonly double[] _overlap;
    private readonly bool[] _isMet;
    private readonly List<int> _met = [];

    private ReducedSystem(LevelColumns[] others)
    {
        _others = others;
        _offsets = new int[others.Length + 1];
        for (int i = 0; i < others.Length; i++)
        {
            _offsets[i + 1] = _offsets[i] + others[i].Factor.LevelCount;
        }

        int size = _offsets[^1];
        _matrix = Vectors.Zeros(size, size);
        _overlap = new double[size];
        _isMet = new bool[size];
    }

    public static double[][] Of(LevelColumns[] largest, LevelColumns[] others)
    {
        var system = new ReducedSystem(others);
        for (int i = 0; i < others.Length; i++)
        {
            for (int j = 0; j < others.Length; j++)
            {
                system.AddProducts(i, j);
            }
        }

        RowGroups levels = largest[0].Factor.Group();
        foreach (LevelColumns columns in largest)
        {
            for (int level = 0; level < levels.Count; level++)
            {
                system.MeasureOverlap(columns.Values, levels[level]);
                system.SubtractOverlap(columns.Scales[level] * columns.Scales[level]);
            }
        }

        return system.Scaled();
    }

    // The sums so far are of the others' values as they are stored, before each level's scale.
    private double[][] Scaled()
    {
        double[] scales = new double[_matrix.Length];
        for (int i = 0; i < _others.Length; i++)
        {
            _others[i].Scales.CopyTo(scales, _offsets[i]);
        }

        for (int i = 0; i < scales.Length; i++)
        {
            for (int j = 0; j < scales.Length; j++)
            {
                _matrix[i][j] *= scales[i] * scales[j];
            }
        }

        return _matrix;
    }

    private void AddProducts(int first, int second)
    {
        LevelColumns a = _others[first], b = _others[second];
        int[] codesOfA = a.Factor.Codes, codesOfB = b.Factor.Codes;
        for (int row = 0; row < codesOfA.Length; row++)
        {
            _matrix[_offsets[first] + codesOfA[row]][_offsets[second] + codesOfB[row]] += a.Values[row] * b.Values[row];
        }
    }

    private void MeasureOverlap(double[] values, ReadOnlySpan<int> rows)
    {
        for (int i = 0; i < _others.Length; i++)
        {
            int[] codes = _others[i].Factor.Codes;
            double[] otherValues = _others[i].Values;
            foreach (int row in rows)
            {
                int position = _offsets[i] + codes[row];
                _overlap[position] += values[row] * otherValues[row];
                if (!_isMet[position])
                {
                    _isMet[position] = true;
                    _met.Add(position);
                }
            }
        }
    }

    private void SubtractOverlap(double squaredScale)
    {
        bool dense = _met.Count >= DenseShare * _overlap.Length;
        foreach (int i in _met)
        {
            double multiple = -squaredScale * _overlap[i];
            if (dense)
            {
                Vectors.AddScaled(_matrix[i], multiple, _overlap);
                continue;
            }

            foreach (int j in _met)
            {
                _matrix[i][j] += multiple * _overlap[j];
            }
        }

        foreach (int i in _met)
        {
            _overlap[i] = 0;
            _isMet[i] = false;
        }

        _met.Clear();
    }
}
