using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace Estimation.Ingest.Synthetic;

/// <summary>The least that ECMA-376 asks of an .xlsx workbook: sheets of text and numbers, without styles.</summary>
internal static class WorkbookWriter
{
    private const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml";
    private const string RelationTypes = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Types = "http://schemas.openxmlformats.org/package/2006/content-types";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <summary>A cell is text, a number, or null for an empty one.</summary>
    public static byte[] Write(params (string Name, IEnumerable<object?[]> Rows)[] sheets)
    {
        string[] paths = [.. sheets.Select((_, i) => FormattableString.Invariant($"worksheets/sheet{i + 1}.xml"))];
        return ZipWriter.Write(
        [
            Part("[Content_Types].xml", ContentTypes(paths)),
            Part("_rels/.rels", Relations("officeDocument", ["xl/workbook.xml"])),
            Part("xl/workbook.xml", Workbook(sheets.Select(sheet => sheet.Name))),
            Part("xl/_rels/workbook.xml.rels", Relations("worksheet", paths)),
            .. sheets.Select((sheet, i) => Part($"xl/{paths[i]}", Worksheet(sheet.Rows))),
        ]);
    }

    private static SyntheticFile Part(string name, XElement root) =>
        new(name, Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting)));

    private static XElement ContentTypes(string[] sheetPaths) => new(
        Types + "Types",
        new XElement(
            Types + "Default",
            new XAttribute("Extension", "rels"),
            new XAttribute("ContentType", "application/vnd.openxmlformats-package.relationships+xml")),
        TypeOf("workbook.xml", "sheet.main"),
        sheetPaths.Select(path => TypeOf(path, "worksheet")));

    private static XElement TypeOf(string path, string type) =>
        new(
            Types + "Override",
            new XAttribute("PartName", $"/xl/{path}"),
            new XAttribute("ContentType", $"{MediaType}.{type}+xml"));

    private static XElement Relations(string type, string[] targets) => new(
        Package + "Relationships",
        targets.Select((target, i) => new XElement(
            Package + "Relationship",
            new XAttribute("Id", RelationId(i)),
            new XAttribute("Type", $"{RelationTypes}/{type}"),
            new XAttribute("Target", target))));

    private static string RelationId(int index) => FormattableString.Invariant($"rId{index + 1}");

    private static XElement Workbook(IEnumerable<string> sheetNames) => new(
        Main + "workbook",
        new XAttribute(XNamespace.Xmlns + "r", RelationTypes),
        new XElement(Main + "sheets", sheetNames.Select((name, i) => new XElement(
            Main + "sheet",
            new XAttribute("name", name),
            new XAttribute("sheetId", i + 1),
            new XAttribute(XName.Get("id", RelationTypes), RelationId(i))))));

    private static XElement Worksheet(IEnumerable<object?[]> rows) => new(
        Main + "worksheet",
        new XElement(Main + "sheetData", rows.Select((cells, row) => new XElement(
            Main + "row",
            new XAttribute("r", row + 1),
            cells.Select(
                (value, column) => Cell(value, ColumnLetters(column) + (row + 1).ToString(CultureInfo.InvariantCulture)))))));

    private static XElement? Cell(object? value, string reference) => value switch
    {
        null => null,
        string text => new XElement(
            Main + "c",
            new XAttribute("r", reference),
            new XAttribute("t", "inlineStr"),
            new XElement(Main + "is", new XElement(Main + "t", text))),
        _ => new XElement(Main + "c", new XAttribute("r", reference), new XElement(Main + "v", value)),
    };

    private static string ColumnLetters(int column) =>
        (column < 26 ? "" : ColumnLetters((column / 26) - 1)) + (char)('A' + (column % 26));
}
