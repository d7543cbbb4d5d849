using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Estimation.Contracts.Settings;

/// <summary>One <c>--set KEY=VALUE</c>: a dotted path into a profile or a calibration, and its new value.</summary>
internal sealed record Assignment(string Path, string Text)
{
    /// <summary>Where the user wrote it, if not on the command line.</summary>
    public string? SetBy { get; init; }

    public static Assignment Parse(string argument) => argument.Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        [{ Length: > 0 } path, var text] => new Assignment(path, text),
        _ => throw new InputException($"--set {argument}: expected KEY=VALUE, such as sample.first_year=1998."),
    };

    /// <summary>Sets the value, adding tables along the path as needed. Binding the tree afterwards finds unknown keys.</summary>
    public void ApplyTo(JsonObject tree)
    {
        string[] keys = Path.Split('.');
        JsonObject table = tree;
        foreach ((int depth, string key) in keys[..^1].Index())
        {
            string parent = string.Join('.', keys[..(depth + 1)]);
            table = (table[key] ??= new JsonObject()) as JsonObject
                ?? throw new InputException($"{this}: {parent} is a value, and has no keys inside it.");
        }

        table[keys[^1]] = ParseValue(Text);
    }

    /// <summary>Whether this sets the key at <paramref name="path"/>, a key inside it, or a table around it.</summary>
    public bool Touches(string path) => Contains(Path, path) || Contains(path, Path);

    private static bool Contains(string outer, string inner) =>
        inner.StartsWith(outer, StringComparison.Ordinal) && inner[outer.Length..] is "" or ['.' or '[', ..];

    public override string ToString() => SetBy ?? $"--set {Path}={Text}";

    // A shell strips quotes, so whatever is no number, flag or list counts as text.
    private static JsonNode? ParseValue(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return text switch
            {
                ['[', .. var items, ']'] =>
                    new JsonArray([.. items.Split(',', StringSplitOptions.TrimEntries).Select(ParseValue)]),
                ['\'', .. var quoted, '\''] => quoted,
                _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && double.IsFinite(number) => number,
                _ => text,
            };
        }
    }
}
