using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using static Estimation.Simulation.Solver.Matrices;

namespace Estimation.Simulation.Solver;

/// <summary>
/// The second-order terms of the solution, <c>y = Policy w + (Quadratic (w ⊗ w) + Risk) / 2</c>, after Schmitt-Grohé and
/// Uribe (2004). Only the risk term depends on the size of the shocks.
/// </summary>
internal sealed class SecondOrderRule
{
    private readonly FirstOrderRule _first;
    private readonly Linearisation _model;
    private readonly double[] _curvatures;

    public SecondOrderRule(FirstOrderRule first)
    {
        (_first, _model, _curvatures) = (first, first.Model, first.Model.Curvatures());
        int states = _model.States.Length;
        Matrix<double> expected =
            first.Policy.Rows(_model.Forward).Block(0, _model.Forward.Length, 0, states).Times(first.Transition);
        Matrix<double> inverse = -first.Solve(first.Impact, Identity(_model.Size));
        Matrix<double> direct = inverse.Times(Contract(Identity(_model.Width), first.Policy, expected));
        Matrix<double> feedback = inverse.Times(_model.Lead);

        // Expectations feed back only through the forward-looking variables' curvature in the states: solve for that first.
        Matrix<double> onStates = Identity(_model.Width).Block(0, _model.Width, 0, states);
        Matrix<double> forward = SumSeries(
            direct.Rows(_model.Forward).Substitute(onStates), feedback.Rows(_model.Forward), first.Persistence);
        Quadratic = direct + feedback.Times(forward.Substitute(first.Transition));
    }

    /// <summary>A row for each variable: its second derivatives by w, flattened.</summary>
    public Matrix<double> Quadratic { get; }

    /// <summary>The shift of each variable, times two, that the prospect of shocks causes.</summary>
    /// <param name="shocks">Maps independent standard innovations to w.</param>
    public Matrix<double> Risk(Matrix<double> shocks)
    {
        int count = shocks.ColumnCount;
        Matrix<double> surprise = _first.Policy.Rows(_model.Forward).Times(shocks);
        Matrix<double> forms = Contract(Zeros(_model.Width, count), Zeros(_model.Size, count), surprise)
            + _model.Lead.Times(Quadratic.Rows(_model.Forward).Substitute(shocks));
        Matrix<double> lasting = _first.Impact + _model.Lead.Times(Identity(_model.Size).Rows(_model.Forward));
        return -_first.Solve(lasting, forms.Times(Identity(count).Flattened()));
    }

    /// <summary>Each equation's Hessian as a quadratic form in z, given how w, y and f' respond to z.</summary>
    private Matrix<double> Contract(params Matrix<double>[] responses)
    {
        int width = responses[0].ColumnCount;
        double[][] rows = [.. responses.SelectMany(response => response.ToRowArrays())];
        EquationBlock block = _model.Form.Block;
        double[] forms = new double[_model.Size * width * width];
        double[][] weighted = [.. block.Slopes.Select(_ => new double[width])];
        for (int i = 0; i < _curvatures.Length; i++)
        {
            (int first, int second, _) = block.Curvatures[i];
            TensorPrimitives.MultiplyAdd(rows[_model.Arguments[second]], _curvatures[i], weighted[first], weighted[first]);
            if (first != second)
            {
                TensorPrimitives.MultiplyAdd(rows[_model.Arguments[first]], _curvatures[i], weighted[second], weighted[second]);
            }
        }

        for (int slope = 0; slope < weighted.Length; slope++)
        {
            for (int k = 0; k < width; k++)
            {
                Span<double> target = forms.AsSpan((block.Slopes[slope].Equation * width + k) * width, width);
                TensorPrimitives.MultiplyAdd(weighted[slope], rows[_model.Arguments[slope]][k], target, target);
            }
        }

        return Matrix<double>.Build.Dense(width * width, _model.Size, forms).Transpose();
    }
}
