namespace Estimation.Econometrics.Ces;

/// <summary>
/// Refits under other row weights, starting at the full sample's fit. A draw that ends far from there may have a better optimum
/// elsewhere, as about one country draw in a hundred does. SQP then also starts at rho's bound and on both sides of Cobb-Douglas.
/// An instance serves one thread.
/// </summary>
internal sealed class CesRefit(CesFit fit)
{
    private const double FarRho = 0.125;

    private readonly CesSolver _solver = new(fit.Sample, fit.Method, CesPrecision.ForDraws);
    private readonly CesQuantities _quantities = new(fit.Sample);
    private readonly CesNode[] _nodes = [.. fit.Sample.Layout.Nodes];
    private readonly double[][] _freshStarts = [.. CesStarts.BothSides(fit.Sample.Layout)];
    private readonly double[] _perfectSubstitutes = new double[fit.Parameters.Length];

    /// <summary>As <see cref="Run(ReadOnlySpan{double}, Span{double})"/>, with fixed returns that were estimated on this draw.</summary>
    public bool Run(ReadOnlySpan<double> rowWeights, double returnsToScale, Span<double> quantities)
    {
        _solver.Hold(CesLayout.Nu, returnsToScale);
        return double.IsFinite(returnsToScale) && Run(rowWeights, quantities);
    }

    /// <summary>Writes the quantities in the order of the fit's names; false if the search failed.</summary>
    public bool Run(ReadOnlySpan<double> rowWeights, Span<double> quantities)
    {
        _solver.Reweigh(rowWeights);
        if (_solver.Rows.Count < fit.Sample.Layout.FreeCount)
        {
            return false;
        }

        _solver.SearchFrom(fit.Parameters);
        if (fit.Method == CesMethod.Sqp && (!_solver.Best.Converged || IsSuspect(_solver.Parameters)))
        {
            SearchAfresh();
        }

        if (_solver.Best.Converged)
        {
            _quantities.Write(_solver.Parameters, _solver.Best.Value, _solver.Rows.TotalWeight, quantities);
        }

        return _solver.Best.Converged;
    }

    private void SearchAfresh()
    {
        (double.IsFinite(_solver.Best.Value) ? _solver.Parameters : fit.Parameters).CopyTo(_perfectSubstitutes, 0);
        _perfectSubstitutes[_nodes[0].Rho] = -1;
        _solver.SearchFrom(_perfectSubstitutes);
        foreach (double[] start in _freshStarts)
        {
            _solver.SearchFrom(start);
        }
    }

    // Where one input has all the shares, rho has no effect, and the search cannot tell that another rho would bring the others back.
    private bool IsSuspect(ReadOnlySpan<double> parameters)
    {
        foreach (CesNode node in _nodes)
        {
            if (Math.Abs(parameters[node.Rho] - fit.Parameters[node.Rho]) > FarRho
                || parameters[node.Shares].Count(0.0) == node.Members.Count - 1)
            {
                return true;
            }
        }

        return false;
    }
}
