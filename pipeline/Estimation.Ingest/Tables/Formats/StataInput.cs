using System.Text;
using Estimation.Contracts;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>Reads the fields of a .dta file. No length that the file states is trusted beyond the bytes that are left.</summary>
internal sealed class StataInput(Stream stream, string name, TextDecoder decoder)
{
    private readonly long _length = stream.Length;

    public bool BigEndian { get; set; }

    /// <summary>The part being read, for messages.</summary>
    public string Section { get; set; } = "header";

    public long Position => stream.Position;

    public long Remaining => _length - stream.Position;

    public static ulong Unsigned(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        ulong value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[bigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    public static ReadOnlySpan<byte> UpToZero(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;

    public long Count(int size) =>
        Unsigned(Bytes(size), BigEndian) is var count && count <= long.MaxValue
            ? (long)count
            : throw Damaged("a count is negative");

    public string Text(long size) => Decode(Bytes(size));

    public string Decode(ReadOnlySpan<byte> bytes) => decoder.Decode(UpToZero(bytes)).ToString();

    public byte[] Bytes(long size)
    {
        Require(size);
        byte[] bytes = size <= Array.MaxLength ? new byte[size] : throw Damaged("a field is over 2 GB");
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void Skip(long size)
    {
        Require(size);
        stream.Seek(size, SeekOrigin.Current);
    }

    /// <summary>Moves past a tag if it comes next.</summary>
    public bool Accept(string tag)
    {
        if (Remaining < tag.Length)
        {
            return false;
        }

        bool found = Ascii.Equals(Bytes(tag.Length), tag);
        stream.Seek(found ? 0 : -tag.Length, SeekOrigin.Current);
        return found;
    }

    public void Expect(string tag)
    {
        Require(tag.Length);
        if (!Accept(tag))
        {
            throw Damaged($"expected {tag}");
        }
    }

    public InputException Damaged(string cause) =>
        new($"{name}, byte {Position} ({Section}): the Stata file is damaged or cut short: {cause}.");

    private void Require(long size)
    {
        if (size < 0 || size > Remaining)
        {
            throw Damaged($"{size} more bytes are needed and {Remaining} are left");
        }
    }
}
