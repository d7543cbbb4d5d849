using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Estimation.Ingest.Fetching;

/// <summary>
/// Gets every page of a World Bank API reply and joins them into the reply that one large page would have been.
/// </summary>
internal static class WorldBankPages
{
    private const int MostPages = 1000;
    private const string WithdrawnIndicator = "175";

    public static async Task<Download> Get(Downloader downloader, WantedFile file)
    {
        List<Page> pages = [];
        do
        {
            int number = pages.Count + 1;
            string label = number == 1 ? file.Name : Invariant($"{file.Name}, page {number} of {pages[0].Pages}");
            pages.Add(await downloader.Get(
                new Uri(Invariant($"{file.Address.AbsoluteUri}&page={number}")), label, body => Parse(body, number)));
            downloader.RequireWithinLimit(pages.Sum(page => page.Bytes));
        }
        while (pages.Count < pages[0].Pages);

        RequireWhole(pages);
        return Join(pages);
    }

    private static Page Parse(byte[] body, int expectedNumber)
    {
        if (Replies.ParseJson(body) is not JsonArray { Count: > 0 } reply || reply[0] is not JsonObject header)
        {
            throw Replies.Refused("the reply is not in the World Bank API's format");
        }

        if (header["message"] is { } message)
        {
            throw Replies.Refused(Describe(message));
        }

        if (reply.ElementAtOrDefault(1) is not JsonArray { Count: > 0 } rows)
        {
            throw Replies.Refused("the World Bank sent no rows");
        }

        int number = Count(header, "page");
        int pages = Count(header, "pages");
        if (number != expectedNumber)
        {
            throw Replies.Damaged(Invariant($"page {number} came instead of page {expectedNumber}"));
        }

        return pages <= MostPages
            ? new Page(header, rows, pages, Count(header, "total"), body.Length)
            : throw Replies.Refused(Invariant($"the reply has {pages} pages, and the limit is {MostPages}"));
    }

    // The API sends these as numbers or as text.
    private static int Count(JsonObject header, string key) =>
        int.TryParse(header[key]?.ToString(), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw Replies.Refused($"the reply does not state its '{key}'");

    private static string Describe(JsonNode message)
    {
        if (message is not JsonArray { Count: > 0 } list || list[0] is not JsonObject error)
        {
            return $"the World Bank reports an error: {Replies.Quote(message.ToString())}";
        }

        string words = Replies.Quote($"{error["id"]} {error["key"]}: {error["value"]}");
        return error["id"]?.ToString() == WithdrawnIndicator
            ? $"the World Bank has withdrawn this indicator: {words}"
            : $"the World Bank reports an error: {words}";
    }

    private static void RequireWhole(List<Page> pages)
    {
        if (pages.DistinctBy(page => (page.Pages, page.Total, page.Updated)).Count() > 1)
        {
            throw Replies.Damaged("the World Bank updated the series between two of its pages");
        }

        int rows = pages.Sum(page => page.Rows.Count);
        if (rows != pages[0].Total)
        {
            throw Replies.Damaged(Invariant($"its pages hold {rows} rows, but announce {pages[0].Total}"));
        }
    }

    private static Download Join(List<Page> pages)
    {
        JsonObject header = pages[0].Header;
        header["pages"] = 1;
        header["per_page"] = pages[0].Total;
        object[] reply = [header, pages.SelectMany(page => page.Rows)];
        return new Download(JsonSerializer.SerializeToUtf8Bytes(reply), pages[0].Updated);
    }

    private sealed record Page(JsonObject Header, JsonArray Rows, int Pages, int Total, long Bytes)
    {
        public string? Updated => Header["lastupdated"]?.ToString();
    }
}
