using Estimation.Contracts;
using Estimation.Numerics.Optimisation;
using Estimation.Numerics.Resampling;

namespace Estimation.Econometrics.Ces;

/// <summary>A quantity that the fit left on a bound, such as <c>share_forest = 0</c>.</summary>
internal sealed record ActiveBound(string Quantity, double Value)
{
    public override string ToString() => FormattableString.Invariant($"{Quantity} = {Value}");
}

/// <summary>The least-squares fit of a CES function: the best of several starts.</summary>
internal sealed class CesFit
{
    // Adam is the cross-check, and costs a hundred times as much a start.
    private const int AdamStarts = 2;

    private CesFit(CesSample sample, CesMethod method, double[] parameters, Minimum minimum)
    {
        (Sample, Method, Parameters, Minimum) = (sample, method, parameters, minimum);
        Names = CesQuantities.Names(sample.Layout);
        double[] values = new double[Names.Count];
        new CesQuantities(sample).Write(parameters, minimum.Value, sample.Count, values);
        Values = values;

        // The quantities begin with the aggregates' parameters, in the same order.
        ActiveBounds =
        [
            .. sample.Layout.Constraints.ActiveBounds(parameters)
                .Select(parameter => new ActiveBound(Names[parameter - sample.Layout.Top.FirstShare], parameters[parameter])),
        ];
    }

    public CesSample Sample { get; }

    public CesMethod Method { get; }

    /// <summary>In the layout's order and the sample's centred units. <see cref="Values"/> is what to report.</summary>
    public double[] Parameters { get; }

    public Minimum Minimum { get; }

    public bool Converged => Minimum.Converged;

    /// <summary>The quantities' names, in the order of <see cref="Values"/> and of each bootstrap draw.</summary>
    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<double> Values { get; }

    public IReadOnlyList<ActiveBound> ActiveBounds { get; }

    public double this[string quantity] => Values[IndexOf(quantity)];

    /// <exception cref="InputException">The function is undefined on these data, or the method cannot fit the model.</exception>
    public static CesFit Of(CesSample sample, CesMethod method = CesMethod.Sqp)
    {
        CesLayout layout = sample.Layout;
        if (method == CesMethod.Adam && layout.Model.LiftedBounds != CesBounds.None)
        {
            throw new InputException("Adam cannot lift the bounds: they are built into its parameters. Use SQP.");
        }

        var solver = new CesSolver(sample, method);
        foreach (double[] start in method == CesMethod.Sqp ? CesStarts.All(layout) : CesStarts.Even(layout).Take(AdamStarts))
        {
            solver.SearchFrom(start);
        }

        return double.IsFinite(solver.Best.Value)
            ? new CesFit(sample, method, solver.Parameters, solver.Best)
            : throw new InputException($"No CES function gives positive '{layout.Model.Output}' in a row whose inputs are all zero.");
    }

    public int IndexOf(string quantity) => Names.Index().First(name => name.Item == quantity).Index;

    /// <summary>A worker for one thread that refits under other row weights and writes the quantities; false if it fails.</summary>
    public WeightedStatistic NewRefit() => new CesRefit(this).Run;

    /// <exception cref="Numerics.ComputationException">Many draws failed.</exception>
    public BootstrapDraws Resample(BootstrapPlan plan, ResamplingUnits units) => Bootstrap.Resample(plan, units, Names.Count, NewRefit);
}
