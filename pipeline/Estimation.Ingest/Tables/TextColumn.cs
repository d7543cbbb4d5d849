using System.Collections;
using System.Runtime.InteropServices;

namespace Estimation.Ingest.Tables;

/// <summary>A column of text, held as its distinct values and each row's position among them.</summary>
internal sealed class TextColumn(string[] levels, int[] codes) : IReadOnlyList<string>
{
    /// <summary>In order of first appearance.</summary>
    public string[] Levels => levels;

    public int[] Codes => codes;

    public int Count => codes.Length;

    public string this[int index] => levels[codes[index]];

    public IEnumerator<string> GetEnumerator() => codes.Select(code => levels[code]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public sealed class Buffer
    {
        private readonly Dictionary<string, int> _codeOf = new(StringComparer.Ordinal);
        private readonly ColumnBuffer<int> _codes = new();

        public void Add(string text)
        {
            ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(_codeOf, text, out bool known);
            _codes.Add(known ? code : code = _codeOf.Count - 1);
        }

        public TextColumn Release()
        {
            string[] distinct = new string[_codeOf.Count];
            foreach ((string text, int code) in _codeOf)
            {
                distinct[code] = text;
            }

            return new TextColumn(distinct, _codes.Release());
        }
    }
}
