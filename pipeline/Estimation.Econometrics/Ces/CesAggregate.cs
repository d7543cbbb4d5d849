using System.Runtime.CompilerServices;
using Estimation.Numerics.Vectors;
using static System.Runtime.Intrinsics.Vector512;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// One CES aggregate and its derivatives on a block of rows, in logs: <c>z = -ln(sum s_k e^(-rho u_k)) / rho</c>.
/// With the gap <c>d = u_k - z</c>, <c>q = e^(-rho d)</c> and the Box-Cox transform <c>B = (1 - q) / rho</c>, whose derivatives
/// in rho are <c>B' = (q d - B) / rho</c> and <c>B'' = -(q d^2 + 2 B') / rho</c>, and for changes that keep the shares' sum:
/// <code>
/// dz/du_k = s_k q_k     dz/ds_k = B_k     dz/drho = sum s_k B'_k
/// second derivatives = rho (gradient)(gradient)', plus B'_k in (s_k, rho) and sum s_k B''_k in (rho, rho)
/// </code>
/// Around rho = 0 these quotients lose their digits, and <see cref="NearCobbDouglas"/> takes over.
/// </summary>
internal sealed class CesAggregate
{
    // Only an input whose share is zero can exceed the peak. Its derivative is then capped, far beyond any that matters.
    private const double LargestExponent = 150;

    private readonly double[] _shares;
    private readonly Block _peak;
    private readonly Block _total;
    private double _rho;

    public CesAggregate(int inputCount)
    {
        _shares = new double[inputCount];
        Block[] blocks = Block.Allocate(6 + (3 * inputCount));
        (_peak, _total, LogValue, Sensitivity, RhoSlope, RhoCurvature) =
            (blocks[0], blocks[1], blocks[2], blocks[3], blocks[4], blocks[5]);
        Block[][] perInput = [.. blocks[6..].Chunk(inputCount)];
        (Powers, ShareSlopes, ShareRhoCurvatures) = (perInput[0], perInput[1], perInput[2]);
        LogInputs = new Block[inputCount];
    }

    /// <summary>u, set by the caller.</summary>
    public Block[] LogInputs { get; }

    /// <summary>The derivative of log output in z, set by the caller. It multiplies every slope and curvature here.</summary>
    public Block Sensitivity { get; }

    /// <summary>z</summary>
    public Block LogValue { get; }

    /// <summary>q, once differentiated. Times its share, it is the input's part of the aggregate's cost.</summary>
    public Block[] Powers { get; }

    /// <summary>B</summary>
    public Block[] ShareSlopes { get; }

    /// <summary>The sum of s B'.</summary>
    public Block RhoSlope { get; }

    /// <summary>B'</summary>
    public Block[] ShareRhoCurvatures { get; }

    /// <summary>The sum of s B''.</summary>
    public Block RhoCurvature { get; }

    public ReadOnlySpan<double> Shares => _shares;

    public double Rho => _rho;

    public void SetParameters(ReadOnlySpan<double> shares, double rho)
    {
        // A rounding error in the shares' sum would be divided by rho.
        double sum = 0;
        foreach (double share in shares)
        {
            sum += share;
        }

        for (int k = 0; k < shares.Length; k++)
        {
            _shares[k] = shares[k] / sum;
        }

        _rho = rho;
    }

    [MethodImpl(VectorMath.Kernel)]
    public void Evaluate()
    {
        if (NearCobbDouglas.Covers(_rho))
        {
            NearCobbDouglas.Evaluate(this);
            return;
        }

        FindPeak();
        _total.Fill(0);
        for (int k = 0; k < _shares.Length; k++)
        {
            AddPower(k);
        }

        TakeLogarithm();
    }

    /// <summary>Call once after <see cref="Evaluate"/>.</summary>
    [MethodImpl(VectorMath.Kernel)]
    public void Differentiate()
    {
        RhoSlope.Fill(0);
        RhoCurvature.Fill(0);
        if (NearCobbDouglas.Covers(_rho))
        {
            NearCobbDouglas.Differentiate(this);
            return;
        }

        for (int k = 0; k < _shares.Length; k++)
        {
            AddDerivatives(k);
        }
    }

    /// <summary>The chain rule: the sensitivity of log output to an input that is an aggregate itself.</summary>
    [MethodImpl(VectorMath.Kernel)]
    public void PassSensitivity(int k, Block target)
    {
        Span<Lanes> own = Sensitivity.Lanes, power = Powers[k].Lanes, passed = target.Lanes;
        Lanes share = Create(_shares[k]);
        for (int i = 0; i < Block.Vectors; i++)
        {
            passed[i] = own[i] * share * power[i];
        }
    }

    // The largest exponent is taken out of the sum, which then can neither overflow nor vanish.
    [MethodImpl(VectorMath.Kernel)]
    private void FindPeak()
    {
        _peak.Fill(double.NegativeInfinity);
        Span<Lanes> peak = _peak.Lanes;
        Lanes exponent = Create(-_rho);
        for (int k = 0; k < _shares.Length; k++)
        {
            if (_shares[k] == 0)
            {
                continue;
            }

            Span<Lanes> input = LogInputs[k].Lanes;
            for (int i = 0; i < Block.Vectors; i++)
            {
                peak[i] = MaxNative(peak[i], exponent * input[i]);
            }
        }
    }

    [MethodImpl(VectorMath.Kernel)]
    private void AddPower(int k)
    {
        Span<Lanes> input = LogInputs[k].Lanes, peak = _peak.Lanes, power = Powers[k].Lanes, total = _total.Lanes;
        Lanes exponent = Create(-_rho), share = Create(_shares[k]), cap = Create(LargestExponent);
        for (int i = 0; i < Block.Vectors; i++)
        {
            Lanes belowPeak = (exponent * input[i]) - peak[i];
            Lanes term = VectorMath.Exp(ConditionalSelect(GreaterThan(belowPeak, cap), cap, belowPeak));
            power[i] = term;
            total[i] = MultiplyAddEstimate(share, term, total[i]);
        }
    }

    // Leaves the reciprocal of the total in its place, for the derivatives.
    [MethodImpl(VectorMath.Kernel)]
    private void TakeLogarithm()
    {
        Span<Lanes> peak = _peak.Lanes, total = _total.Lanes, value = LogValue.Lanes;
        Lanes factor = Create(-1 / _rho);
        for (int i = 0; i < Block.Vectors; i++)
        {
            value[i] = (peak[i] + VectorMath.Log(total[i])) * factor;
            total[i] = Lanes.One / total[i];
        }
    }

    [MethodImpl(VectorMath.Kernel)]
    private void AddDerivatives(int k)
    {
        Span<Lanes> input = LogInputs[k].Lanes, value = LogValue.Lanes, power = Powers[k].Lanes, reciprocal = _total.Lanes;
        Span<Lanes> sensitivity = Sensitivity.Lanes, shareSlope = ShareSlopes[k].Lanes, mixed = ShareRhoCurvatures[k].Lanes;
        Span<Lanes> rhoSlope = RhoSlope.Lanes, rhoCurvature = RhoCurvature.Lanes;
        Lanes overRho = Create(1 / _rho), share = Create(_shares[k]), minusShareOverRho = Create(-_shares[k] / _rho);
        for (int i = 0; i < Block.Vectors; i++)
        {
            Lanes d = input[i] - value[i];
            Lanes q = power[i] * reciprocal[i];
            Lanes scaled = sensitivity[i] * q;
            Lanes boxCox = (sensitivity[i] - scaled) * overRho;
            Lanes qd = scaled * d;
            Lanes first = (qd - boxCox) * overRho;
            power[i] = q;
            shareSlope[i] = boxCox;
            mixed[i] = first;
            rhoSlope[i] = MultiplyAddEstimate(share, first, rhoSlope[i]);
            rhoCurvature[i] = MultiplyAddEstimate(minusShareOverRho, MultiplyAddEstimate(qd, d, first + first), rhoCurvature[i]);
        }
    }
}
