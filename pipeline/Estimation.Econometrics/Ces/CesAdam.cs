using Estimation.Numerics.Optimisation;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// Fits by Adam, which knows no constraints: the shares are the softmax of free numbers, and <c>rho = e^lambda - 1</c>
/// (Benmir, Mori, Roman and Tarsia 2024, equation 2). An instance serves one thread.
/// </summary>
internal sealed class CesAdam : IObjective
{
    // These maps are flat near a bound, so a search that began there would not move. It begins this far inside.
    private const double Margin = 0.01;

    private readonly IObjective _objective;
    private readonly CesNode[] _nodes;
    private readonly Adam _adam;
    private readonly double[] _free;
    private readonly double[] _parameters;

    public CesAdam(IObjective objective, CesLayout layout, AdamOptions options)
    {
        _objective = objective;
        _nodes = [.. layout.Nodes];
        _adam = new Adam(this, layout.Count, options);
        _free = new double[layout.Count];
        _parameters = new double[layout.Count];
    }

    public Minimum Minimise(Span<double> parameters)
    {
        parameters.CopyTo(_free);
        foreach (CesNode node in _nodes)
        {
            foreach (ref double share in _free.AsSpan(node.Shares))
            {
                share = Math.Log(Math.Max(share, Margin));
            }

            _free[node.Rho] = Math.Log(Math.Max(1 + parameters[node.Rho], Margin));
        }

        Minimum minimum = _adam.Minimise(_free);
        Constrain(_free, parameters);
        return minimum;
    }

    double IObjective.Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
    {
        Constrain(point, _parameters);
        double value = _objective.Evaluate(_parameters, gradient, []);
        foreach (CesNode node in _nodes)
        {
            // The softmax's chain rule has a second term, the share-weighted sum of these slopes, which is zero here.
            for (int share = node.FirstShare; share < node.Rho; share++)
            {
                gradient[share] *= _parameters[share];
            }

            double rho = _parameters[node.Rho];
            gradient[node.Rho] *= rho < CesLayout.LargestRho || gradient[node.Rho] > 0 ? 1 + rho : 0;
        }

        return value;
    }

    private void Constrain(ReadOnlySpan<double> free, Span<double> parameters)
    {
        free.CopyTo(parameters);
        foreach (CesNode node in _nodes)
        {
            double total = 0;
            foreach (ref double share in parameters[node.Shares])
            {
                total += share = Math.Exp(share);
            }

            foreach (ref double share in parameters[node.Shares])
            {
                share /= total;
            }

            parameters[node.Rho] = Math.Min(Math.Exp(free[node.Rho]) - 1, CesLayout.LargestRho);
        }
    }
}
