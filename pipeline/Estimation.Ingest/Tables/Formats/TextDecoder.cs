using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>Decodes cells as UTF-8, or in a legacy code page where they are not, so a large file needs no first pass.</summary>
internal sealed class TextDecoder(Encoding? legacy)
{
    private char[] _buffer = new char[256];

    public bool AssumedCodePage { get; private set; }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<char> Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _buffer.Length)
        {
            _buffer = new char[Math.Max(bytes.Length, 2 * _buffer.Length)];
        }

        if (Utf8.ToUtf16(bytes, _buffer, out _, out int length, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            AssumedCodePage = legacy is null;
            length = (legacy ?? FileSignature.WesternCodePage).GetChars(bytes, _buffer);
        }

        return _buffer.AsSpan(0, length);
    }
}
