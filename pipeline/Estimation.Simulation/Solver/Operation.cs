namespace Estimation.Simulation.Solver;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    Exp,
    Log,
    Min,
    Max,

    /// <summary>The third operand if the first is at most the second, else the fourth: the slope of a kink.</summary>
    IfAtMost,

    /// <summary>Operands: the exponent, then n weights that sum to one, then n inputs.</summary>
    PowerMean,
}

internal sealed class Operation : Expr
{
    private Operation(Operator kind, Expr[] operands)
    {
        Operator = kind;
        Operands = operands;
        Dates = Dates.None;
        foreach (Expr operand in operands)
        {
            Dates = Dates.Union(operand.Dates);
        }
    }

    public Operator Operator { get; }

    public Expr[] Operands { get; }

    public override Dates Dates { get; }

    /// <summary>Drops zeros and ones as it builds, which is what keeps derivatives sparse.</summary>
    public static Expr Of(Operator kind, params Expr[] operands) => (kind, operands) switch
    {
        (Operator.Add, [Number { Value: 0 }, var other]) => other,
        (Operator.Add or Operator.Subtract, [var other, Number { Value: 0 }]) => other,
        (Operator.Subtract, [Number { Value: 0 }, var other]) => -other,
        (Operator.Multiply or Operator.Divide or Operator.Negate, [Number { Value: 0 } zero, ..]) => zero,
        (Operator.Multiply, [_, Number { Value: 0 } zero]) => zero,
        (Operator.Multiply, [Number { Value: 1 }, var other]) => other,
        (Operator.Multiply or Operator.Divide or Operator.Power, [var other, Number { Value: 1 }]) => other,
        (Operator.Power, [_, Number { Value: 0 }]) => 1,
        (Operator.IfAtMost, [_, _, Number { Value: 0 } zero, Number { Value: 0 }]) => zero,
        (_, [Number only]) => Arithmetic.Apply(kind, only.Value, 0),
        (_, [Number left, Number right]) => Arithmetic.Apply(kind, left.Value, right.Value),
        _ => new Operation(kind, operands),
    };

    public Expr With(Converter<Expr, Expr> change) => Of(Operator, Array.ConvertAll(Operands, change));
}
