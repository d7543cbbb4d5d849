using System.Text;

namespace Estimation.Reporting.Markup;

/// <summary>Text for formats in which a line break or a control character would change the layout.</summary>
internal static class PlainText
{
    private const int TerminalWidth = 100;

    /// <summary>A paragraph for the terminal, each line with its line break.</summary>
    public static string Paragraph(string text) => string.Concat(Wrap(text, TerminalWidth).Select(line => line + "\n"));

    public static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\uFFFE' or '\uFFFF' ? ' ' : letter));

    /// <summary>Breaks at spaces into lines of at most <paramref name="width"/> characters; a longer word stays whole.</summary>
    public static IReadOnlyList<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        foreach (string word in OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                lines.Add(line.ToString());
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        lines.Add(line.ToString());
        return lines;
    }
}
