namespace Estimation.Econometrics;

/// <summary>How each unit's number of lagged differences is chosen.</summary>
public enum LagChoice
{
    /// <summary>Every unit has the stated number.</summary>
    Fixed,

    /// <summary>By Akaike's criterion, from none up to the stated number.</summary>
    Aic,

    /// <summary>By Schwarz's criterion, from none up to the stated number.</summary>
    Bic,
}

/// <summary>What becomes of a series that is constant, a straight line or otherwise fitted exactly.</summary>
public enum UntestableSeries
{
    /// <summary>It counts as a panel with p = 1, as in Stata.</summary>
    ScoreOne,

    /// <summary>It is left out of all four statistics.</summary>
    LeaveOut,
}

/// <summary>The settings of a Fisher-type panel unit-root test.</summary>
public sealed record UnitRootOptions
{
    /// <summary>The number of lagged differences, or the most that <see cref="LagChoice"/> may choose.</summary>
    public required int Lags { get; init; }

    /// <summary>Whether each unit's regression has a linear trend beside its constant.</summary>
    public bool Trend { get; init; }

    /// <summary>How each unit's number of lags is chosen.</summary>
    public LagChoice LagChoice { get; init; }

    /// <summary>Whether each period's mean over the units is subtracted first, against shocks common to all.</summary>
    public bool Demean { get; init; }

    /// <summary>Whether L* has Choi's (2001) constant, with 5M + 4, in place of Stata's, with 5M + 3.</summary>
    public bool ChoiConstant { get; init; }

    /// <summary>What becomes of a series that cannot be tested.</summary>
    public UntestableSeries Untestable { get; init; }
}
