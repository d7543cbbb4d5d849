using Estimation.Contracts;

namespace Estimation.Reporting;

/// <summary>The words that mark a table, figure or page whose data are not real.</summary>
internal static class OriginMark
{
    public static string? Label(DataOrigin origin) => origin switch
    {
        DataOrigin.Synthetic => "synthetic data",
        DataOrigin.StandIn => "stand-in data",
        _ => null,
    };

    public static string Append(string title, DataOrigin origin) => Label(origin) is { } label ? $"{title} ({label})" : title;
}
