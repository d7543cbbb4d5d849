using System.Text;
using System.Text.RegularExpressions;

namespace Estimation.Reporting.Markup;

/// <summary>Turns plain text into LaTeX that pdflatex sets as that text, with no package loaded.</summary>
internal static partial class Latex
{
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string LatinAbsentFromDefaultFont = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

    private static readonly string[] GreekNames =
    [
        "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
        "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega",
    ];

    public static string Escape(string text)
    {
        string escaped = string.Concat(PlainText.OneLine(text).EnumerateRunes().Select(Escape));
        return Ligature().Replace(escaped, "$0{}");
    }

    /// <summary>Sets the minus signs and exponents of printed numbers as mathematics.</summary>
    public static string Numbers(string printed) => SignedOrScientific().Replace(Escape(printed), number =>
    {
        string digits = number.Groups["digits"].Value.Replace(",", "{,}");
        return number.Groups["exponent"] is { Success: true } exponent ? $@"${digits}\times10^{{{exponent}}}$" : $"${digits}$";
    });

    private static string Escape(Rune rune) => (rune.IsBmp ? (char)rune.Value : '\uFFFD') switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{rune}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        '`' => @"\textasciigrave{}",
        '−' => "$-$",
        '×' => @"$\times$",
        '±' => @"$\pm$",
        '≤' => @"$\leq$",
        '≥' => @"$\geq$",
        '≈' => @"$\approx$",
        '∞' => @"$\infty$",
        '→' => @"$\rightarrow$",
        '°' => @"$^\circ$",
        '\u00A0' => "~",
        var letter when Greek.IndexOf(letter) is >= 0 and var i => $@"$\{GreekNames[i]}$",
        var letter when Subscripts.IndexOf(letter) is >= 0 and var i => $@"\textsubscript{{{i}}}",
        var letter when Superscripts.IndexOf(letter) is >= 0 and var i => $@"\textsuperscript{{{i}}}",
        < '\u007F' or '–' or '—' or '‘' or '’' or '“' or '”' or '…' or '€' or '£' or '¥' or '·' or '§' or 'µ' => rune.ToString(),
        >= 'À' and <= 'ž' and var letter when !LatinAbsentFromDefaultFont.Contains(letter) => rune.ToString(),

        // A Unicode engine sets the character; pdflatex, which would stop at it, sets its code point.
        _ => $@"\ifdefined\Umathcode {rune}\else{{[U+{rune.Value:X4}]}}\fi{{}}",
    };

    [GeneratedRegex("-(?=-)|'(?=')|,(?=,)")]
    private static partial Regex Ligature();

    [GeneratedRegex(@"(?<digits>-?\d\.\d*)e(?<exponent>-?\d+)|(?<digits>-\d+(,\d{3})*(\.\d+)?)")]
    private static partial Regex SignedOrScientific();
}
