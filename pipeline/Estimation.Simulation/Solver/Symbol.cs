using System.Collections.Concurrent;
using System.Globalization;

namespace Estimation.Simulation.Solver;

internal enum SymbolKind
{
    Parameter,

    /// <summary>Determined within its period.</summary>
    Variable,

    /// <summary>Known at the start of its period: this period determines the next value.</summary>
    Stock,

    /// <summary>Given from outside as a path that everyone foresees.</summary>
    Exogenous,

    /// <summary>An innovation of mean zero.</summary>
    Shock,
}

/// <summary>A symbol at a date. There is one object for each symbol and date.</summary>
internal abstract class Term : Expr
{
    public abstract Symbol Owner { get; }

    /// <summary>The lead as written: 1 for <c>x.Next</c>.</summary>
    public abstract int Offset { get; }

    /// <summary>The period that determines this value: a stock's is one before its date.</summary>
    public int KnownAt => Owner.Kind == SymbolKind.Stock ? Offset - 1 : Offset;

    public override Dates Dates => Owner.Kind == SymbolKind.Parameter ? Dates.None : new(KnownAt, KnownAt);

    public override string ToString() =>
        Offset == 0 ? Owner.Name : string.Create(CultureInfo.InvariantCulture, $"{Owner.Name}({Offset:+0;-0})");
}

/// <summary>A named quantity of a model. In a formula it stands for its value in the current period.</summary>
internal sealed class Symbol(string name, SymbolKind kind, bool isPositive = false) : Term
{
    private readonly ConcurrentDictionary<int, Term> _dated = new();

    public string Name => name;

    public SymbolKind Kind => kind;

    /// <summary>The solvers move such a variable by factors, so it cannot cross zero and may span any range.</summary>
    public bool IsPositive => isPositive;

    public bool IsEndogenous => kind is SymbolKind.Variable or SymbolKind.Stock;

    public override Symbol Owner => this;

    public override int Offset => 0;

    public Term Dated(int offset) => offset == 0 ? this : _dated.GetOrAdd(offset, lead => new Shifted(this, lead));

    /// <summary>The value that is determined so many periods from now.</summary>
    public Term DeterminedAt(int period) => Dated(period - KnownAt);

    private sealed class Shifted(Symbol symbol, int offset) : Term
    {
        public override Symbol Owner => symbol;

        public override int Offset => offset;
    }
}
