using System.IO.Compression;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>
/// The library reads an error cell of an .xlsx file as an empty one. Marked as a formula's text, it arrives as
/// <c>#DIV/0!</c> and can be reported.
/// </summary>
internal static class WorkbookErrors
{
    private const string SheetFolder = "xl/worksheets/";

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    private static ReadOnlySpan<byte> TextType => " t=\"str\""u8;

    /// <summary>The verified workbook: the file itself, or a copy in memory if it has error cells.</summary>
    public static Stream OpenWithErrorsAsText(DataFile file)
    {
        var sheetsWithErrors = new List<string>();
        file.VerifyParts((name, part) =>
        {
            if (name.StartsWith(SheetFolder, StringComparison.Ordinal) && HasErrors(part))
            {
                sheetsWithErrors.Add(name);
            }
        });
        if (sheetsWithErrors.Count == 0)
        {
            return file.OpenSeekable();
        }

        var copy = new MemoryStream();
        using (Stream original = file.Open())
        {
            original.CopyTo(copy);
        }

        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            sheetsWithErrors.ForEach(name => MarkAsText(zip.GetEntry(name)!));
        }

        copy.Position = 0;
        return copy;
    }

    private static bool HasErrors(Stream sheet)
    {
        // Each block starts with the end of the last, where a mark may have been cut in two.
        byte[] block = new byte[1 << 16];
        int overlap = ErrorType.Length;
        for (int count; (count = sheet.Read(block.AsSpan(overlap))) > 0;)
        {
            if (block.AsSpan(0, overlap + count).IndexOf(ErrorType) >= 0)
            {
                return true;
            }

            block.AsSpan(count, overlap).CopyTo(block);
        }

        return false;
    }

    private static void MarkAsText(ZipArchiveEntry entry)
    {
        using Stream sheet = entry.Open();
        byte[] content = new byte[sheet.Length];
        sheet.ReadExactly(content);
        sheet.Position = 0;
        ReadOnlySpan<byte> rest = content;
        for (int at; (at = rest.IndexOf(ErrorType)) >= 0; rest = rest[(at + ErrorType.Length)..])
        {
            sheet.Write(rest[..at]);
            sheet.Write(TextType);
        }

        sheet.Write(rest);
    }
}
