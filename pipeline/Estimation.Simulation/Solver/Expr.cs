using System.Runtime.CompilerServices;

namespace Estimation.Simulation.Solver;

/// <summary>
/// A formula in a model's symbols. Expressions are immutable and share their parts. Two are the same only if they are
/// one object, since <c>==</c> states an equation instead of comparing.
/// </summary>
internal abstract class Expr
{
    /// <summary>The periods, counted from now, in which the values that this formula reads become known.</summary>
    public abstract Dates Dates { get; }

    public Expr Next => At(1);

    public Expr Previous => At(-1);

    public static implicit operator Expr(double value) => new Number(value);

    public static Expr operator +(Expr left, Expr right) => Operation.Of(Operator.Add, left, right);

    public static Expr operator -(Expr left, Expr right) => Operation.Of(Operator.Subtract, left, right);

    public static Expr operator *(Expr left, Expr right) => Operation.Of(Operator.Multiply, left, right);

    public static Expr operator /(Expr left, Expr right) => Operation.Of(Operator.Divide, left, right);

    public static Expr operator -(Expr operand) => Operation.Of(Operator.Negate, operand);

    public static Equality operator ==(Expr left, Expr right) => new(left, right);

    [Obsolete("C# demands this operator beside ==, but a model has no use for it.", error: true)]
    public static Equality operator !=(Expr left, Expr right) => throw new NotSupportedException();

    public static Inequality operator >=(Expr left, Expr right) => new(left, right);

    public static Inequality operator <=(Expr left, Expr right) => new(right, left);

    /// <summary>The same formula so many periods later, or earlier if negative.</summary>
    public Expr At(int periods) => periods == 0 ? this : Replace(term => term.Owner.Dated(term.Offset + periods));

    /// <summary>This formula with each dated value replaced. Parameters stay.</summary>
    public Expr Replace(Func<Term, Expr> replacement)
    {
        Dictionary<Expr, Expr> done = [];
        return Visit(this);

        Expr Visit(Expr part) => part switch
        {
            { Dates.IsEmpty: true } => part,
            Term term => replacement(term),
            _ when done.TryGetValue(part, out Expr? known) => known,
            _ => done[part] = ((Operation)part).With(Visit),
        };
    }

    /// <summary>The symbols that the formula reads, once for each date, in order of appearance.</summary>
    public IReadOnlyList<Term> Terms()
    {
        HashSet<Expr> seen = [];
        List<Term> terms = [];
        Visit(this);
        return terms;

        void Visit(Expr part)
        {
            if (part is Term term && seen.Add(term))
            {
                terms.Add(term);
            }
            else if (part is Operation operation && seen.Add(operation))
            {
                Array.ForEach(operation.Operands, Visit);
            }
        }
    }

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public sealed override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

internal sealed class Number(double value) : Expr
{
    public double Value => value;

    public override Dates Dates => Dates.None;
}

internal sealed record Equality(Expr Left, Expr Right)
{
    public Expr Residual => Left - Right;
}

internal sealed record Inequality(Expr Larger, Expr Smaller);

/// <summary>A span of periods. It is empty for a formula of numbers and parameters.</summary>
internal readonly record struct Dates(int Earliest, int Latest)
{
    public static Dates None => new(int.MaxValue, int.MinValue);

    public bool IsEmpty => Earliest > Latest;

    public Dates Union(Dates other) => new(Math.Min(Earliest, other.Earliest), Math.Max(Latest, other.Latest));
}
