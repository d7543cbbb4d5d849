using System.Runtime.CompilerServices;
using Estimation.Numerics;

namespace Estimation.Simulation.Solver;

/// <summary>The value of each <see cref="Operator"/>.</summary>
internal static class Arithmetic
{
    /// <summary>An operator of one or two operands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(Operator kind, double left, double right) => kind switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        Operator.Divide => left / right,
        Operator.Negate => -left,
        Operator.Power => Math.Pow(left, right),
        Operator.Exp => Math.Exp(left),
        Operator.Log => Math.Log(left),
        Operator.Min => Math.Min(left, right),
        Operator.Max => Math.Max(left, right),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static double Apply(Operator kind, ReadOnlySpan<double> operands) => kind switch
    {
        Operator.IfAtMost => operands[0] <= operands[1] ? operands[2] : operands[3],
        Operator.PowerMean => PowerMean(
            operands[0], operands.Slice(1, operands.Length / 2), operands[(1 + operands.Length / 2)..]),
        _ => Apply(kind, operands[0], operands[^1]),
    };

    private static double PowerMean(double exponent, ReadOnlySpan<double> weights, ReadOnlySpan<double> inputs)
    {
        // Relative to the input that dominates the sum, no power exceeds one.
        double pivot = double.NaN;
        for (int i = 0; i < inputs.Length; i++)
        {
            if (weights[i] > 0 && !(exponent > 0 ? inputs[i] <= pivot : inputs[i] >= pivot))
            {
                pivot = inputs[i];
            }
        }

        if (exponent <= 0 && pivot == 0)
        {
            return 0;
        }

        double excess = 0;
        for (int i = 0; i < inputs.Length; i++)
        {
            double log = Math.Log(inputs[i] / pivot);
            excess += weights[i] == 0 ? 0 : weights[i] * (exponent == 0 ? log : NearZero.ExpMinusOne(exponent * log));
        }

        return pivot * Math.Exp(exponent == 0 ? excess : NearZero.LogOfOnePlus(excess) / exponent);
    }
}
