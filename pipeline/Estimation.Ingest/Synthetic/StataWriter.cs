using System.Globalization;
using System.Text;

namespace Estimation.Ingest.Synthetic;

/// <summary>A Stata data set of text and doubles in format 118, as laid out in Stata's <c>help dta</c>.</summary>
internal sealed class StataWriter
{
    private const ushort DoubleType = 65526;
    private const ushort TextWidth = 24;
    private const int NameWidth = 129;
    private const int FormatWidth = 57;
    private const int LabelWidth = 321;
    private const int MapEntries = 14;

    private static readonly double Missing = Math.ScaleB(1, 1023);

    private readonly BinaryWriter _file;
    private readonly List<long> _map = [0];

    private StataWriter(BinaryWriter file) => _file = file;

    /// <summary>A column is text if its first cell is; null is a missing number.</summary>
    public static byte[] Write(string label, string[] names, IReadOnlyList<object?[]> rows)
    {
        using var bytes = new MemoryStream();
        using var file = new BinaryWriter(bytes);
        var writer = new StataWriter(file);
        writer.WriteHeader(label, names.Length, rows.Count);
        writer.WriteSections(names, rows);
        writer.FillInMap();
        return bytes.ToArray();
    }

    private void WriteHeader(string label, int columns, int rows)
    {
        Text("<stata_dta><header><release>118</release><byteorder>LSF</byteorder><K>");
        _file.Write((ushort)columns);
        Text("</K><N>");
        _file.Write((long)rows);
        Text("</N><label>");
        _file.Write((ushort)Encoding.UTF8.GetByteCount(label));
        Text($"{label}</label><timestamp>\0</timestamp></header>");
    }

    private void WriteSections(string[] names, IReadOnlyList<object?[]> rows)
    {
        bool[] isText = Array.ConvertAll(rows[0], cell => cell is string);
        Section("map", () => Padded("", MapEntries * sizeof(long)));
        Section("variable_types", () => Array.ForEach(isText, text => _file.Write(text ? TextWidth : DoubleType)));
        Section("varnames", () => Array.ForEach(names, name => Padded(name, NameWidth)));
        Section("sortlist", () => Padded("", (names.Length + 1) * sizeof(ushort)));
        Section("formats", () => Array.ForEach(isText, text => Padded(text ? "%24s" : "%10.0g", FormatWidth)));
        Section("value_label_names", () => Padded("", names.Length * NameWidth));
        Section("variable_labels", () => Padded("", names.Length * LabelWidth));
        Section("characteristics");
        Section("data", () => rows.SelectMany(row => row).ToList().ForEach(WriteCell));
        Section("strls");
        Section("value_labels");
        _map.Add(_file.BaseStream.Position);
        Text("</stata_dta>");
        _map.Add(_file.BaseStream.Position);
    }

    private void FillInMap()
    {
        _file.BaseStream.Position = _map[1] + "<map>".Length;
        _map.ForEach(_file.Write);
    }

    private void WriteCell(object? cell)
    {
        if (cell is string text)
        {
            Padded(text, TextWidth);
        }
        else
        {
            _file.Write(cell is null ? Missing : Convert.ToDouble(cell, CultureInfo.InvariantCulture));
        }
    }

    private void Section(string tag, Action? writeContent = null)
    {
        _map.Add(_file.BaseStream.Position);
        Text($"<{tag}>");
        writeContent?.Invoke();
        Text($"</{tag}>");
    }

    private void Text(string text) => _file.Write(Encoding.UTF8.GetBytes(text));

    private void Padded(string text, int width)
    {
        byte[] field = new byte[width];
        Encoding.UTF8.GetBytes(text, field);
        _file.Write(field);
    }
}
