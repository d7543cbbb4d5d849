using System.CommandLine;
using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Cli.Commands;

/// <summary>The flags by which a user settles what a file leaves open, for every command that reads a table.</summary>
internal sealed class TableFlags
{
    private readonly Option<string?> _sheet = new("--sheet")
    {
        Description = "The sheet of a workbook, or the file inside an archive.",
        HelpName = "NAME",
    };

    private readonly Option<string?> _decimal = new Option<string?>("--decimal")
    {
        Description = "The decimal mark, if numbers such as 1,234 leave it open.",
    }.AcceptOnlyFromAmong("point", "comma");

    private readonly Option<string?> _encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode; windows-1252 by default.",
        HelpName = "NAME",
    };

    private readonly Option<int?> _headerRow = new("--header-row")
    {
        Description = "The row with the column names, if it is not found by itself.",
        HelpName = "N",
    };

    public void AddTo(Command command) =>
        new List<Option> { _sheet, _decimal, _encoding, _headerRow }.ForEach(command.Options.Add);

    public TableOptions Read(ParseResult parsed) => new()
    {
        Sheet = parsed.GetValue(_sheet),
        Decimal = parsed.GetValue(_decimal) is { } mark ? Enum.Parse<DecimalMark>(mark, ignoreCase: true) : null,
        Encoding = parsed.GetValue(_encoding),
        HeaderRow = parsed.GetValue(_headerRow) switch
        {
            < 1 and var row => throw new InputException($"--header-row {row}: expected 1 or more."),
            var row => row,
        },
    };
}
