using System.IO.Compression;

namespace Estimation.Ingest.Synthetic;

/// <summary>Zip archives whose bytes do not depend on when they were made.</summary>
internal static class ZipWriter
{
    private static readonly DateTimeOffset EarliestZipDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Write(IEnumerable<SyntheticFile> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (SyntheticFile file in files)
            {
                ZipArchiveEntry entry = archive.CreateEntry(file.Name);
                entry.LastWriteTime = EarliestZipDate;
                using Stream content = entry.Open();
                content.Write(file.Content);
            }
        }

        return bytes.ToArray();
    }
}
