using System.Globalization;

namespace Estimation.Ingest.Tables;

/// <summary>Gives equal cells one string, so that a code repeated on a million rows is allocated once.</summary>
internal sealed class TextPool
{
    // A column with more distinct values than this is an identifier, which gains nothing from sharing.
    private const int MostKept = 1 << 20;

    private readonly HashSet<string> _known = new(StringComparer.Ordinal);

    public string Get(Cell cell)
    {
        Span<char> digits = stackalloc char[32];
        return cell.Text.IsEmpty && !cell.IsEmpty
            && cell.Number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture)
            ? Get(digits[..length])
            : Get(cell.Text);
    }

    public string Get(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return "";
        }

        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out string? shared))
        {
            // Text pasted from a web page has no-break spaces, which would make one name into two.
            if (text.Contains('\u00A0'))
            {
                return Get(text.ToString().Replace('\u00A0', ' '));
            }

            shared = text.ToString();
            if (_known.Count < MostKept)
            {
                _known.Add(shared);
            }
        }

        return shared;
    }
}
