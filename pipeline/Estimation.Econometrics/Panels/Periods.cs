using Estimation.Contracts;

namespace Estimation.Econometrics.Panels;

/// <summary>Each row's place on a calendar on which consecutive periods are 1 apart.</summary>
internal sealed class Periods(Factor factor, long[] calendar)
{
    // Beyond this, neighbouring whole numbers are the same double.
    private const double LargestPeriod = 1L << 53;

    /// <summary>The rows grouped by period, earliest first.</summary>
    public Factor Factor => factor;

    /// <summary>Where each level of <see cref="Factor"/> lies on the calendar.</summary>
    public long[] Calendar => calendar;

    /// <exception cref="InputException">A value is no whole number.</exception>
    public static Periods FromNumbers(string name, double[] values, Func<int, string> nameRow)
    {
        var factor = Factor.FromNumbers(name, values, out double[] levels);
        long[] calendar = new long[levels.Length];
        for (int level = 0; level < levels.Length; level++)
        {
            if (!double.IsInteger(levels[level]) || Math.Abs(levels[level]) > LargestPeriod)
            {
                throw new InputException(
                    $"{nameRow(Array.IndexOf(factor.Codes, level))}, column '{name}': {factor.Label(level)} is no period. "
                    + "Number the periods with whole numbers, such as years.");
            }

            calendar[level] = (long)levels[level];
        }

        return new Periods(factor, calendar);
    }

    public long At(int row) => calendar[factor.Codes[row]];

    /// <summary>The periods of some rows, none of them missing.</summary>
    public Periods On(int[] rows)
    {
        Factor kept = factor.On(rows);
        long[] keptCalendar = new long[kept.LevelCount];
        for (int i = 0; i < rows.Length; i++)
        {
            keptCalendar[kept.Codes[i]] = At(rows[i]);
        }

        return new Periods(kept, keptCalendar);
    }
}
