using System.Numerics;
using System.Text;

namespace Estimation.Numerics.Resampling;

/// <summary>
/// The random numbers of one (seed, label, draw). A draw never depends on the draws before it, so any thread may take it.
/// The generator is xoshiro256** seeded by SplitMix64 (Blackman and Vigna 2021): unlike <see cref="Random"/>, its sequence
/// is the same on every platform and runtime.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly ulong _key;
    private ulong _s0, _s1, _s2, _s3;

    public RandomStream(long seed, string label, int draw = 0)
    {
        _key = Mix((ulong)seed + GoldenRatio);
        foreach (byte character in Encoding.UTF8.GetBytes(label))
        {
            _key = Mix(_key + GoldenRatio + character);
        }

        Restart(draw);
    }

    /// <summary>Moves to the start of another draw's stream, without allocating.</summary>
    public void Restart(int draw)
    {
        ulong state = Mix(_key ^ Mix((ulong)draw + GoldenRatio));
        _s0 = Mix(state += GoldenRatio);
        _s1 = Mix(state += GoldenRatio);
        _s2 = Mix(state += GoldenRatio);
        _s3 = Mix(state + GoldenRatio);
    }

    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_s1 * 5, 7) * 9;
        ulong shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1. The bias, count / 2^64, is too small to need rejection.</summary>
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextUniform() => ((NextBits() >> 12) + 0.5) / (1L << 52);

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(NextUniform())) * double.CosPi(2 * NextUniform());

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
