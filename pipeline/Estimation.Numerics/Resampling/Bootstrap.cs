namespace Estimation.Numerics.Resampling;

/// <summary>Computes one draw's statistics from its random stream; false if the draw failed.</summary>
internal delegate bool RandomStatistic(RandomStream random, Span<double> statistics);

/// <summary>Computes one draw's statistics from how often each row was picked; false if the draw failed.</summary>
internal delegate bool WeightedStatistic(ReadOnlySpan<double> rowWeights, Span<double> statistics);

/// <summary>How much to resample. The label picks the random streams and names the bootstrap in errors.</summary>
internal sealed record BootstrapPlan(string Label, int Draws, long Seed, int Threads)
{
    /// <summary>Told the number of finished draws, about a hundred times, by one thread at a time.</summary>
    public Action<int>? Progress { get; init; }
}

/// <summary>
/// The bootstrap driver. Each thread calls <c>newWorker</c> once, so a worker may own its buffers. Results are the same at any
/// thread count provided that a worker carries nothing over from one draw to the next.
/// </summary>
internal static class Bootstrap
{
    /// <summary>Beyond this share of failed draws, the rest no longer describe the sampling distribution.</summary>
    public const double MaxFailedShare = 0.1;

    /// <summary>Resamples rows or clusters. A draw is a vector of frequency weights: no data are copied.</summary>
    public static BootstrapDraws Resample(
        BootstrapPlan plan, ResamplingUnits units, int statisticCount, Func<WeightedStatistic> newWorker) =>
        Run(plan, statisticCount, () =>
        {
            WeightedStatistic worker = newWorker();
            int[] unitCounts = new int[units.Count];
            double[] rowWeights = new double[units.RowCount];
            return (random, statistics) =>
            {
                units.Draw(random, unitCounts, rowWeights);
                return worker(rowWeights, statistics);
            };
        });

    /// <summary>Runs draws of any other kind, such as wild or parametric ones.</summary>
    /// <exception cref="ComputationException">More than <see cref="MaxFailedShare"/> of the draws failed.</exception>
    public static BootstrapDraws Run(BootstrapPlan plan, int statisticCount, Func<RandomStatistic> newWorker)
    {
        double[] values = new double[checked(plan.Draws * statisticCount)];
        bool[] succeeded = new bool[plan.Draws];
        var progress = new ProgressCounter(plan);
        int lastTaken = -1;

        Concurrently.Map([.. Enumerable.Range(0, Math.Min(plan.Threads, plan.Draws))], plan.Threads, thread =>
        {
            RandomStatistic worker = newWorker();
            var random = new RandomStream(plan.Seed, plan.Label);
            for (int draw; (draw = Interlocked.Increment(ref lastTaken)) < plan.Draws;)
            {
                random.Restart(draw);
                succeeded[draw] = worker(random, values.AsSpan(draw * statisticCount, statisticCount));
                progress.Advance();
            }

            return thread;
        });

        var draws = new BootstrapDraws(values, succeeded, statisticCount);
        return draws.Failed <= MaxFailedShare * plan.Draws
            ? draws
            : throw new ComputationException(
                $"{plan.Label}: {draws.Failed} of {plan.Draws} bootstrap draws failed, too many to trust the others.");
    }

    private sealed class ProgressCounter(BootstrapPlan plan)
    {
        private readonly Lock _gate = new();
        private readonly int _stride = Math.Max(1, plan.Draws / 100);
        private int _finished;

        public void Advance()
        {
            if (plan.Progress is null)
            {
                return;
            }

            lock (_gate)
            {
                if (++_finished % _stride == 0 || _finished == plan.Draws)
                {
                    plan.Progress(_finished);
                }
            }
        }
    }
}
