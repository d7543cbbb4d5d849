using Estimation.Numerics.Optimisation;
using Estimation.Numerics.Resampling;
using static System.FormattableString;

namespace Estimation.Econometrics.Ces;

/// <summary>What a user must know to read a CES fit.</summary>
internal static class CesRemarks
{
    // The 2.5th percentile of fewer draws is simply the smallest of them.
    private const int FewDraws = 40;

    private const double TinyShare = 1e-6;

    public static IEnumerable<string> OnZeros(CesSample sample)
    {
        int rows =
            Enumerable.Range(0, sample.Count).Count(row => sample.Inputs.Any(input => input.Values[row] == CesSample.LogOfZero));
        return rows == 0
            ? []
            : [$"An input is zero in {rows} of {sample.Count} rows. They stay in the fit, where their output needs rho < 0."];
    }

    public static IEnumerable<string> OnUnits(CesFit fit) =>
        fit.Sample.Layout.Nodes.SelectMany(node => node.Members.Select(CesQuantities.Share))
            .Where(share => Math.Abs(fit[share]) < TinyShare && fit.ActiveBounds.All(bound => bound.Quantity != share))
            .Select(share => $"{share} is tiny, but its input may still matter: shares depend on the inputs' units.");

    public static IEnumerable<string> OnFit(CesFit fit, CesSandwich sandwich)
    {
        if (!fit.Converged)
        {
            string cause = fit.Minimum.Exit == ExitReason.IterationLimit ? "ran out of iterations" : "stalled";
            yield return $"The search {cause} before it converged. The numbers show the best point found, not estimates.";
        }

        foreach (ActiveBound bound in fit.ActiveBounds)
        {
            yield return bound.Value switch
            {
                0 => $"{bound} is on its bound: that input adds nothing to the fit.",
                -1 =>
                    $"{bound} is on its bound: perfect substitutes. The elasticity is unbounded, and there is no Wald interval.",
                > 0 => $"{bound} is at the end of the search: the inputs are used in all but fixed proportions.",
                _ => $"{bound} is at the end of the search.",
            };
        }

        if (sandwich.Unidentified.Count > 0)
        {
            string names = string.Join(", ", sandwich.Unidentified);
            yield return $"Other values of {names} fit as well: these data do not identify them.";
        }

        if (sandwich.FewClustersWarning is { } fewClusters)
        {
            yield return $"{fewClusters} The bootstrap's intervals are too narrow as well.";
        }
    }

    /// <summary>Estimates outside what theory allows.</summary>
    public static IEnumerable<string> OnEstimates(IEnumerable<CesQuantity> quantities) =>
        quantities.Select(quantity => (quantity.Name.Split('_')[0], quantity.Value) switch
        {
            ("share", < 0) => Invariant($"{quantity.Name} = {quantity.Value:G4} is negative: output falls as that input rises."),
            (CesQuantities.Rho, < -1) => Invariant(
                $"{quantity.Name} = {quantity.Value:G4} is below -1, past perfect substitutes: the elasticity is unbounded."),
            (CesQuantities.Nu, < 0) => Invariant($"nu = {quantity.Value:G4} is negative: output falls as all inputs rise."),
            (CesQuantities.Scale, double.NaN) =>
                "With these shares the function is undefined where all inputs are 1, so it has no scale.",
            _ => null,
        }).OfType<string>();

    public static IEnumerable<string> OnDraws(CesFit fit, CesSandwich sandwich, BootstrapDraws? draws)
    {
        if (draws is null)
        {
            yield break;
        }

        if (draws.Failed > 0)
        {
            yield return $"{draws.Failed} of {draws.Count + draws.Failed} bootstrap draws failed, and are left out.";
        }

        if (draws.Count < FewDraws)
        {
            yield return $"With only {draws.Count} draws, an interval is just their range.";
        }

        foreach (CesNode node in fit.Sample.Layout.Nodes)
        {
            string elasticity = node.Label(CesQuantities.Elasticity);
            int unbounded = draws.Column(fit.IndexOf(elasticity)).Count(double.IsInfinity);
            if (unbounded > 0 && double.IsFinite(fit[elasticity]) && !sandwich.Unidentified.Contains(elasticity))
            {
                yield return $"{elasticity} is unbounded in {unbounded} of {draws.Count} draws: go by its interval.";
            }
        }
    }
}
