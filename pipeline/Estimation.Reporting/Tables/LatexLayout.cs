using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Tables;

/// <summary>
/// The largest type in which a table fits a page with one-inch margins, and the width of its columns of long text.
/// </summary>
internal sealed class LatexLayout
{
    /// <summary>The characters in one line of a header.</summary>
    public const int HeaderLine = 14;

    private const int LongestUnwrapped = 40;
    private const int NarrowestWrapped = 30;
    private const double TextWidth = 450;
    private const double TextHeight = 540;

    // In points: the width of a digit of Computer Modern, the padding of a cell and the height of a line.
    private static readonly TypeSize[] Sizes =
    [
        new(@"\small", 4.65, 12, 11),
        new(@"\footnotesize\setlength{\tabcolsep}{4pt}", 4.25, 8, 9.5),
        new(@"\scriptsize\setlength{\tabcolsep}{3pt}", 4, 6, 8),
        new(@"\tiny\setlength{\tabcolsep}{2pt}", 3.4, 4, 6),
    ];

    private readonly PrintedCell[][] _rows;
    private readonly int[] _widths;
    private readonly TypeSize _size;

    public LatexLayout(Table table)
    {
        _rows = [.. table.Rows.Select(row => table.Columns.Select((_, i) => row[i].Print()).Prepend(new(row.Label)).ToArray())];
        string[] headers = [table.Stub, .. table.Columns.Select(column => column.Header)];
        _widths =
        [
            .. headers.Select((header, column) => _rows.Select(row => row[column])
                .Select(cell => Math.Max(WidthOf(cell.Main) + cell.Stars.Length, WidthOf(cell.Below)))
                .Concat(PlainText.Wrap(header, HeaderLine).Select(line => line.Length)).Max()),
        ];
        _size = Array.Find(Sizes, size => Fits(size, table.Groups.Count)) ?? Sizes[^1];
    }

    public string SizeCommand => _size.Command;

    /// <summary>The share of the line that each column of long text gets.</summary>
    public double WrappedShare => Math.Max(0.1, Room(_size) * _size.Digit / TextWidth);

    /// <param name="column">Counted from 0 for the row labels.</param>
    public bool Wraps(int column) => _widths[column] > LongestUnwrapped;

    private bool Fits(TypeSize size, int groups)
    {
        double room = Room(size);
        double lines = groups + _rows.Sum(row => row.Select((cell, i) => LinesOf(cell, Wraps(i) ? room : double.MaxValue)).Max());
        return room >= (_widths.Any(width => width > LongestUnwrapped) ? NarrowestWrapped : 0) && lines * size.Line <= TextHeight;
    }

    /// <summary>The characters that the other columns leave for each that wraps.</summary>
    private double Room(TypeSize size)
    {
        double taken =
            (_widths.Where(width => width <= LongestUnwrapped).Sum() * size.Digit) + ((_widths.Length - 1) * size.Padding);
        return (TextWidth - taken) / size.Digit / Math.Max(1, _widths.Count(width => width > LongestUnwrapped));
    }

    // An exponent is set as a power of ten, which is wider.
    private static int WidthOf(string text) => text.Length + (text.Contains("e-", StringComparison.Ordinal) ? 3 : 0);

    private static double LinesOf(PrintedCell cell, double room) =>
        cell.Below.Length > 0 ? 2 : Math.Ceiling(Math.Max(1, cell.Main.Length) / Math.Max(1, room));

    private sealed record TypeSize(string Command, double Digit, double Padding, double Line);
}
