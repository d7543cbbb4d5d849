using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Estimation.Contracts.Settings;

/// <summary>The numbers that a <c>[Range]</c> allows. A bound at the end of its type's range means no bound.</summary>
internal sealed record Interval(double? Lower, bool LowerIsOpen, double? Upper, bool UpperIsOpen)
{
    public static Interval Of(RangeAttribute range) =>
        new(Bound(range.Minimum), range.MinimumIsExclusive, Bound(range.Maximum), range.MaximumIsExclusive);

    public bool Contains(double value) =>
        !(value < Lower || value > Upper || (LowerIsOpen && value == Lower) || (UpperIsOpen && value == Upper));

    public override string ToString()
    {
        string?[] parts =
        [
            Lower is null ? null : FormattableString.Invariant($"{(LowerIsOpen ? "above" : "at least")} {Lower}"),
            Upper is null ? null : FormattableString.Invariant($"{(UpperIsOpen ? "below" : "at most")} {Upper}"),
        ];
        return string.Join(" and ", parts.OfType<string>());
    }

    private static double? Bound(object bound)
    {
        double value = Convert.ToDouble(bound, CultureInfo.InvariantCulture);
        return Math.Abs(value) >= int.MaxValue ? null : value;
    }
}
