using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.Diff;

/// <summary>The effects of a diff: how far the estimates and the SCC moved.</summary>
internal sealed class EstimateSections(RunDiff diff)
{
    private const int OthersShown = 5;
    private const int MovesDrawn = 15;

    private const string MoveNote =
        "Standard errors in parentheses. The move is the change over the old standard error, or the new one where the old run "
        + "has none. It is a yardstick and no test, since the runs share data.";

    public Section Scc() => new("Social cost of carbon", diff.Scc is not { } models ? [] :
    [
        new Table("scc", "Social cost of carbon, $/tCO₂")
        {
            Stub = "Model",
            Columns = [new("SCC", "Old"), new("95% interval", "Old"), new("SCC", "New"), new("95% interval", "New"), "Change", "Change, %"],
            Groups = [new RowGroup([.. models.Select(SccRow)])],
            Origin = diff.Origin,
        },
        new Table("scc-by-asset", "The SCC by the asset that is damaged, $/tCO₂")
        {
            Stub = "Asset",
            Columns = ["Old", "New", "Change"],
            Groups = [new RowGroup([.. (diff.SccByAsset ?? []).Where(move => move.Estimate.IsMain && HasMoved(move)).Select(AssetRow)])],
            Origin = diff.Origin,
        },
    ]);

    public Section Estimates() => new(
        "Estimates",
        [
            LargestMoves(),
            .. Family("damages", "Damages", diff.Damages),
            .. Family("ces", "CES layers", diff.Ces),
            .. diff is { Damages: null, Ces: null }
                ? Family("calibration", "Calibration", diff.Calibration)
                : [new Fold("The calibration's parameters that moved", [MoveTable("calibration", "Calibration", Moved(diff.Calibration))])],
        ]);

    /// <summary>The moves that can be measured in standard errors, the largest first.</summary>
    public static IEnumerable<EstimateMove> Ranked(IEnumerable<EstimateMove> moves) =>
        Moved(moves).Where(move => double.IsFinite(move.InStdErrors)).OrderByDescending(move => Math.Abs(move.InStdErrors));

    public static IEnumerable<EstimateMove> Moved(IEnumerable<EstimateMove>? moves) => (moves ?? []).Where(HasMoved);

    public static string FullName(EstimateMove move) =>
        move.Estimate.Specification.Length == 0 ? move.Estimate.Item : $"{Prose.Label(move.Estimate.Subject)}: {Prose.Words(move.Estimate.Item)}";

    private static bool HasMoved(EstimateMove move) => move.Status != ChangeStatus.Same;

    private static Cell Dollars(double value) => Cell.Number(value, Digits.Decimals(2));

    private static Row SccRow(EstimateMove move)
    {
        static Cell[] Side(Estimate? scc) =>
            scc is null ? [Cell.Blank, Cell.Blank] : [Dollars(scc.Value), Cell.Interval(scc.Lower, scc.Upper, Digits.Decimals(1))];

        return new Row(
            Prose.Label(move.Estimate.Subject),
            [.. Side(move.Sides.Old), .. Side(move.Sides.New), Dollars(move.Change), Cell.Number(100 * move.RelativeChange, Digits.Decimals(1))]);
    }

    private static Row AssetRow(EstimateMove move) =>
        new(Prose.Label(move.Estimate.Item), Dollars(move.Old), Dollars(move.New), Dollars(move.Change));

    private static Row MoveRow(EstimateMove move)
    {
        static Cell Side(Estimate? estimate) => estimate is null ? Cell.Blank : Cell.Estimate(estimate.Value, estimate.StdError);

        return new Row(
            Prose.Words(move.Estimate.Item),
            Side(move.Sides.Old),
            Side(move.Sides.New),
            move.Status is ChangeStatus.Added or ChangeStatus.Removed ? Cell.Blank : Cell.Number(move.InStdErrors, Digits.Decimals(2)));
    }

    private static string Heading(EstimateMove move) =>
        string.Join("; ", ((string?[])[Prose.Label(move.Estimate.Subject), move.Estimate.Specification, move.Note]).Where(part => part?.Length > 0));

    private Block[] Family(string name, string title, IReadOnlyList<EstimateMove>? all)
    {
        if (all is null)
        {
            return [];
        }

        EstimateMove[] moved = [.. Moved(all)];
        EstimateMove[] others = [.. moved.Where(move => !move.Estimate.IsMain)];
        return
        [
            moved.Length == 0 ? $"{title}: no estimate moved." : $"{title}: {Prose.Count(moved.Length)} of {Prose.Count(all.Count)} estimates differ.",
            MoveTable(name, title, moved.Except(others)) with { Notes = [MoveNote] },
            MoveTable($"{name}-largest", $"{title}: the largest moves in the other specifications", Ranked(others).Take(OthersShown)),
            new Fold($"{title}: all other specifications", [MoveTable($"{name}-others", title, others)]),
        ];
    }

    private Table MoveTable(string name, string title, IEnumerable<EstimateMove> moves) => new($"moves-{name}", title)
    {
        Columns = ["Old", "New", "Move, std. errors"],
        Groups = [.. moves.GroupBy(Heading).Select(group => new RowGroup([.. group.Select(MoveRow)], group.Key))],
        Origin = diff.Origin,
    };

    private Figure LargestMoves()
    {
        EstimateMove[] moves = [.. Ranked(diff.Estimates.Where(move => move.Estimate.IsMain)).Take(MovesDrawn)];
        Mark[] marks = [Rule.AtY(0), new Bars("", [.. moves.Select((move, i) => new Point(i, move.InStdErrors))])];
        var panel = new Panel("", Axis.Of(moves.Select(FullName)), "Move, in standard errors", marks) { Horizontal = true };
        return new Figure("largest-moves", "The main estimates that moved most", [panel]) { Stacked = true, Origin = diff.Origin };
    }
}
