using Estimation.Numerics.Resampling;
using MathNet.Numerics.Distributions;

namespace Estimation.Numerics.Tests.Resampling;

public class RandomStreamTests
{
    private const int Count = 20_000;

    // Computed apart, with Python's integers. A change here changes every user's standard errors.
    [Fact]
    public void The_sequence_is_fixed()
    {
        var random = new RandomStream(2024, "côte", draw: 7);

        Assert.Equal<ulong>(
            [0x0DFC501DA19ABBC4, 0xA0D81C7B6351ADC8, 0x0D3F96DD3C429F23],
            [random.NextBits(), random.NextBits(), random.NextBits()]);
    }

    [Fact]
    public void Seed_label_and_draw_each_give_another_stream_and_a_restart_gives_the_same()
    {
        RandomStream[] streams = [new(1, "ab"), new(2, "ab"), new(1, "ba"), new(1, "ab", 1), new(0, "ab", 1)];
        ulong[] first = [.. streams.Select(stream => stream.NextBits())];
        streams[0].Restart(1);

        Assert.Distinct(first);
        Assert.Equal(first[3], streams[0].NextBits());
    }

    [Fact]
    public void The_first_numbers_of_consecutive_draws_are_uniform() =>
        AssertUniform(Enumerable.Range(0, Count).Select(draw => new RandomStream(1, "test", draw).NextUniform()));

    [Fact]
    public void Normals_and_indices_have_their_distributions()
    {
        var random = new RandomStream(1, "test");

        AssertUniform(Enumerable.Range(0, Count).Select(_ => Normal.CDF(0, 1, random.NextNormal())));
        AssertUniform(Enumerable.Range(0, Count).Select(_ => (random.NextIndex(7) + random.NextUniform()) / 7));
    }

    // Kolmogorov and Smirnov's test at 0.1%.
    private static void AssertUniform(IEnumerable<double> values) =>
        Assert.InRange(
            values.Order().Select((value, rank) => Math.Abs(value - ((rank + 0.5) / Count))).Max(), 0, 1.95 / Math.Sqrt(Count));
}
