namespace Estimation.Contracts.Estimates;

/// <summary>A variable as an estimation sees it. <c>Group</c> is a CES layer's name, or <c>damages</c>.</summary>
internal sealed record SummaryStatistic(
    string Group, string Variable, bool InLogs, double Mean, double StdDev, double Min, double Max, int N);

/// <summary>A point of the kernel density of a variable of the damage regressions.</summary>
internal sealed record DensityPoint(string Variable, bool InLogs, double Value, double Density);
