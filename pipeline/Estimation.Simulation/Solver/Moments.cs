using MathNet.Numerics.LinearAlgebra;
using static Estimation.Simulation.Solver.Matrices;

namespace Estimation.Simulation.Solver;

/// <summary>
/// Theoretical moments as Dynare reports them at second order: the mean of the pruned second-order solution, and the standard
/// deviation of the first-order one. A variable that a unit root moves has neither, and gets NaN.
/// </summary>
internal sealed class Moments
{
    private const double NegligibleLoading = 1e-8;

    private readonly Linearisation _model;
    private readonly Matrix<double> _means;
    private readonly Matrix<double> _variances;
    private readonly Matrix<double> _drift;
    private readonly Matrix<double> _quadraticDrift;

    public Moments(FirstOrderRule first, SecondOrderRule second, Matrix<double> shocks)
    {
        _model = first.Model;
        int states = _model.States.Length;
        Matrix<double> fromStates = Identity(_model.Width).Block(0, _model.Width, 0, states);
        Matrix<double> wandering = states == 0
            ? Zeros(0, 0)
            : new SchurForm(first.Persistence).Subspace(root => root.Magnitude > 1 - FirstOrderRule.UnitRootMargin).Projector;
        Matrix<double> stationary = Identity(states) - wandering;
        Matrix<double> persistence = stationary.Times(first.Persistence);
        Matrix<double> onStates = first.Policy.Times(fromStates);
        _drift = onStates.Times(wandering);
        _quadraticDrift = second.Quadratic.Substitute(fromStates.Times(wandering));

        Matrix<double> impact = stationary.Times(first.Transition).Times(shocks);
        Matrix<double> ofStates = SumSeries(Outer(impact), Identity(1), persistence.Transpose());
        Matrix<double> covariance = ofStates.Substitute(fromStates.Transpose()) + Outer(shocks);
        Matrix<double> square = Matrix<double>.Build.Dense(_model.Width, _model.Width, covariance.AsColumnMajorArray());
        _variances = first.Policy.Times(square).Times(first.Policy.Transpose());

        Matrix<double> push = (second.Quadratic.Times(square.Flattened()) + second.Risk(shocks)) / 2;
        _means = push + onStates.Times(first.Solve(Identity(states) - persistence, stationary.Times(push.Rows(_model.States))));
    }

    /// <summary>In the variable's own units, the steady state included.</summary>
    public double Mean(Symbol variable) =>
        Loads(_drift, variable) || Loads(_quadraticDrift, variable)
            ? double.NaN
            : _model.Level(variable) + _model.Unit(variable) * _means[_model.PlaceOf(variable), 0];

    public double StandardDeviation(Symbol variable)
    {
        int place = _model.PlaceOf(variable);
        return Loads(_drift, variable) ? double.NaN : _model.Unit(variable) * Math.Sqrt(Math.Max(0, _variances[place, place]));
    }

    private bool Loads(Matrix<double> loadings, Symbol variable) =>
        loadings.Rows([_model.PlaceOf(variable)]).Largest() > NegligibleLoading;

    /// <summary>The covariance <c>factor factor'</c> as a row.</summary>
    private static Matrix<double> Outer(Matrix<double> factor) => factor.Times(factor.Transpose()).Flattened().Transpose();
}
