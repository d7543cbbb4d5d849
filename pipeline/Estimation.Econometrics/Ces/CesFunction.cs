using System.Runtime.CompilerServices;
using Estimation.Numerics.Vectors;
using static System.Runtime.Intrinsics.Vector512;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// The CES function, with any number of inputs and nests: log output and its analytic derivatives in the parameters, for one
/// block of rows at a time. An instance serves one thread.
/// </summary>
internal sealed class CesFunction
{
    private readonly CesLayout _layout;
    private readonly CesNode[] _nodes;
    private readonly CesAggregate[] _aggregates;
    private readonly (CesAggregate Holder, int Position)[] _placeOfInput;
    private readonly (CesAggregate Holder, int Position)[] _placeOfNest;
    private double _logScale, _trend, _nu;

    public CesFunction(CesLayout layout)
    {
        _layout = layout;
        _nodes = [.. layout.Nodes];
        _aggregates = [.. _nodes.Select(node => new CesAggregate(node.Members.Count))];
        Dictionary<string, (CesAggregate Holder, int Position)> places = _nodes.Zip(_aggregates)
            .SelectMany(pair => pair.First.Members.Select((member, position) => (member, (pair.Second, position))))
            .ToDictionary();
        _placeOfInput = [.. layout.Inputs.Select(input => places[input])];
        _placeOfNest = [.. _nodes[1..].Select(nest => places[nest.Name!])];
        foreach (((CesAggregate holder, int position), CesAggregate nest) in _placeOfNest.Zip(_aggregates[1..]))
        {
            holder.LogInputs[position] = nest.LogValue;
        }

        Block[] blocks = Block.Allocate(3);
        (LogOutput, Block ones, Block zeros) = (blocks[0], blocks[1], blocks[2]);
        ones.Fill(1);
        Slopes =
        [
            ones,
            layout.EstimatesReturns ? Top.LogValue : zeros,
            .. layout.Trend is null ? [] : new[] { zeros },
            .. _aggregates.SelectMany(aggregate => aggregate.ShareSlopes.Append(aggregate.RhoSlope)),
        ];
    }

    public Block LogOutput { get; }

    /// <summary>The derivative of <see cref="LogOutput"/> in each parameter; zero in nu where that is fixed.</summary>
    public Block[] Slopes { get; }

    /// <summary>In the order of the layout's nodes.</summary>
    public ReadOnlySpan<CesAggregate> Aggregates => _aggregates;

    public CesAggregate Top => _aggregates[0];

    public void SetParameters(ReadOnlySpan<double> parameters)
    {
        _logScale = parameters[CesLayout.LogScale];
        _trend = _layout.Trend is { } trend ? parameters[trend] : 0;
        _nu = parameters[CesLayout.Nu];
        Top.Sensitivity.Fill(_nu);
        for (int node = 0; node < _nodes.Length; node++)
        {
            _aggregates[node].SetParameters(parameters[_nodes[node].Shares], parameters[_nodes[node].Rho]);
        }
    }

    /// <param name="arguments">The log inputs in the layout's order, then time if there is a trend.</param>
    [MethodImpl(VectorMath.Kernel)]
    public void Evaluate(ReadOnlySpan<Block> arguments)
    {
        for (int input = 0; input < _placeOfInput.Length; input++)
        {
            (CesAggregate holder, int position) = _placeOfInput[input];
            holder.LogInputs[position] = arguments[input];
        }

        // Values pass from the innermost nests up, and sensitivities from the top down.
        for (int node = _aggregates.Length - 1; node >= 0; node--)
        {
            _aggregates[node].Evaluate();
        }

        Top.Differentiate();
        for (int nest = 1; nest < _aggregates.Length; nest++)
        {
            (CesAggregate holder, int position) = _placeOfNest[nest - 1];
            holder.PassSensitivity(position, _aggregates[nest].Sensitivity);
            _aggregates[nest].Differentiate();
        }

        LogOutput.Fill(_logScale);
        AddToOutput(_nu, Top.LogValue);
        if (_layout.Trend is { } trend)
        {
            AddToOutput(_trend, Slopes[trend] = arguments[_placeOfInput.Length]);
        }
    }

    [MethodImpl(VectorMath.Kernel)]
    private void AddToOutput(double coefficient, Block term)
    {
        Span<Lanes> output = LogOutput.Lanes, values = term.Lanes;
        Lanes factor = Create(coefficient);
        for (int i = 0; i < Block.Vectors; i++)
        {
            output[i] = MultiplyAddEstimate(factor, values[i], output[i]);
        }
    }
}
