using Estimation.Econometrics.Panels;

namespace Estimation.Econometrics.Regressions.Absorption;

/// <summary>
/// Two effects have one redundant parameter for each group of levels that rows connect (Abowd, Creecy and Kramarz
/// 2002).
/// </summary>
internal static class ConnectedComponents
{
    /// <summary>
    /// The redundant intercepts that pairs of effects reveal: all of them for two effects, a lower bound for more.
    /// </summary>
    public static int Redundancies(IEnumerable<Effect> effects)
    {
        Factor[] factors = [.. effects.Where(effect => effect.HasIntercepts).Select(effect => effect.Factor)];
        return factors.Skip(1).Select((factor, i) => factors.Take(i + 1).Max(earlier => Count(earlier, factor))).Sum();
    }

    public static int Count(Factor first, Factor second)
    {
        int components = first.LevelCount + second.LevelCount;
        int[] parents = new int[components];
        for (int level = 0; level < parents.Length; level++)
        {
            parents[level] = level;
        }

        for (int row = 0; row < first.Codes.Length && components > 1; row++)
        {
            int a = Root(parents, first.Codes[row]), b = Root(parents, first.LevelCount + second.Codes[row]);
            if (a != b)
            {
                parents[a] = b;
                components--;
            }
        }

        return components;
    }

    private static int Root(int[] parents, int level)
    {
        while (parents[level] != level)
        {
            level = parents[level] = parents[parents[level]];
        }

        return level;
    }
}
