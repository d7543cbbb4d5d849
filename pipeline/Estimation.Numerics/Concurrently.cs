using System.Runtime.ExceptionServices;

namespace Estimation.Numerics;

/// <summary>Independent pieces of work on several threads, with the outcome that one thread would give.</summary>
internal static class Concurrently
{
    /// <summary>The results in the order of the items. If several items fail, the first one's exception is thrown.</summary>
    /// <param name="progress">Told the number of finished items, from any thread.</param>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, int threads, Func<TItem, TResult> work, Action<int>? progress = null)
    {
        var results = new TResult[items.Count];
        var failures = new Exception?[items.Count];
        int lastTaken = -1, finished = 0;
        bool failed = false;
        Parallel.For(0, Math.Min(threads, items.Count), _ =>
        {
            for (int item; !Volatile.Read(ref failed) && (item = Interlocked.Increment(ref lastTaken)) < items.Count;)
            {
                try
                {
                    results[item] = work(items[item]);
                    progress?.Invoke(Interlocked.Increment(ref finished));
                }
                catch (Exception error)
                {
                    failures[item] = error;
                    Volatile.Write(ref failed, true);
                }
            }
        });
        if (failures.OfType<Exception>().FirstOrDefault() is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;
    }
}
