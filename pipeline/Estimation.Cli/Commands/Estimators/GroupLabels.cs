using System.Text;
using Estimation.Contracts;
using Estimation.Econometrics.Panels;
using Estimation.Ingest.Tables;

namespace Estimation.Cli.Commands.Estimators;

/// <summary>Decides which cells of a file's column name the same unit, period or cluster.</summary>
internal static class GroupLabels
{
    public static Factor Group(string column, TextColumn cells, IRunLog log)
    {
        string[] levels = cells.Levels;
        return new Factor(column, cells.Codes, levels.Length, level => levels[level])
            .Regroup(Merge(Factor.FromText(column, levels), log));
    }

    // Among numbers, NA is missing, 7.0 is 7 and 9 comes before 10. Among other codes, NA is Namibia.
    private static Factor Merge(Factor texts, IRunLog log)
    {
        double[]? withPoint = Numbers(texts, DecimalMark.Point);
        double[]? numbers = AreWhole(withPoint) ? withPoint
            : Numbers(texts, DecimalMark.Comma) is var withComma && AreWhole(withComma) ? withComma
            : withPoint ?? withComma;
        return numbers is null || Array.TrueForAll(numbers, double.IsNaN)
            ? ByWords(texts, log)
            : texts.Regroup(Factor.FromNumbers(texts.Name, numbers));
    }

    private static bool AreWhole(double[]? numbers) =>
        numbers is not null && Array.TrueForAll(numbers, number => double.IsNaN(number) || double.IsInteger(number));

    // Null unless every level is a number or a missing marker. A code such as 1E5 is no number.
    private static double[]? Numbers(Factor texts, DecimalMark mark)
    {
        double[] numbers = new double[texts.LevelCount];
        for (int level = 0; level < numbers.Length; level++)
        {
            string label = texts.Label(level);
            numbers[level] = NumberText.Parse(label)[mark];
            bool isNumber = Math.Abs(numbers[level]) < Factor.LargestExactCode && (!label.Contains('E') || label.Contains('+'));
            if (!isNumber && !NumberText.IsMissing(label))
            {
                return null;
            }
        }

        return numbers;
    }

    // Nobody means two countries by two kinds of apostrophe. Letter case can tell codes apart, so it only draws a warning.
    private static Factor ByWords(Factor texts, IRunLog log)
    {
        Factor grouped = texts;
        if (FirstAlike(texts.Labels(), PlainTypography) is { } merged)
        {
            grouped = texts.Regroup(Factor.FromText(texts.Name, Array.ConvertAll(texts.Labels(), PlainTypography)));
            log.Note($"Column '{texts.Name}': {merged} differ only in spaces, quotes or dashes. Such names are taken as one.");
        }

        if (FirstAlike(grouped.Labels(), label => label.ToUpperInvariant()) is { } apart)
        {
            log.Warn($"Column '{texts.Name}': {apart} differ only in letter case. Such names are kept apart.");
        }

        return grouped;
    }

    private static string? FirstAlike(string[] labels, Func<string, string> key)
    {
        var seen = new Dictionary<string, string>();
        string? second = Array.Find(labels, label => !seen.TryAdd(key(label), label));
        return second is null ? null : $"'{seen[key(second)]}' and '{second}'";
    }

    private static string PlainTypography(string label)
    {
        var plain = new StringBuilder(label.Length);
        foreach (char letter in label)
        {
            _ = letter switch
            {
                '\u2018' or '\u2019' => plain.Append('\''),
                '\u201C' or '\u201D' => plain.Append('"'),
                >= '\u2010' and <= '\u2014' => plain.Append('-'),
                '\u200B' or '\uFEFF' or '\u00AD' => plain,
                _ when char.IsWhiteSpace(letter) => plain.Length > 0 && plain[^1] == ' ' ? plain : plain.Append(' '),
                _ => plain.Append(letter),
            };
        }

        return plain.ToString();
    }
}
