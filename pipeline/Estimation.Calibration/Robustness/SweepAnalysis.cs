using Estimation.Contracts;
using Estimation.Contracts.Sweep;
using MathNet.Numerics.Statistics;

namespace Estimation.Calibration.Robustness;

/// <summary>Which choices of a sweep matter for the SCC.</summary>
internal sealed class SweepAnalysis(IReadOnlyList<string> choices, IReadOnlyList<SweepRow> rows)
{
    private const char Separator = '\0';

    /// <summary>The choices by their median range. A median, because a few combinations near a bound can have any SCC.</summary>
    public IReadOnlyList<ChoiceEffect> Ranking() =>
    [
        .. choices.Select(EffectOfChoice).Concat(rows.Select(row => row.Combination.Omission?.Kind).OfType<LeftOut>().Distinct().Select(EffectOfOmitting))
            .OrderByDescending(effect => effect.MedianRange)
            .Select((effect, position) => effect with { Rank = position + 1 }),
    ];

    /// <summary>The median and the 5th and 95th percentiles of the SCC: over all combinations, then under each option.</summary>
    public IReadOnlyList<OptionSummary> Options()
    {
        // A country left out of the baseline only would count the baseline's options many times over.
        SweepRow[] crossed = [.. rows.GroupBy(row => row.Combination.Omission).GroupBy(group => group.Count()).MaxBy(size => size.Key)!.SelectMany(group => group)];
        return
        [
            Summarise(SweepFiles.AllCombinations, SweepFiles.AllCombinations, rows),
            .. choices.SelectMany((choice, i) =>
                crossed.GroupBy(row => row.Combination.Options[i]).Select(option => Summarise(choice, option.Key, [.. option]))),
            .. crossed.Where(row => row.Combination.Omission is not null).GroupBy(row => row.Combination.Omission!)
                .Select(omission => Summarise(NameOf(omission.Key.Kind), omission.Key.Name, [.. omission])),
        ];
    }

    private static string NameOf(LeftOut kind) => $"{Names.InFiles(kind)}_left_out";

    private static OptionSummary Summarise(string choice, string option, IReadOnlyList<SweepRow> members)
    {
        double[] sccs = [.. members.Select(row => row.Outcome.Scc).OfType<double>()];
        return new OptionSummary(choice, option, members.Count, members.Count - sccs.Length, At(0.05), At(0.5), At(0.95));

        double At(double probability) => sccs.QuantileCustom(probability, QuantileDefinition.R7);
    }

    private static ChoiceEffect Effect(string name, int options, IEnumerable<IEnumerable<SweepRow>> comparisons)
    {
        double[] ranges =
        [
            .. comparisons.Select(alike => alike.Select(row => row.Outcome.Scc).OfType<double>().ToArray())
                .Where(sccs => sccs.Length > 1)
                .Select(sccs => sccs.Max() - sccs.Min()),
        ];
        return new ChoiceEffect(0, name, options, ranges.Length, ranges.Median(), ranges.Mean(), ranges.Maximum());
    }

    private ChoiceEffect EffectOfChoice(string choice, int position) => Effect(
        choice,
        rows.Select(row => row.Combination.Options[position]).Distinct().Count(),
        rows.GroupBy(row => (row.Combination.Omission, string.Join(Separator, row.Combination.Options.Where((_, i) => i != position)))));

    private ChoiceEffect EffectOfOmitting(LeftOut kind)
    {
        SweepRow[] members = [.. rows.Where(row => (row.Combination.Omission?.Kind ?? kind) == kind)];
        return Effect(
            NameOf(kind),
            members.Select(row => row.Combination.Omission).Distinct().Count(),
            members.GroupBy(row => string.Join(Separator, row.Combination.Options)));
    }
}
