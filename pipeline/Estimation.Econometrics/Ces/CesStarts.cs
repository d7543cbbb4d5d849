using Estimation.Numerics.Resampling;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// Starting values that know nothing of the answer. In the units of <see cref="CesSample"/>, a log scale of zero and equal shares
/// mean that the function passes through the centre of the data, where all inputs earn alike.
/// </summary>
internal static class CesStarts
{
    private const int ScatteredPerAggregate = 8;

    public static IEnumerable<double[]> All(CesLayout layout) =>
        [Substitutes(layout), Complements(layout), Even(layout, 10), Even(layout, 1.1), Even(layout, 0.2), .. Scattered(layout)];

    public static double[] Substitutes(CesLayout layout) => Even(layout, elasticity: 2);

    public static double[] Complements(CesLayout layout) => Even(layout, elasticity: 0.5);

    /// <summary>Shares uniform on the simplex and elasticities between 1/7 and 7, the same in every run.</summary>
    public static IEnumerable<double[]> Scattered(CesLayout layout) =>
        Enumerable.Range(0, ScatteredPerAggregate * layout.Nodes.Count * layout.Nodes.Count)
            .Select(start => new RandomStream(0, "CES starts", start))
            .Select(
                random => Start(layout, () => -Math.Log(random.NextUniform()), () => Math.Exp((4 * random.NextUniform()) - 2)));

    private static double[] Even(CesLayout layout, double elasticity) => Start(layout, () => 1, () => elasticity);

    private static double[] Start(CesLayout layout, Func<double> nextWeight, Func<double> nextElasticity)
    {
        double[] start = new double[layout.Count];
        start[CesLayout.Nu] = layout.Model.ReturnsToScale ?? 1;
        foreach (CesNode node in layout.Nodes)
        {
            double[] weights = [.. node.Members.Select(_ => nextWeight())];
            double total = weights.Sum();
            Array.ConvertAll(weights, weight => weight / total).CopyTo(start, node.FirstShare);
            start[node.Rho] = (1 / nextElasticity()) - 1;
        }

        return start;
    }
}
