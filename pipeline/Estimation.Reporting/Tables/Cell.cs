namespace Estimation.Reporting.Tables;

/// <summary>One entry of a table. NaN prints as <c>n/a</c> and an infinity as <c>unbounded</c>.</summary>
internal abstract record Cell
{
    public static readonly Cell Blank = new TextCell("");

    public static Cell Text(string? text) => new TextCell(text ?? "");

    /// <summary>A number, to three significant digits unless told otherwise.</summary>
    public static Cell Number(double value, Digits? digits = null) => new NumberCell(value, digits ?? Digits.Significant(3));

    public static Cell Count(double count) => new NumberCell(count, Digits.Decimals(0));

    public static Cell[] Counts(params IEnumerable<int> counts) => [.. counts.Select(count => Count(count))];

    public static Cell PValue(double probability) => new PValueCell(probability);

    /// <summary>An estimate over its standard error, starred if it has a p-value. By default the error sets the digits.</summary>
    public static Cell Estimate(double value, double stdError, double pValue = double.NaN, Digits? digits = null) =>
        new EstimateCell(value, stdError, pValue, digits ?? Digits.ForEstimate(value, stdError));

    /// <summary>An estimate over its interval, where that is too lopsided for a standard error to describe.</summary>
    public static Cell OverInterval(double value, double lower, double upper, Digits digits, Digits intervalDigits) =>
        double.IsNaN(lower) && double.IsNaN(upper)
            ? Number(value, digits)
            : new EstimateCell(value, double.NaN, double.NaN, digits) { Bounds = new(lower, upper, intervalDigits) };

    public static Cell Interval(double lower, double upper, Digits? digits = null) =>
        new IntervalCell(lower, upper, digits ?? Digits.ForEstimate(Math.Max(Math.Abs(lower), Math.Abs(upper)), upper - lower));

    /// <summary>The cell as it is read, before a format escapes it.</summary>
    public abstract PrintedCell Print();
}

/// <summary>A cell's first line, the stars behind it and the line below it.</summary>
internal sealed record PrintedCell(string Main, string Stars = "", string Below = "");

internal sealed record TextCell(string Value) : Cell
{
    public override PrintedCell Print() => new(Value);
}

internal sealed record NumberCell(double Value, Digits Digits) : Cell
{
    public override PrintedCell Print() => new(Digits.Format(Value));
}

internal sealed record PValueCell(double Value) : Cell
{
    public override PrintedCell Print() => new(Value < 0.001 ? "<0.001" : Digits.Decimals(3).Format(Value));
}

internal sealed record EstimateCell(double Value, double StdError, double Probability, Digits Digits) : Cell
{
    public const string StarsKey = "*** p<0.01, ** p<0.05, * p<0.1.";

    /// <summary>Printed in the place of the standard error.</summary>
    public IntervalCell? Bounds { get; init; }

    public static int CountStars(double pValue) => pValue switch { < 0.01 => 3, < 0.05 => 2, < 0.1 => 1, _ => 0 };

    public override PrintedCell Print() => new(
        Digits.Format(Value),
        new string('*', CountStars(Probability)),
        Bounds is not null ? Bounds.Print().Main
        : double.IsNaN(StdError) || !double.IsFinite(Value) ? "" : $"({Digits.Format(StdError)})");
}

internal sealed record IntervalCell(double Lower, double Upper, Digits Digits) : Cell
{
    public override PrintedCell Print() =>
        new(double.IsNaN(Lower) && double.IsNaN(Upper) ? Digits.Missing : $"[{Digits.Format(Lower)}, {Digits.Format(Upper)}]");
}
