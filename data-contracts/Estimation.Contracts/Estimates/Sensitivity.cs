namespace Estimation.Contracts.Estimates;

/// <summary>
/// The SCC ($/tCO2) and the output layer's elasticity after one step from a baseline profile to the run's own. Step 0 is the
/// baseline. <c>Scc</c> takes this step with all before it; <c>SccAlone</c> takes only this one. The note explains a gap.
/// </summary>
internal sealed record CorrectionStep(
    int Step, string Label, string Settings, double Scc, double SccEnergyOnly, double SccAlone, double Elasticity, string? Note);
