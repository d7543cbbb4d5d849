using System.Text;
using System.Text.Json;
using Estimation.Contracts;
using Estimation.Ingest.Files;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>A saved reply of the World Bank's or the portal's API, and the lenient access to JSON that both need.</summary>
internal static class JsonReply
{
    private const int CharactersSniffed = 4096;
    private static readonly string[] Telltales = ["\"page\"", "\"message\"", "\"metadata\"", "\"data\""];

    public static IReadOnlyList<Dataset> Recognise(DataFile file)
    {
        using var reader = new StreamReader(file.Open(), FileSignature.WideEncodingOf(file.Start.Span) ?? Encoding.UTF8);
        char[] block = new char[CharactersSniffed];
        var text = new StringBuilder().Append(block, 0, reader.ReadBlock(block));
        if (!Array.Exists(Telltales, text.ToString().Contains))
        {
            return [];
        }

        for (int count; (count = reader.Read(block)) > 0; text.Append(block, 0, count))
        {
            ReadLimits.CheckBytes(file.Name, text.Length, ReadLimits.JsonBytes, "for a JSON file");
        }

        try
        {
            using var reply = JsonDocument.Parse(text.ToString(), new JsonDocumentOptions { MaxDepth = ReadLimits.JsonDepth });
            return reply.RootElement.ValueKind == JsonValueKind.Array
                ? WorldBankReply.Recognise(file, reply.RootElement)
                : PortalReply.Recognise(file, reply.RootElement);
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{file.Name}, line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}: the JSON is damaged, cut short, "
                + $"or nested more than {ReadLimits.JsonDepth} deep. Download it again.",
                error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{file.Name}: the JSON holds text that is not valid Unicode.", error);
        }
    }

    /// <summary>An undefined element if there is no such field.</summary>
    public static JsonElement Field(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement field) ? field : default;

    public static IEnumerable<JsonProperty> Fields(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : [];

    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    /// <summary>Empty for null or an absent field.</summary>
    public static string Text(this JsonElement element) => element.ToString().Trim();

    /// <summary>A number, whether or not it is quoted; NaN for null; null for anything else.</summary>
    public static double? Number(this JsonElement element) =>
        NumberText.ParsePlain(element.Text()) is var number && (!double.IsNaN(number) || NumberText.IsMissing(element.Text()))
            ? number
            : null;
}
