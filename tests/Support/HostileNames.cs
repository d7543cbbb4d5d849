namespace Estimation.Testing;

/// <summary>Names that mean something to LaTeX, HTML, SVG, Markdown or a spreadsheet, and must stay text in each.</summary>
public static class HostileNames
{
    public const string Markup = "R&D_share (% of US$) #1 <b>";
    public const string Formula = "=1+1";

    public static IReadOnlyList<string> All { get; } =
    [
        Markup,
        Formula,
        "</table></svg><script>document.title='run'</script>",
        "\"><img src=x onerror=alert(1)>",
        @"\input{absent} \\ ^^M ~ {",
        "[1em] *starred* `code` a|b",
        "x_{t} y^{2} -- {{ page.title }}",
        "Côte d’Ivoire, Łódź, Þór, ρ, CO₂, 中国, 🌲",
    ];
}
