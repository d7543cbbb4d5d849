namespace Estimation.Cli.Commands.Estimators;

/// <summary>Names of columns in an option's value. As in a formula, backticks hold a name such as `Population, total`.</summary>
internal static class NameList
{
    /// <summary>The parts between separators outside backticks, trimmed, as they were written.</summary>
    public static string[] Parts(string text, char separator)
    {
        var parts = new List<string>();
        (int start, bool quoted) = (0, false);
        for (int i = 0; i < text.Length; i++)
        {
            quoted ^= text[i] == '`';
            if (text[i] == separator && !quoted)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        return [.. parts, text[start..].Trim()];
    }

    /// <summary>The names between commas.</summary>
    public static string[] Split(string text) => Array.ConvertAll(Parts(text, ','), Unquote);

    public static string Unquote(string name) => name is ['`', .. var inner, '`'] ? inner : name;
}
