using System.Globalization;

namespace Estimation.Econometrics.Formulas;

/// <summary>Splits a formula into numbers, names, quoted texts and symbols.</summary>
internal static class Lexer
{
    public const int MostTokens = 2000;

    private const string Symbols = "~|+-*/:^()[],=<>";

    public static List<Syntax> Split(FormulaText source)
    {
        string text = source.Text;
        var tokens = new List<Syntax>();
        int SkipSpace(int position) => Skip(text, position, char.IsWhiteSpace);
        for (int start = SkipSpace(0); start < text.Length; start = SkipSpace(tokens[^1].End))
        {
            if (tokens.Count == MostTokens)
            {
                throw source.Error(start, start + 1, $"this is past the limit of {MostTokens} names, numbers and signs.");
            }

            tokens.Add(Next(source, start));
        }

        tokens.Add(new Syntax(SyntaxKind.End, "", text.Length, text.Length));
        return tokens;
    }

    /// <summary>A column's name as a formula must have it.</summary>
    public static string Spell(string name) =>
        name.Length > 0 && StartsName(name[0]) && name.All(ContinuesName) ? name : $"`{name}`";

    private static bool StartsName(char letter) => char.IsLetter(letter) || letter is '_' or '.';

    private static bool ContinuesName(char letter) =>
        StartsName(letter) || char.IsNumber(letter)
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static Syntax Next(FormulaText source, int start)
    {
        string text = source.Text;
        Syntax Token(SyntaxKind kind, int end) => new(kind, text[start..end], start, end);

        return text.AsSpan(start) switch
        {
            [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..] =>
                CheckNumber(source, Token(SyntaxKind.Number, EndOfNumber(text, start))),
            ['`' or '"' or '\'', ..] => Quoted(source, start),
            ['<' or '>' or '=' or '!', '=', ..] => Token(SyntaxKind.Symbol, start + 2),
            ['*', '*', ..] => new Syntax(SyntaxKind.Symbol, "^", start, start + 2),
            [var first, ..] when Symbols.Contains(first) => Token(SyntaxKind.Symbol, start + 1),
            [var first, ..] when StartsName(first) => Token(SyntaxKind.Name, Skip(text, start, ContinuesName)),
            ['#', ..] => throw source.Error(start, start + 1, "'#' has no meaning here. Write an interaction as a:b or a*b."),
            _ => throw source.Error(
                start, start + 1, "this sign has no meaning here. Put a name that contains it in `backticks`."),
        };
    }

    // Letters that follow belong to the token, so that 2x is refused as a whole.
    private static int EndOfNumber(string text, int start)
    {
        int end = Skip(text, start, ContinuesName);
        return text.AsSpan(end - 1) is ['e' or 'E', '+' or '-', ..] ? Skip(text, end + 1, ContinuesName) : end;
    }

    private static Syntax CheckNumber(FormulaText source, Syntax token) =>
        double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? token
            : throw source.Error(token, "this is not a number. Put a name that starts with a digit in `backticks`.");

    private static Syntax Quoted(FormulaText source, int start)
    {
        char quote = source.Text[start];
        int close = source.Text.IndexOf(quote, start + 1);
        return close < 0
            ? throw source.Error(start, start + 1, $"this {quote} is never closed.")
            : new Syntax(
                quote == '`' ? SyntaxKind.Name : SyntaxKind.QuotedText, source.Text[(start + 1)..close], start, close + 1);
    }

    private static int Skip(string text, int position, Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }

        return position;
    }
}
