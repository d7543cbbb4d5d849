namespace Estimation.Simulation.Solver;

/// <summary>The functions of the model language, meant for <c>using static</c>.</summary>
internal static class Functions
{
    public static Expr Exp(Expr power) => Operation.Of(Operator.Exp, power);

    public static Expr Log(Expr value) => Operation.Of(Operator.Log, value);

    public static Expr Pow(Expr value, Expr exponent) => Operation.Of(Operator.Power, value, exponent);

    public static Expr Min(Expr first, Expr second) => Operation.Of(Operator.Min, first, second);

    public static Expr Max(Expr first, Expr second) => Operation.Of(Operator.Max, first, second);

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate((Expr)0, (sum, term) => sum + term);

    /// <summary>
    /// <c>(sum share * input^rho)^(1/rho)</c> with <c>rho = 1 - 1/elasticity</c> and the shares divided by their sum.
    /// Value and derivatives are smooth through an elasticity of 1, where it is Cobb-Douglas.
    /// The elasticity and the shares may not depend on an endogenous variable.
    /// </summary>
    public static Expr Ces(Expr elasticity, params IReadOnlyList<(Expr Share, Expr Input)> inputs)
    {
        Expr total = Sum(inputs.Select(input => input.Share));
        return Operation.Of(
            Operator.PowerMean,
            [1 - 1 / elasticity, .. inputs.Select(input => input.Share / total), .. inputs.Select(input => input.Input)]);
    }

    /// <summary>
    /// The partial derivative, such as a marginal product. It is taken with respect to a symbol at one date, or to the very
    /// object from which <paramref name="of"/> was built, such as the effective labour that went into a CES.
    /// </summary>
    public static Expr Derivative(Expr of, Expr withRespectTo) => new Differentiator(withRespectTo).Of(of);
}
