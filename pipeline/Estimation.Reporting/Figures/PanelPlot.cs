using OxyPlot;
using OxyPlot.Series;

namespace Estimation.Reporting.Figures;

/// <summary>Turns a panel's marks into an OxyPlot model.</summary>
internal sealed class PanelPlot
{
    public const double LineWidth = 1.8;
    public const byte BarAlpha = 215;
    public const byte HistogramAlpha = 100;

    private const byte BandAlpha = 46;
    private const double Margin = 0.05;
    private const double LineMargin = 0.015;
    private const double CategoryWidth = 0.72;
    private const int Crowd = 120;

    private readonly Panel _panel;
    private readonly AxisRange _x;
    private readonly AxisRange _y;
    private readonly PlotModel _model = new() { PlotAreaBorderThickness = new(0), Padding = new(0, 7, 8, 0) };

    private PanelPlot(Panel panel)
    {
        _panel = panel;
        _x = AxisRange.Of(
            panel.X, panel.Marks.SelectMany(XValues), panel.Marks.All(mark => mark is Line or Rule) ? LineMargin : Margin);
        double[] values = [.. panel.Marks.SelectMany(YValues)];
        bool fromZero = panel.Marks.Any(mark => mark is Bars or Histogram) && !values.Any(value => value < 0) && !panel.Y.Log;
        _y = AxisRange.Of(fromZero ? panel.Y with { Min = panel.Y.Min ?? 0 } : panel.Y, values, Margin);
    }

    private int Bins => Math.Clamp((int)Math.Sqrt(_panel.Marks.OfType<Histogram>().Max(sample => sample.Values.Count)), 8, 40);

    /// <param name="labelWidth">The room for the name of a category down the side.</param>
    public static PlotModel Build(Panel panel, Palette palette, OxySize size, double labelWidth)
    {
        var plot = new PanelPlot(panel);
        plot.AddAxes(size, labelWidth);

        // Rules go below lines and dots, but above what would hide them.
        bool filled = panel.Marks.Any(mark => mark is Histogram or Bars);
        foreach (Mark mark in panel.Marks.OrderBy(mark => mark is Rule == filled))
        {
            plot.Add(mark, palette.StyleOf(mark));
        }

        ((IPlotModel)plot._model).Update(updateData: true);
        return plot._model;
    }

    private void AddAxes(OxySize size, double labelWidth)
    {
        (Axis across, Axis down) = _panel.Horizontal ? (_panel.Y, _panel.X) : (_panel.X, _panel.Y);
        (AxisRange acrossRange, AxisRange downRange) = _panel.Horizontal ? (_y, _x) : (_x, _y);
        double width = size.Width - 20 - (down.Categories?.Max(name => Math.Min(SvgCanvas.WidthOf(name), labelWidth)) ?? 36);
        double slot = width / (across.Categories?.Count + 0.2 ?? 1);
        _model.Axes.Add(PlotAxes.Create(across, acrossRange, across: true, width, slot - 4));
        _model.Axes.Add(PlotAxes.Create(down, downRange, across: false, size.Height - 30, labelWidth));
        _model.Axes[_panel.Horizontal ? 0 : 1].MajorGridlineStyle = LineStyle.Solid;
    }

    private void Add(Mark mark, MarkStyle style)
    {
        switch (mark)
        {
            case Line line:
                AddLine(line, style);
                break;
            case Dots dots:
                AddDots(dots, style);
                break;
            case Bars bars:
                AddBars(bars, style);
                break;
            case Histogram histogram:
                AddHistogram(histogram, style);
                break;
            case Rule { OnX: true } rule when _panel.X.Shows(rule.Value):
                Stroke([At(rule.Value, _y.Min), At(rule.Value, _y.Max)], style.Colour, 1, style.Dashes);
                break;
            case Rule { OnX: false } rule when _panel.Y.Shows(rule.Value):
                Stroke([At(_x.Min, rule.Value), At(_x.Max, rule.Value)], style.Colour, 1, style.Dashes);
                break;
        }
    }

    private void AddHistogram(Histogram histogram, MarkStyle style)
    {
        DataPoint[] steps = [.. Binned(histogram).SelectMany(bin => new[] { At(bin.Lower, bin.Y), At(bin.Upper, bin.Y) })];
        Fill(steps, [At(_x.Min, 0), At(_x.Max, 0)], OxyColor.FromAColor(HistogramAlpha, style.Colour));
        Stroke(steps, style.Colour, 1);
    }

    private void AddLine(Line line, MarkStyle style)
    {
        var shade = OxyColor.FromAColor(BandAlpha, style.Colour);
        foreach (Point[] run in Runs(line.Points, point => Shown(point) && HasInterval(point)))
        {
            Fill(run.Select(point => At(point.X, point.Upper)), run.Select(point => At(point.X, point.Lower)), shade);
        }

        foreach (Point[] run in Runs(line.Points, Shown))
        {
            DataPoint[] points = [.. run.Select(point => At(point.X, point.Y))];
            Stroke(points, style.Colour, LineWidth, style.Dashes);
            Scatter(run.Length == 1 ? points : [], style.Colour, style.Marker, 2.5);
        }
    }

    private void AddDots(Dots dots, MarkStyle style)
    {
        double offset = _panel.X.Categories is null ? 0 : 0.8 * Slot(dots).Offset;
        Point[] points = [.. dots.Points.Where(Shown).Select(point => point with { X = point.X + offset })];
        bool crowded = _panel.Marks.OfType<Dots>().Sum(series => series.Points.Count) > Crowd;
        (MarkerType marker, double radius) = crowded ? (MarkerType.Circle, 1.6) : (style.Marker, 3.4);
        Whiskers(points, crowded ? OxyColor.FromAColor(BandAlpha, style.Colour) : style.Colour);
        Scatter([.. points.Select(point => At(point.X, point.Y))], style.Colour, marker, radius);
    }

    private void AddBars(Bars bars, MarkStyle style)
    {
        (double offset, double width) = Slot(bars);
        Point[] points = [.. bars.Points.Where(Shown).Select(point => point with { X = point.X + offset })];
        foreach (Point bar in points)
        {
            (double from, double to) = (bar.X - (0.46 * width), bar.X + (0.46 * width));
            Fill([At(from, bar.Y), At(to, bar.Y)], [At(from, 0), At(to, 0)], OxyColor.FromAColor(BarAlpha, style.Colour));
        }

        Whiskers(points, Palette.Ink);
    }

    /// <summary>Where a series stands within each category, among the panel's series of its kind.</summary>
    private (double Offset, double Width) Slot<T>(T series)
        where T : Series
    {
        List<string> labels =
            [.. _panel.Marks.OfType<T>().Where(other => other.Points.Count > 0).Select(other => other.Label).Distinct()];
        double width = CategoryWidth / Math.Max(1, labels.Count);
        return ((labels.IndexOf(series.Label) - ((labels.Count - 1) / 2.0)) * width, width);
    }

    private void Whiskers(IEnumerable<Point> points, OxyColor colour)
    {
        IEnumerable<DataPoint> segments = points.Where(HasInterval)
            .SelectMany(point => new[] { At(point.X, point.Lower), At(point.X, point.Upper), DataPoint.Undefined });
        Stroke([.. segments], colour, 1.4);
    }

    private void Stroke(DataPoint[] points, OxyColor colour, double width, double[]? dashes = null)
    {
        if (points.Length > 1)
        {
            var line = new LineSeries { Color = colour, StrokeThickness = width, Dashes = dashes, MinimumSegmentLength = 1 };
            line.Points.AddRange(points);
            _model.Series.Add(line);
        }
    }

    private void Fill(IEnumerable<DataPoint> top, IEnumerable<DataPoint> bottom, OxyColor colour)
    {
        var area =
            new AreaSeries { Fill = colour, Color = OxyColors.Transparent, StrokeThickness = 0, MinimumSegmentLength = 0.5 };
        area.Points.AddRange(top);
        area.Points2.AddRange(bottom);
        _model.Series.Add(area);
    }

    private void Scatter(DataPoint[] points, OxyColor colour, MarkerType marker, double radius)
    {
        if (points.Length > 0)
        {
            // A square of the same radius would look larger than the other markers.
            double size = marker == MarkerType.Square ? 0.88 * radius : radius;
            var scatter = new ScatterSeries { MarkerType = marker, MarkerFill = colour, MarkerStrokeThickness = 0 };
            scatter.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y, size)));
            _model.Series.Add(scatter);
        }
    }

    /// <summary>Each bin's edges and its percentage of all the values, those beyond the axis included.</summary>
    private IEnumerable<Point> Binned(Histogram histogram) =>
        from bin in Enumerable.Range(0, Bins)
        let lower = _x.At((double)bin / Bins)
        let upper = _x.At((bin + 1.0) / Bins)
        let count = histogram.Values.Count(value => value >= lower && value < upper)
        select new Point(lower, 100.0 * count / Math.Max(1, histogram.Values.Count), lower, upper);

    private static IEnumerable<double> XValues(Mark mark) => mark switch
    {
        Series series => series.Points.Select(point => point.X),
        Histogram histogram => histogram.Values,
        Rule { OnX: true } rule => [rule.Value],
        _ => [],
    };

    private IEnumerable<double> YValues(Mark mark) => mark switch
    {
        Series series => series.Points.Where(Shown)
            .SelectMany(point => (double[])[point.Y, point.Lower, point.Upper, mark is Bars ? 0 : point.Y]),
        Histogram histogram => Binned(histogram).Select(bin => bin.Y),
        Rule { OnX: false } rule => [rule.Value],
        _ => [],
    };

    private bool Shown(Point point) => _panel.X.Shows(point.X) && _panel.Y.Shows(point.Y);

    private DataPoint At(double x, double y) => _panel.Horizontal ? new(_y.Tame(y), _x.Tame(x)) : new(_x.Tame(x), _y.Tame(y));

    private static bool HasInterval(Point point) => !double.IsNaN(point.Lower) && !double.IsNaN(point.Upper);

    private static IEnumerable<Point[]> Runs(IReadOnlyList<Point> points, Func<Point, bool> belongs)
    {
        for (int start = 0; start < points.Count; start++)
        {
            Point[] run = [.. points.Skip(start).TakeWhile(belongs)];
            start += run.Length;
            if (run.Length > 0)
            {
                yield return run;
            }
        }
    }
}
