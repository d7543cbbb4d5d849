using Estimation.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Simulation.Solver;

/// <summary>
/// A model around its steady state: <c>Lead E[f'] + Current y + Past w = 0</c>, where f are the forward-looking variables and
/// w is last period's states followed by this period's shocks. Variables are relative to their steady state, unless it is zero.
/// </summary>
internal sealed class Linearisation
{
    private const double NegligibleLevel = 1e-9;

    private readonly Values _rest;
    private readonly Dictionary<Symbol, int> _places = [];
    private readonly double[] _rowScales;
    private readonly Matrix<double> _jacobian;

    public Linearisation(Model model, Values rest)
    {
        Name = model.Name;
        Form = model.FirstOrderForm;
        _rest = new Values(rest);
        foreach (((Symbol variable, _), double value) in Form.Auxiliaries.Zip(Form.AuxiliaryTape.Evaluate(AtRest)))
        {
            _rest[variable] = value;
        }

        foreach (Symbol variable in Form.Variables)
        {
            _places[variable] = _places.Count;
        }

        States = AppearingAt(-1);
        Forward = AppearingAt(1);
        Width = States.Length + Form.Shocks.Count;
        Arguments = [.. Form.Block.Slopes.Select(slope => ArgumentOf(slope.Term))];
        _rowScales = new double[Size];
        _jacobian = Jacobian();
    }

    public string Name { get; }

    public FirstOrderForm Form { get; }

    public int Size => Form.Variables.Count;

    /// <summary>The places of the variables that appear with a lag.</summary>
    public int[] States { get; }

    /// <summary>The places of the variables that appear with a lead.</summary>
    public int[] Forward { get; }

    /// <summary>The length of w.</summary>
    public int Width { get; }

    /// <summary>For each slope of the equations, its place in the stacked vector (w, y, f').</summary>
    public int[] Arguments { get; }

    public Matrix<double> Past => _jacobian.Block(0, Size, 0, Width);

    public Matrix<double> Current => _jacobian.Block(0, Size, Width, Size);

    public Matrix<double> Lead => _jacobian.Block(0, Size, Width + Size, Forward.Length);

    public int PlaceOf(Symbol variable) => _places[variable];

    public double Level(Symbol variable) => _rest[variable];

    /// <summary>The unit in which the solution measures a variable.</summary>
    public double Unit(Symbol symbol) =>
        symbol.IsPositive || Math.Abs(_rest[symbol]) > NegligibleLevel ? Math.Abs(_rest[symbol]) : 1;

    /// <summary>The values of the block's curvatures, on the same scales as the matrices.</summary>
    public double[] Curvatures()
    {
        EquationBlock block = Form.Block;
        double[] values = block.CurvatureTape.Evaluate(AtRest);
        for (int i = 0; i < values.Length; i++)
        {
            (Slope first, Slope second) = (block.Slopes[block.Curvatures[i].First], block.Slopes[block.Curvatures[i].Second]);
            values[i] = Finite(values[i], first) * Unit(first.Term.Owner) * Unit(second.Term.Owner) / _rowScales[first.Equation];
        }

        return values;
    }

    private double AtRest(Term term) => _rest[term.Owner];

    private int[] AppearingAt(int period) =>
    [
        .. Form.Block.Slopes.Where(slope => slope.Term.KnownAt == period).Select(slope => _places[slope.Term.Owner]).Distinct(),
    ];

    private int ArgumentOf(Term term) => term switch
    {
        { Owner.Kind: SymbolKind.Shock } => States.Length + Form.Shocks.ToList().IndexOf(term.Owner),
        { KnownAt: -1 } => Array.IndexOf(States, _places[term.Owner]),
        { KnownAt: 0 } => Width + _places[term.Owner],
        _ => Width + Size + Array.IndexOf(Forward, _places[term.Owner]),
    };

    private Matrix<double> Jacobian()
    {
        Slope[] slopes = Form.Block.Slopes;
        double[] values = Form.Block.Tape.Evaluate(AtRest)[(2 * Size)..];
        for (int i = 0; i < slopes.Length; i++)
        {
            values[i] = Finite(values[i], slopes[i]) * Unit(slopes[i].Term.Owner);
            _rowScales[slopes[i].Equation] = Math.Max(_rowScales[slopes[i].Equation], Math.Abs(values[i]));
        }

        if (Array.IndexOf(_rowScales, 0.0) is >= 0 and int flat)
        {
            throw new ComputationException(
                $"Model '{Name}': equation '{Form.Equations[flat].Name}' depends on no variable in the steady state.");
        }

        Matrix<double> jacobian = Matrix<double>.Build.Dense(Size, Width + Size + Forward.Length);
        for (int i = 0; i < slopes.Length; i++)
        {
            jacobian[slopes[i].Equation, Arguments[i]] = values[i] / _rowScales[slopes[i].Equation];
        }

        return jacobian;
    }

    private double Finite(double derivative, Slope slope) =>
        double.IsFinite(derivative)
            ? derivative
            : throw new ComputationException(
                $"Model '{Name}': equation '{Form.Equations[slope.Equation].Name}' has no finite derivative by '{slope.Term}' "
                + "in the steady state.");
}
