using System.IO.Compression;
using System.Text;
using Estimation.Contracts;
using Estimation.Ingest.Files;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Tests.Tables;

/// <summary>Small files in memory.</summary>
internal static class Sample
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Repository.File($"tests/Estimation.Ingest.Tests/Tables/Fixtures/{name}"));

    public static Table Open(string text, TableOptions? options = null) => Open(Bytes(text), options);

    public static Table Open(byte[] content, TableOptions? options = null) =>
        Table.In(Sheet.AllIn(DataFile.FromBytes("data", content).Contents().Single(), options)[0], options)!;

    public static double[] Numbers(this Table table, string column, IRunLog? log = null) =>
        table.Read([column], [], log).Numbers[column];

    public static string[] Texts(this Table table, string column, IRunLog? log = null) =>
        [.. table.Read([], [column], log).Texts[column]];

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in members)
            {
                ZipArchiveEntry entry =
                    zip.CreateEntry(name, content.Length < 1000 ? CompressionLevel.NoCompression : CompressionLevel.Optimal);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
                using Stream member = entry.Open();
                member.Write(content);
            }
        }

        return packed.ToArray();
    }

    public static string Write(this TempFolder folder, string name, byte[] content)
    {
        File.WriteAllBytes(folder.Write(name, ""), content);
        return folder[name];
    }

    public static void AssertRefused(Func<object?> read, params string[] fragments)
    {
        string message = Assert.ThrowsAny<InputException>(read).Message;
        Assert.All(fragments, fragment => Assert.True(message.Contains(fragment, StringComparison.Ordinal), message));
    }
}
