namespace Estimation.Reporting.Markup;

/// <summary>Escapes text for HTML and SVG, in content and in quoted attributes.</summary>
internal static class Html
{
    public static string Escape(string text) => PlainText.OneLine(text)
        .Replace("&", "&amp;")
        .Replace("<", "&lt;")
        .Replace(">", "&gt;")
        .Replace("\"", "&quot;");
}
