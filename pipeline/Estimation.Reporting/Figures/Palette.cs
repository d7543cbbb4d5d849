using OxyPlot;

namespace Estimation.Reporting.Figures;

/// <summary>How the marks with one label look. Dashes and markers repeat what colour says, for print without colour.</summary>
internal sealed record MarkStyle(OxyColor Colour, double[]? Dashes, MarkerType Marker);

/// <summary>Gives each label of a figure its style, in Okabe and Ito's colours for readers with colour blindness.</summary>
internal sealed class Palette(Figure figure)
{
    public static readonly OxyColor Ink = OxyColor.Parse("#22272e");
    public static readonly OxyColor Grey = OxyColor.Parse("#5d6670");
    public static readonly OxyColor Grid = OxyColor.Parse("#e6e8ea");

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
    private static readonly double[]?[] Dashes = [null, [4, 1.5], [1.2, 1.2], [5, 1.2, 1.2, 1.2]];
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>The first mark with each label: the series, then the rules.</summary>
    public IReadOnlyList<Mark> Legend { get; } =
    [
        .. figure.Panels.Where(panel => !panel.IsEmpty).SelectMany(panel => panel.Marks)
            .Where(mark => mark.Label.Length > 0 && mark is not (Series { Points: [] } or Rule { Value: double.NaN }))
            .DistinctBy(mark => mark.Label)
            .OrderBy(mark => mark is Rule),
    ];

    public MarkStyle StyleOf(Mark mark)
    {
        int index =
            Legend.Where(entry => entry is Rule == mark is Rule).Select(entry => entry.Label).ToList().IndexOf(mark.Label);
        return mark is Rule
            ? new MarkStyle(
                Grey, index < 0 ? null : [.. Dashes[1 + (index % 3)]!.Select(length => 1.5 * length)], MarkerType.None)
            : SeriesStyle(Math.Max(index, 0));
    }

    private static MarkStyle SeriesStyle(int index) =>
        new(OxyColor.Parse(Colours[index % Colours.Length]), Dashes[index % Dashes.Length], Markers[index % Markers.Length]);
}
