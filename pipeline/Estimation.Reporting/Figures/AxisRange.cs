namespace Estimation.Reporting.Figures;

/// <summary>The limits of an axis: those that were set, or else its values with a margin.</summary>
internal readonly record struct AxisRange(double Min, double Max, bool Log)
{
    /// <param name="margin">The room left at each end, as a share of the span of the values.</param>
    public static AxisRange Of(Axis axis, IEnumerable<double> values, double margin)
    {
        if (axis.Categories is { } names)
        {
            return new AxisRange(-0.6, names.Count - 0.4, Log: false);
        }

        var scale = new AxisRange(0, 0, axis.Log);
        double[] shown = [.. values.Where(axis.Shows).Select(scale.Straighten).DefaultIfEmpty()];
        double low = axis.Min is { } min && axis.Shows(min) ? scale.Straighten(min) : shown.Min();
        double high = axis.Max is { } max && axis.Shows(max) ? scale.Straighten(max) : shown.Max();

        // Values that differ only by rounding error are drawn as the constant that they are.
        if (high - low <= 1e-9 * Math.Max(Math.Abs(low), Math.Abs(high)))
        {
            double room = low == 0 || axis.Log ? 1 : Math.Abs(low) / 10;
            return new AxisRange(scale.Bend(low - room), scale.Bend(low + room), axis.Log);
        }

        double pad = margin * (high - low);
        return new AxisRange(
            scale.Bend(axis.Min is null ? low - pad : low), scale.Bend(axis.Max is null ? high + pad : high), axis.Log);
    }

    /// <summary>The value a given share of the way along the axis.</summary>
    public double At(double share) => Bend(Straighten(Min) + (share * (Straighten(Max) - Straighten(Min))));

    /// <summary>Brings an infinite or remote value close enough to draw. It stays outside the limits.</summary>
    public double Tame(double value) => Math.Clamp(value, At(-10), At(11));

    private double Straighten(double value) => Log ? Math.Log10(value) : value;

    private double Bend(double value) => Log ? Math.Pow(10, Math.Clamp(value, -300, 300)) : value;
}
