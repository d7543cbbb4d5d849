using System.Text;
using CsvHelper;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>
/// Finds the separator that cuts the first lines into the most regular table. Titles and decimal commas mislead
/// CsvHelper's own detection, which also knows nothing of aligned columns.
/// </summary>
internal static class SeparatorSearch
{
    private const int CharactersSeen = 1 << 16;
    private const int RowsSeen = 200;
    private const string Candidates = "\t;|,";

    public static char Find(DataFile file, Encoding? encoding)
    {
        using var reader = new StreamReader(file.Open(), encoding ?? Encoding.UTF8);
        char[] buffer = new char[CharactersSeen];
        string text = new(buffer, 0, reader.ReadBlock(buffer));
        if (text.AsSpan().TrimStart('"') is ['s', 'e', 'p', '=', var stated, ..]
            && Candidates.Contains(stated, StringComparison.Ordinal))
        {
            return stated;
        }

        List<Fit> fits =
            [.. Candidates.Where(text.Contains).Select(separator => FitOf(text, separator)).Where(fit => fit.Share > 0)];
        if (!fits.Exists(fit => fit.Share >= 0.5) && FitOf(text, ' ') is { Share: >= 0.5, Numbers: > 0 })
        {
            return ' ';
        }

        // Decimal commas can be as regular as the semicolons between them, but cutting at them leaves few numbers whole.
        return fits.Where(fit => fit.Share >= 0.25 * fits.Max(other => other.Share))
            .OrderByDescending(fit => fit.Numbers)
            .ThenByDescending(fit => fit.Share)
            .FirstOrDefault()?.Separator ?? ',';
    }

    private static Fit FitOf(string text, char separator)
    {
        using var csv = CsvReader.FromText(text, new CsvReaderOptions { Separator = separator, HasHeader = false });
        var widths = new List<int>();
        int numbers = 0;
        while (widths.Count < RowsSeen && csv.Read())
        {
            string[] cells =
                [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString).Where(cell => separator != ' ' || cell.Length > 0)];
            widths.Add(cells.Length);
            numbers += cells.Length > 1 ? cells.Count(cell => NumberText.Parse(cell.AsSpan().Trim()).IsNumber) : 0;
        }

        int regular =
            widths.Where(width => width > 1).CountBy(width => width).Select(count => count.Value).DefaultIfEmpty().Max();
        return new Fit(separator, regular / Math.Max(1.0, widths.Count), numbers);
    }

    private sealed record Fit(char Separator, double Share, int Numbers);
}
