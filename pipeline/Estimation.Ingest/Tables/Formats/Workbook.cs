using System.Globalization;
using Estimation.Contracts;
using Estimation.Ingest.Files;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>Excel workbooks (.xlsx, .xls). A formula gives the value saved with it.</summary>
internal sealed class Workbook : CellReader
{
    // Formatting alone can stretch a sheet far past its values, and the library walks every cell of that area.
    private const long LargestArea = 10L * ReadLimits.GridCells;

    private readonly IExcelDataReader _excel;

    private Workbook(IExcelDataReader excel) => _excel = excel;

    public static IReadOnlyList<Sheet> SheetsOf(DataFile file)
    {
        var sheets = new List<Sheet>();
        try
        {
            using Stream stream = WorkbookErrors.OpenWithErrorsAsText(file);
            using IExcelDataReader excel = ExcelReaderFactory.CreateReader(
                stream, new() { FallbackEncoding = FileSignature.WesternCodePage });
            for (bool more = excel.ResultsCount > 0; more; more = excel.NextResult())
            {
                string place = $"{file.Name}, sheet '{excel.Name}'";
                ReadLimits.Check(
                    place, (long)excel.RowCount * excel.FieldCount, LargestArea, "cells in the used range of a sheet");
                using var cells = new Workbook(excel);
                sheets.Add(new Sheet(file, excel.Name, Grid.Read(place, cells).OpenCells));
            }

            return sheets;
        }
        catch (InvalidPasswordException error)
        {
            throw new InputException($"{file.Name}: the workbook needs a password. Save it without one.", error);
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library lets whatever its parsers throw come through.
            string place = sheets.Count == 0 ? file.Name : $"{file.Name}, after sheet '{sheets[^1].Name}'";
            throw new InputException(
                $"{place}: the workbook is damaged, or is another kind of Office file. ({error.Message})", error);
        }
    }

    public override bool Read()
    {
        RowNumber++;
        Width = _excel.FieldCount;
        return _excel.Read();
    }

    public override void Dispose()
    {
        // The workbook stays open for its next sheet.
    }

    protected override Cell CellAt(int column) => _excel.GetValue(column) switch
    {
        null => Cell.Empty,
        string text => new Cell(text),
        double number => new Cell(number),
        int number => new Cell(number),
        bool flag => new Cell(flag ? 1 : 0, flag ? "TRUE" : "FALSE"),
        DateTime date => new Cell(Dates.Text(date)),
        var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture)),
    };
}

/// <summary>Stored dates become ISO 8601 text, whatever format held them.</summary>
internal static class Dates
{
    public static string Text(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
