namespace Estimation.Simulation.Solver;

/// <summary>A first derivative that is not identically zero.</summary>
internal sealed record Slope(int Equation, Term Term, Expr Formula);

/// <summary>A second derivative that is not identically zero, by the places of two slopes of one equation.</summary>
internal sealed record Curvature(int First, int Second, Expr Formula);

/// <summary>The equations of one period with their exact derivatives, ready to be evaluated.</summary>
internal sealed class EquationBlock
{
    private readonly Dictionary<Term, Differentiator> _differentiators = [];
    private readonly Lazy<(Curvature[] Entries, Tape Tape)> _secondOrder;

    public EquationBlock(IReadOnlyList<ModelEquation> equations)
    {
        Equations = equations;
        Slopes = [.. equations.SelectMany((equation, row) => SlopesOf(equation.Sides.Residual, row))];
        Tape = new Tape(
        [
            .. equations.Select(equation => equation.Sides.Left),
            .. equations.Select(equation => equation.Sides.Right),
            .. Slopes.Select(slope => slope.Formula),
        ]);
        _secondOrder = new(() =>
        {
            Curvature[] entries = [.. FindCurvatures()];
            return (entries, new Tape(entries.Select(entry => entry.Formula)));
        });
    }

    public IReadOnlyList<ModelEquation> Equations { get; }

    /// <summary>With respect to endogenous variables and shocks, equation by equation.</summary>
    public Slope[] Slopes { get; }

    /// <summary>Gives all left sides, then all right sides, then the slopes.</summary>
    public Tape Tape { get; }

    /// <summary>One triangle of each equation's Hessian.</summary>
    public Curvature[] Curvatures => _secondOrder.Value.Entries;

    public Tape CurvatureTape => _secondOrder.Value.Tape;

    private IEnumerable<Slope> SlopesOf(Expr residual, int row) =>
        residual.Terms()
            .Where(term => term.Owner.IsEndogenous || term.Owner.Kind == SymbolKind.Shock)
            .Select(term => new Slope(row, term, Differentiate(residual, term)))
            .Where(slope => !Differentiator.IsZero(slope.Formula));

    private IEnumerable<Curvature> FindCurvatures()
    {
        for (int first = 0; first < Slopes.Length; first++)
        {
            for (int second = first; second < Slopes.Length && Slopes[second].Equation == Slopes[first].Equation; second++)
            {
                Expr formula = Differentiate(Slopes[first].Formula, Slopes[second].Term);
                if (!Differentiator.IsZero(formula))
                {
                    yield return new Curvature(first, second, formula);
                }
            }
        }
    }

    private Expr Differentiate(Expr formula, Term term)
    {
        if (!_differentiators.TryGetValue(term, out Differentiator? differentiator))
        {
            _differentiators[term] = differentiator = new Differentiator(term);
        }

        return differentiator.Of(formula);
    }
}
