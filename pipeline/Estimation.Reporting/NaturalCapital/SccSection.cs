using Estimation.Contracts.NaturalCapital;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>The social cost of carbon: its level, its uncertainty and its parts.</summary>
internal sealed class SccSection(RunResults run)
{
    private static readonly Digits Cents = Digits.Decimals(2);

    private string InBaseYear => run.Calibration is { } calibration ? $" in {calibration.BaseYear}" : "";

    public IEnumerable<Block> Blocks() => [Findings(), Headline(), Distribution(), SpreadBySource(), ByAsset()];

    public Table Headline()
    {
        SccDistribution? full = run.IntervalOf(SccMeasure.NaturalCapital);
        return new Table("scc", $"Social cost of carbon{InBaseYear}, {Paper.SccUnit}")
        {
            Stub = "Model",
            Columns = ["Elasticity", "SCC", .. full is null ? [] : (Column[])["95% interval", "Median", "Std. dev."]],
            Groups =
            [
                new([.. run.Scc.Select(scc => new Row(
                    Paper.Label(scc.Model),
                    [Cell.Number(scc.Elasticity, Cents), Cell.Number(scc.Scc, Cents),
                        .. Spread(run.IntervalOf(MeasureOf(scc.Model)))]))]),
                new([.. run.SccInterval.Where(
                    row => row is { Source: UncertaintySource.All, Measure: SccMeasure.Gap or SccMeasure.GapPercent })
                    .Select(gap => new Row(Words(gap.Measure), [Cell.Blank, Cell.Number(gap.Point, Cents), .. Spread(gap)]))]),
            ],
            Notes =
            [
                "The steady state, with the elasticity of substitution between the inputs to output as shown.",
                .. full is null ? [] : (string[])[Draws(full)],
                .. run.Scc.Where(scc => scc.Note is not null).Select(scc => $"{Paper.Label(scc.Model)}: {scc.Note}"),
            ],
        };

        static Cell[] Spread(SccDistribution? draws) =>
            draws is null ? [] : [Cell.Interval(draws.Lower, draws.Upper, Cents), Cell.Number(draws.Median, Cents),
                Cell.Number(draws.StdDev, Cents)];
    }

    private string Findings()
    {
        if (run.SccOf(ModelVariant.NaturalCapital) is not { Scc: > 0 } full
            || run.SccOf(ModelVariant.EnergyOnly) is not { Scc: > 0 } benchmark)
        {
            return "";
        }

        SteadyStateValue? asInPaper = run.SteadyState.FirstOrDefault(
            row => row is { Model: ModelVariant.NaturalCapital, Elasticity: Paper.Elasticity, Quantity: Quantities.Scc,
                Value: > 0 });
        return $"With all natural capital, a tonne of CO₂ emitted{InBaseYear} costs {Prose.Dollars(full.Scc)}. That is "
            + $"{Prose.Percent(Math.Abs((full.Scc / benchmark.Scc) - 1))} {(full.Scc >= benchmark.Scc ? "more" : "less")} than "
            + "the "
            + $"{Prose.Dollars(benchmark.Scc)} of a model whose only natural input is energy."
            + (asInPaper is null || full.Elasticity == Paper.Elasticity ? ""
                : $" The paper simulates with an elasticity of {Prose.Setting(Paper.Elasticity)} where this run has "
                + $"{Prose.Number(full.Elasticity)}. At the paper's value the first figure is {Prose.Dollars(asInPaper.Value)}.");
    }

    private Figure Distribution()
    {
        IReadOnlyList<SccDraw> draws = run.Read(NaturalCapitalFiles.SccDraws);
        (double[] full, double[] benchmark, double[] gap) =
            (Finite(draw => draw.Scc), Finite(draw => draw.SccEnergyOnly), Finite(draw => draw.Gap));
        return new Figure("scc-distribution", "The SCC over resamples of countries",
        [
            new Panel("Both models", Trimmed(Paper.SccUnit, [.. full, .. benchmark]), "% of draws",
            [
                new Histogram(Paper.Label(ModelVariant.NaturalCapital), full),
                new Histogram(Paper.Label(ModelVariant.EnergyOnly), benchmark),
                Rule.AtX(run.SccOf(ModelVariant.NaturalCapital)?.Scc ?? double.NaN, "Point estimate"),
            ]),
            new Panel("All natural capital less energy only", Trimmed(Paper.SccUnit, gap), "% of draws",
                [new Histogram("Gap", gap), Rule.AtX(run.IntervalOf(SccMeasure.Gap)?.Point ?? double.NaN, "Point estimate")]),
        ])
        {
            Notes = [$"Draws with a value: {Prose.Count(full.Length)} of {Prose.Count(draws.Count)}. Each axis leaves out the "
            + "lowest and the highest 0.5% of them."],
        };

        double[] Finite(Func<SccDraw, double> value) => [.. draws.Select(value).Where(double.IsFinite)];
    }

    private static Axis Trimmed(string label, double[] values)
    {
        double[] sorted = [.. values.Order()];
        int tail = sorted.Length / 200;
        return tail == 0 ? label : new Axis(label) { Min = sorted[tail], Max = sorted[^(tail + 1)] };
    }

    private Table SpreadBySource() => new("scc-uncertainty", $"Where the spread of the SCC comes from, {Paper.SccUnit}")
    {
        Stub = "Estimates that vary",
        Columns = ["95% interval", "Std. dev.", "Variance, % of all", "Draws solved"],
        Groups =
        [
            .. run.SccInterval.Where(row => row.Measure != SccMeasure.GapPercent).GroupBy(row => row.Measure)
                .Select(measure => new RowGroup(
                [.. measure.Select(row => new Row(
                    row.Source switch { UncertaintySource.All => "All", UncertaintySource.Damages => "Damages",
                        _ => "Elasticities and shares" },
                    Cell.Interval(row.Lower, row.Upper, Cents),
                    Cell.Number(row.StdDev, Cents),
                    Cell.Count(100 * row.VarianceShare),
                    Cell.Count(row.Solved)))],
                Words(measure.Key))),
        ],
        Notes = ["The other estimates stay at their point values. The two sources interact, so their variances need not sum to "
        + "the whole."],
    };

    private Figure ByAsset()
    {
        IReadOnlyList<AssetScc> parts = run.Read(NaturalCapitalFiles.SccByAsset);
        List<string> assets =
            [.. parts.OrderBy(part => part.Model).ThenByDescending(part => part.Scc).Select(part => part.Asset).Distinct()];
        Mark[] bars =
        [
            .. parts.GroupBy(part => part.Model)
                .Select(model =>
                    new Bars(Paper.Label(model.Key), [.. model.Select(part => new Point(assets.IndexOf(part.Asset), part.Scc))])),
        ];
        return new Figure("scc-by-asset", "The SCC by the asset that is damaged",
            [new Panel("", Axis.Of(assets.Select(Paper.Label)), Paper.SccUnit, bars) { Horizontal = true }])
        {
            Notes = ["Each model's bars sum to its SCC."],
        };
    }

    private static string Draws(SccDistribution draws) =>
        $"The interval comes from {Prose.Count(draws.Draws)} resamples of countries, on each of which all damages and CES layers "
        + "were "
        + $"estimated again: {Prose.Count(draws.Solved)} solved, {Prose.Count(draws.Infeasible)} had no steady state and "
        + $"{Prose.Count(draws.Failed)} failed. In {Prose.Count(draws.AtBound)}, a share or an elasticity was at a bound. It "
        + "covers "
        + "sampling error only, not the choice of model or of discount factor.";

    private static SccMeasure MeasureOf(ModelVariant model) =>
        model == ModelVariant.NaturalCapital ? SccMeasure.NaturalCapital : SccMeasure.EnergyOnly;

    private static string Words(SccMeasure measure) => measure switch
    {
        SccMeasure.NaturalCapital => Paper.Label(ModelVariant.NaturalCapital),
        SccMeasure.EnergyOnly => Paper.Label(ModelVariant.EnergyOnly),
        SccMeasure.Gap => "Gap",
        _ => "Gap, % of energy only",
    };
}
