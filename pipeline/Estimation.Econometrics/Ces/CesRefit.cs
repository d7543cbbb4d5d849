namespace Estimation.Econometrics.Ces;

/// <summary>Refits under other row weights, starting at the full sample's fit. An instance serves one thread.</summary>
internal sealed class CesRefit(CesFit fit)
{
    private readonly CesSolver _solver = new(fit.Sample, fit.Method, forDraws: true);
    private readonly CesQuantities _quantities = new(fit.Sample);

    public bool Run(ReadOnlySpan<double> rowWeights, Span<double> quantities)
    {
        _solver.Reweigh(rowWeights);
        if (_solver.Rows.Count < fit.Sample.Layout.FreeCount)
        {
            return false;
        }

        _solver.SearchFrom(fit.Parameters);
        if (_solver.Best.Converged)
        {
            _quantities.Write(_solver.Parameters, _solver.Best.Value, _solver.Rows.TotalWeight, quantities);
        }

        return _solver.Best.Converged;
    }
}
