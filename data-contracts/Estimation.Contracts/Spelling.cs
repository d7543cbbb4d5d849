namespace Estimation.Contracts;

/// <summary>Suggests what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int MostSuggestions = 3;
    private const int MostListed = 12;
    private const int LongestCompared = 100;

    /// <summary>The known names that resemble <paramref name="name"/>, the closest first.</summary>
    public static IReadOnlyList<string> Nearest(string name, IEnumerable<string> known)
    {
        string wanted = Comparable(name);
        return known.Distinct()
            .Select(candidate => (Name: candidate, Text: Comparable(candidate)))
            .Select(candidate => (candidate.Name, candidate.Text, Distance: EditDistance(wanted, candidate.Text)))
            .Where(candidate => candidate.Distance <= Math.Max(2, wanted.Length / 2) || Overlap(wanted, candidate.Text))
            .OrderBy(candidate => candidate.Distance)
            .Take(MostSuggestions)
            .Select(candidate => candidate.Name)
            .ToList();
    }

    /// <summary>A sentence to end an error with: the nearest names, or else the first few that exist.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        List<string> names = [.. known.Distinct()];
        IReadOnlyList<string> nearest = Nearest(name, names);
        if (nearest.Count > 0)
        {
            return $"Did you mean {string.Join(" or ", nearest.Select(Quote))}?";
        }

        string rest = names.Count > MostListed ? $" and {names.Count - MostListed} more" : "";
        return names.Count == 0 ? "None is defined." : $"Known: {string.Join(", ", names.Take(MostListed).Select(Quote))}{rest}.";
    }

    private static string Quote(string name) => $"'{name}'";

    private static string Comparable(string name) => name[..Math.Min(name.Length, LongestCompared)].ToLowerInvariant();

    private static bool Overlap(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 3 && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));

    // Levenshtein's distance, one row of the table at a time.
    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int substitution = diagonal + (a[i - 1] == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substitution, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
