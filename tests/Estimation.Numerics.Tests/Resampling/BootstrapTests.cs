using Estimation.Numerics.Resampling;
using MathNet.Numerics.Statistics;

namespace Estimation.Numerics.Tests.Resampling;

public class BootstrapTests
{
    private static readonly double[] Values = [.. Enumerable.Range(0, 60).Select(row => Math.Sin(row) + (row / 10))];
    private static readonly BootstrapPlan Plan = new("mean", Draws: 4000, Seed: 1, Threads: 2);

    [Fact]
    public void The_error_of_a_mean_is_the_textbooks_for_rows_and_for_clusters()
    {
        double[] clusterMeans = [.. Values.Chunk(10).Select(cluster => cluster.Average())];
        ResamplingUnits clusters = ResamplingUnits.Clusters([.. Enumerable.Range(0, 60).Select(row => row / 10)]);

        double byRow = Means(Plan, ResamplingUnits.Rows(60)).Distribution(0).StandardError;
        double byCluster = Means(Plan, clusters).Distribution(0).StandardError;

        Close.Relative(Values.PopulationStandardDeviation() / Math.Sqrt(60), byRow, 0.04);
        Close.Relative(clusterMeans.PopulationStandardDeviation() / Math.Sqrt(6), byCluster, 0.04);
    }

    [Fact]
    public void The_draws_are_the_same_at_any_thread_count() => Assert.Equal(
        Means(Plan with { Threads = 1 }, ResamplingUnits.Rows(60)).Column(0),
        Means(Plan with { Threads = 5 }, ResamplingUnits.Rows(60)).Column(0));

    [Fact]
    public void A_cluster_gets_the_same_weight_wherever_its_rows_stand()
    {
        double[] Weights(params string[] keys)
        {
            double[] weights = new double[keys.Length];
            ResamplingUnits.Clusters(keys).Draw(new RandomStream(3, "test"), new int[4], weights);
            return weights;
        }

        double[] forward = Weights("a", "b", "a", "c", "d");

        Assert.Equal(forward[0], forward[2]);
        Assert.Equal(4, forward[1..].Sum());
        Assert.Equal(Enumerable.Reverse(forward), Weights("d", "c", "a", "b", "a"));
    }

    [Fact]
    public void Failed_draws_are_counted_and_left_out()
    {
        BootstrapDraws draws = FailingBelow(0.05);

        Assert.InRange(draws.Failed, 150, 250);
        Assert.Equal(Plan.Draws, draws.Count + draws.Failed);
        Assert.True(draws.Column(0).Min() >= 0.05);
    }

    [Fact]
    public void Many_failed_draws_are_an_error_that_counts_them() =>
        Assert.Matches(
            @"^mean: \d+ of 4000 bootstrap draws failed", Assert.Throws<ComputationException>(() => FailingBelow(0.2)).Message);

    [Fact]
    public void Progress_rises_to_the_number_of_draws()
    {
        var reported = new List<int>();

        Means(Plan with { Draws = 1234, Progress = reported.Add }, ResamplingUnits.Rows(60));

        Assert.Equal(reported.Order(), reported);
        Assert.Equal(1234, reported[^1]);
    }

    [Theory]
    [InlineData(0, 975)]
    [InlineData(24, 975)]
    [InlineData(25, double.PositiveInfinity)]
    public void A_percentile_interval_is_unbounded_once_enough_draws_are(int infinite, double upper)
    {
        var distribution = new SamplingDistribution(
            Enumerable.Range(1, 999).Select(rank => rank > 999 - infinite ? double.PositiveInfinity : rank).Append(double.NaN));

        Assert.Equal((25, upper), distribution.PercentileInterval());
        Assert.Equal(infinite > 0, double.IsPositiveInfinity(distribution.StandardError));
    }

    private static BootstrapDraws FailingBelow(double share) =>
        Bootstrap.Run(Plan, 1, () => (random, statistics) => (statistics[0] = random.NextUniform()) >= share);

    private static BootstrapDraws Means(BootstrapPlan plan, ResamplingUnits units) =>
        Bootstrap.Resample(plan, units, 1, () => (weights, mean) =>
        {
            mean[0] = weights.ToArray().Zip(Values, (weight, value) => weight * value).Average();
            return true;
        });
}
