using static Estimation.Simulation.Solver.Functions;

namespace Estimation.Simulation.Solver;

/// <summary>
/// Symbolic derivatives with respect to one quantity. A part shared by several formulas is differentiated once.
/// </summary>
internal sealed class Differentiator(Expr target)
{
    private static readonly Expr Zero = 0;
    private static readonly Expr One = 1;

    private readonly Dictionary<Expr, Expr> _known = [];

    public Expr Of(Expr formula)
    {
        if (ReferenceEquals(formula, target))
        {
            return One;
        }

        if (formula is not Operation operation || formula.Dates.Union(target.Dates) != formula.Dates)
        {
            return Zero;
        }

        if (!_known.TryGetValue(operation, out Expr? derivative))
        {
            Expr[] slopes = Array.ConvertAll(operation.Operands, Of);
            _known[operation] = derivative = Array.TrueForAll(slopes, IsZero) ? Zero : ChainRule(operation, slopes);
        }

        return derivative;
    }

    public static bool IsZero(Expr formula) => formula is Number { Value: 0 };

    private static Expr ChainRule(Operation f, Expr[] slopes)
    {
        (Expr u, Expr v, Expr du, Expr dv) = (f.Operands[0], f.Operands[^1], slopes[0], slopes[^1]);
        return f.Operator switch
        {
            Operator.Add => du + dv,
            Operator.Subtract => du - dv,
            Operator.Multiply => du * v + u * dv,
            Operator.Divide => (du - f * dv) / v,
            Operator.Negate => -du,
            Operator.Power => v * Pow(u, v - 1) * du + f * Log(u) * dv,
            Operator.Exp => f * du,
            Operator.Log => du / u,
            Operator.Min => Operation.Of(Operator.IfAtMost, u, v, du, dv),
            Operator.Max => Operation.Of(Operator.IfAtMost, v, u, du, dv),
            Operator.IfAtMost => Operation.Of(Operator.IfAtMost, u, f.Operands[1], slopes[2], slopes[3]),
            _ => OfPowerMean(f, slopes),
        };
    }

    /// <summary>Each marginal product is <c>weight * (mean / input)^(1 - rho)</c>, which has no singularity at rho = 0.</summary>
    private static Expr OfPowerMean(Operation mean, Expr[] slopes)
    {
        int count = slopes.Length / 2;
        if (!slopes.Take(1 + count).All(IsZero))
        {
            throw new NotSupportedException("A CES cannot be differentiated with respect to its elasticity or its shares.");
        }

        Expr curvature = 1 - mean.Operands[0];
        return Sum(Enumerable.Range(1, count)
            .Where(i => !IsZero(slopes[count + i]))
            .Select(i => mean.Operands[i] * Pow(mean / mean.Operands[count + i], curvature) * slopes[count + i]));
    }
}
