using System.Buffers.Binary;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tables.Formats;

/// <summary>
/// Walks a Parquet file's footer, in Thrift's compact protocol, to see that every length in it is possible.
/// The Parquet library believes them, and would loop or allocate for as long as a damaged one says.
/// </summary>
internal sealed class ParquetFooter
{
    private const int TrailerBytes = 8;
    private const int Structure = 12;
    private const int Deepest = 32;

    private readonly byte[] _bytes;
    private int _position;

    private ParquetFooter(byte[] bytes) => _bytes = bytes;

    /// <exception cref="InvalidDataException">The footer is absent or damaged.</exception>
    public static void Verify(Stream file)
    {
        Span<byte> trailer = stackalloc byte[TrailerBytes];
        Require(file.Length > TrailerBytes);
        file.Position = file.Length - TrailerBytes;
        file.ReadExactly(trailer);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        Require(trailer.EndsWith("PAR1"u8) && length <= Math.Min(file.Length - TrailerBytes, ReadLimits.BytesInMemory));
        var footer = new ParquetFooter(new byte[length]);
        file.Position = file.Length - TrailerBytes - length;
        file.ReadExactly(footer._bytes);
        footer.SkipValue(Structure, depth: 0);
        file.Position = 0;
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("Its footer is absent or inconsistent.");
        }
    }

    private void SkipValue(int type, int depth)
    {
        Require(depth < Deepest);
        switch (type)
        {
            case 1 or 2 or 3: // A flag in a list, or a byte.
                Skip(1);
                break;
            case 4 or 5 or 6: // An integer.
                ReadVariableInteger();
                break;
            case 7: // A double.
                Skip(8);
                break;
            case 8: // Text or bytes.
                Skip(ReadVariableInteger());
                break;
            case 9 or 10: // A list or set.
                byte header = ReadByte();
                for (ulong count = header >> 4 == 15 ? ReadVariableInteger() : (ulong)(header >> 4); count > 0; count--)
                {
                    SkipValue(header & 15, depth + 1);
                }

                break;
            default:
                Require(type == Structure);
                SkipFields(depth);
                break;
        }
    }

    private void SkipFields(int depth)
    {
        for (byte header = ReadByte(); header != 0; header = ReadByte())
        {
            if (header >> 4 == 0)
            {
                ReadVariableInteger(); // The field's number, where it is not given as a step from the last.
            }

            // A flag's value is its type.
            if ((header & 15) is not (1 or 2))
            {
                SkipValue(header & 15, depth + 1);
            }
        }
    }

    private ulong ReadVariableInteger()
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(shift < 64);
            byte next = ReadByte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }

    private byte ReadByte()
    {
        Skip(1);
        return _bytes[_position - 1];
    }

    private void Skip(ulong count)
    {
        Require(count <= (ulong)(_bytes.Length - _position));
        _position += (int)count;
    }
}
