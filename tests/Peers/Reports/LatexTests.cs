using System.Text.RegularExpressions;
using Estimation.Cli;
using Estimation.Reporting.Tables;

namespace Estimation.Peers.Reports;

/// <summary>The LaTeX tables in pdflatex, in a document that loads booktabs and sets one-inch margins.</summary>
public sealed partial class LatexTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [SharedTheory]
    [InlineData("paper")]
    [InlineData("corrected")]
    public void All_tables_of_a_run_compile_and_fit_the_page(string profile)
    {
        using var errors = new StringWriter();
        string[] arguments =
            ["run", "--config", profile, "--data", SharedFiles.Data("snapshot"), "--out", _temp["out"], "--draws", "50"];
        Assert.True(CommandLine.Run(arguments, new Terminal(TextWriter.Null, errors)) == 0, errors.ToString());
        string[] tables =
            [.. Directory.GetFiles(_temp["out/tables"], "*.tex").Select(file => $"out/tables/{Path.GetFileName(file)}").Order()];

        string log = Compile(tables);

        Assert.InRange(tables.Length, 40, 100);
        Assert.Empty(Misfit().Matches(log).Select(match => match.Value));
    }

    [Fact]
    public void Hostile_names_compile()
    {
        string[] tables = [.. HostileNames.All.Select((name, i) => _temp.Write($"{i}.tex", LatexTable.Write(Named(name))))];

        Assert.DoesNotContain("Missing character", Compile(tables.Select(file => Path.GetFileName(file))));
    }

    [Fact]
    public void Two_hundred_tables_in_a_row_compile()
    {
        _temp.Write("one.tex", LatexTable.Write(Named("Forest")));

        Assert.Contains("Output written", Compile(Enumerable.Repeat("one.tex", 200)));
    }

    [Fact]
    public void Every_character_up_to_the_mathematical_symbols_compiles()
    {
        IEnumerable<Row> rows =
            Enumerable.Range(0, 0x2300).Select(code => (char)code).Chunk(256).Select(letters => new Row(new string(letters)));
        _temp.Write("all.tex", LatexTable.Write(Named("all") with { Groups = [new([.. rows])] }));

        Assert.DoesNotContain("Missing character", Compile(["all.tex"]));
    }

    private string Compile(IEnumerable<string> tables)
    {
        _temp.Write("document.tex", $$"""
            \documentclass{article}
            \usepackage{booktabs}
            \usepackage[margin=1in]{geometry}
            \begin{document}
            {{string.Join('\n', tables.Select(table => $@"\input{{{table}}}"))}}
            \end{document}
            """);
        ExternalProgram.Run("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "document.tex"],
            _temp.Root).Succeeded();
        return File.ReadAllText(_temp["document.log"]);
    }

    private static Table Named(string name) => new(name, name)
    {
        Stub = name,
        Columns = [new(name, name)],
        Groups = [new([new Row(name, Cell.Text(name)), new Row(name, Cell.Estimate(-1.5e-9, 1e-9, 0))], name)],
        Notes = [name],
    };

    [GeneratedRegex(@"(\S+\.tex\s+)?(Overfull \\hbox|LaTeX Warning: Float too large).*")]
    private static partial Regex Misfit();
}
