using System.Text.Json;
using System.Text.Json.Nodes;

namespace Estimation.Contracts.Settings;

/// <summary>Opens the JSON files that users keep and may have edited by hand.</summary>
internal static class JsonDocuments
{
    public const string VersionKey = "format_version";

    private static readonly JsonDocumentOptions HandEdited = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    /// <summary>Reads a versioned file into its record.</summary>
    public static T Read<T>(string json, string fileName, int newestVersion)
    {
        JsonObject tree = ParseObject(json, fileName);
        RequireVersion(tree, newestVersion, fileName);
        return new SettingsBinder(_ => fileName).Bind<T>(tree);
    }

    public static JsonObject ParseObject(string json, string fileName)
    {
        try
        {
            return JsonNode.Parse(json, documentOptions: HandEdited) as JsonObject
                ?? throw new InputException($"{fileName}: expected a JSON object in {{ }}.");
        }
        catch (JsonException error)
        {
            string place = error.LineNumber is { } line ? $", line {line + 1}, column {error.BytePositionInLine + 1}" : "";
            throw new InputException($"{fileName}{place}: not valid JSON. {error.Message.Split(" LineNumber:")[0]}", error);
        }
    }

    /// <summary>What a tree holds at a dotted path, if anything.</summary>
    public static JsonNode? At(JsonNode? tree, string path) =>
        path.Split('.').Aggregate(tree, (node, key) => (node as JsonObject)?[key]);

    public static void RequireVersion(JsonObject tree, int newestVersion, string fileName)
    {
        if (!int.TryParse(tree[VersionKey]?.ToJsonString(), out int version) || version < 1)
        {
            throw new InputException(
                $"{fileName}: {VersionKey}: expected the version of the file's format, such as {newestVersion}.");
        }

        if (version > newestVersion)
        {
            throw new InputException(
                $"{fileName}: {VersionKey} is {version}, and this release reads versions up to {newestVersion}. "
                + "Upgrade the tool.");
        }
    }
}
