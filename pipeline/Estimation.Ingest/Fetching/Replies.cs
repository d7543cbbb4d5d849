using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsvHelper;
using Estimation.Contracts;

namespace Estimation.Ingest.Fetching;

/// <summary>A verified download, with the date of the provider's last update where the reply states one.</summary>
internal sealed record Download(byte[] Content, string? ProviderUpdated = null)
{
    public string Sha256 { get; } = ContentHash.OfBytes(Content);
}

/// <summary>Tells data from the errors that servers send with HTTP 200.</summary>
internal static partial class Replies
{
    private const int LongestQuote = 200;
    private const int MarkupSearched = 4096;

    public static Download AcceptPinned(byte[] body, PinnedFile pin)
    {
        var download = new Download(body);
        if (download.Sha256 == pin.Sha256)
        {
            return download;
        }

        RejectMarkup(body);
        throw body.Length < pin.Bytes
            ? Damaged(FormattableString.Invariant($"only {body.Length} of its {pin.Bytes} bytes came, so its SHA-256 differs"))
            : Refused($"its SHA-256 is {download.Sha256}, not the pinned one");
    }

    public static Download AcceptPortal(byte[] body)
    {
        JsonObject reply = ParseJson(body) as JsonObject ?? throw Refused("the reply is not in the portal's format");
        if (reply["data"] is JsonObject wrapped && wrapped.ContainsKey("metadata"))
        {
            reply = wrapped;
        }

        JsonObject metadata = reply["metadata"] as JsonObject ?? throw Refused("the reply is not in the portal's format");
        if (metadata["status"]?.ToString() != "success")
        {
            throw Refused($"the portal reports an error: {Quote(metadata.ToJsonString())}");
        }

        return reply["data"] is JsonObject countries && countries.Any(country => country.Value is JsonObject { Count: > 0 })
            ? new Download(body)
            : throw Refused("the portal sent no data, which is how it answers a query that it does not know");
    }

    public static Download AcceptOwid(byte[] body)
    {
        RejectMarkup(body);
        try
        {
            using var csv = CsvReader.Create(new StreamReader(new MemoryStream(body)), new CsvReaderOptions { Separator = ',' });
            string[] header = [.. csv.Headers];
            if (!header.Contains("country") || !header.Contains("year"))
            {
                throw Refused($"the reply is no table by country and year: {Quote(Start(body))}");
            }

            // Without a Content-Length, only the table's shape shows that the connection closed early.
            bool whole = false;
            while (csv.Read() && (whole = csv.FieldCount == header.Length))
            {
            }

            return whole ? new Download(body) : throw Damaged("the table is cut short");
        }
        catch (CsvFormatException)
        {
            throw Damaged("the table is cut short or damaged");
        }
    }

    public static JsonNode? ParseJson(byte[] body)
    {
        RejectMarkup(body);
        try
        {
            return JsonNode.Parse(
                new MemoryStream(body), documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            throw Damaged($"the reply is not whole JSON; it starts {Quote(Start(body))}");
        }
    }

    public static DownloadException Refused(string cause) => new(DownloadFailure.Lasting, cause);

    public static DownloadException Damaged(string cause) => new(DownloadFailure.Passing, cause);

    /// <summary>A server's words, made short and safe to print on a terminal.</summary>
    public static string Quote(string text)
    {
        string line = Unprintable().Replace(text, " ").Trim();
        return line.Length > LongestQuote ? $"\"{line[..LongestQuote]}...\"" : $"\"{line}\"";
    }

    private static void RejectMarkup(byte[] body)
    {
        string start = Start(body);
        if (start.Length == 0)
        {
            throw Damaged("the reply is empty");
        }

        if (start.StartsWith('<') && !start.StartsWith("<stata_dta>", StringComparison.Ordinal))
        {
            string words = Quote(Tag().Replace(start, " "));
            throw start.Contains("<wb:error", StringComparison.Ordinal)
                ? Refused($"the World Bank reports an error: {words}")
                : Damaged($"a web page came instead of data: {words}");
        }
    }

    private static string Start(byte[] body) =>
        Encoding.UTF8.GetString(body, 0, Math.Min(body.Length, MarkupSearched)).TrimStart('\uFEFF').TrimStart();

    [GeneratedRegex(@"[\s\p{C}]+")]
    private static partial Regex Unprintable();

    [GeneratedRegex(@"<(style|script)\b.*?(</\1>|$)|<[^>]*>?", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Tag();
}
