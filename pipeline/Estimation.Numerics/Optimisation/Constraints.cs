namespace Estimation.Numerics.Optimisation;

internal sealed record LinearEquality(double[] Coefficients, double Value);

/// <summary>Bounds, which may be infinite, and linear equalities. Equal bounds hold a parameter fixed.</summary>
internal sealed record Constraints(double[] Lower, double[] Upper, params IReadOnlyList<LinearEquality> Equalities)
{
    private const double EqualityTolerance = 1e-8;

    public int Dimension => Lower.Length;

    public static Constraints None(int dimension) => new(
        [.. Enumerable.Repeat(double.NegativeInfinity, dimension)], [.. Enumerable.Repeat(double.PositiveInfinity, dimension)]);

    /// <summary>The same constraints, with bounds that can be changed apart from these.</summary>
    public Constraints Copy() => this with { Lower = [.. Lower], Upper = [.. Upper] };

    public void Hold(int parameter, double value) => Lower[parameter] = Upper[parameter] = value;

    public bool IsFixed(int parameter) => Lower[parameter] == Upper[parameter];

    public bool IsOnBound(int parameter, double value) => value <= Lower[parameter] || value >= Upper[parameter];

    /// <summary>The parameters that lie on a bound without being fixed there.</summary>
    public IReadOnlyList<int> ActiveBounds(double[] point) =>
        [.. Enumerable.Range(0, Dimension).Where(i => !IsFixed(i) && IsOnBound(i, point[i]))];

    public bool Admit(double[] point) =>
        point.Length == Dimension
        && point.Index().All(x => x.Item >= Lower[x.Index] && x.Item <= Upper[x.Index])
        && Equalities.All(equality => Holds(equality, point));

    private static bool Holds(LinearEquality equality, double[] point)
    {
        double[] terms = [.. equality.Coefficients.Zip(point, (coefficient, x) => coefficient * x)];
        return Math.Abs(terms.Sum() - equality.Value) <= EqualityTolerance * terms.Sum(Math.Abs);
    }
}
