using Estimation.Contracts.Estimates;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>On synthetic data, the estimates beside the values that generated the data.</summary>
internal sealed class RecoverySection(RunResults run)
{
    private static readonly Digits Four = Digits.Decimals(4);

    private readonly DamageTables _damages = new(run);

    public Section Section()
    {
        Recovered[] recovered = [.. run.Read(TrueParameter.File).Select(Match).OfType<Recovered>()];
        Recovered[] withErrors = [.. recovered.Where(parameter => parameter.StdError > 0)];
        return new Section("Known values", recovered.Length == 0 ? [] :
        [
            $"The synthetic world was generated from known parameters. Of the {withErrors.Length} estimates that have a standard "
            + "error, "
            + $"{withErrors.Count(parameter => Math.Abs(parameter.Miss) <= 2)} are within two of the truth.",
            new Fold("Each estimate beside the truth",
                [Lay("ces", "CES parameters", recovered), Lay("damages", "Damages", recovered)]),
        ]);
    }

    private static Table Lay(string estimates, string subject, Recovered[] recovered) =>
        new($"known-values-{estimates}", $"{subject} beside their true values")
    {
        Stub = "Parameter",
        Columns = ["True", "Estimate", "Std. error", "Miss, in errors"],
        Groups =
        [
            new([.. recovered.Where(parameter => parameter.Truth.Estimates == estimates).Select(parameter => new Row(
                $"{Paper.Label(parameter.Truth.Name)}: {Prose.Words(parameter.Truth.Quantity)}",
                Cell.Number(parameter.Truth.Value, Four),
                Cell.Number(parameter.Estimate, Four),
                Cell.Number(parameter.StdError, Four),
                Cell.Number(parameter.Miss, Digits.Decimals(1))))]),
        ],
        Notes = ["CES fits are by SQP with free returns to scale; damages are those of tables 7 and 8."],
    };

    private Recovered? Match(TrueParameter truth)
    {
        if (truth.Estimates == "ces")
        {
            CesEstimate? fit = run.Ces.FirstOrDefault(row =>
                row is { Method: FitMethod.Sqp, ReturnsToScale: Returns.Free } && row.Layer == truth.Name
                    && row.Quantity == truth.Quantity);
            return fit is null
                ? null
                : new Recovered(truth, fit.Value, double.IsNaN(fit.StdError) ? fit.SandwichStdError : fit.StdError);
        }

        DamageEstimate? term = _damages.Main.FirstOrDefault(fit => fit.About.Outcome == truth.Name)?[truth.Quantity];
        return term is null ? null : new Recovered(truth, term.Estimate, term.StdError);
    }

    private sealed record Recovered(TrueParameter Truth, double Estimate, double StdError)
    {
        public double Miss => StdError > 0 ? (Estimate - Truth.Value) / StdError : double.NaN;
    }
}
