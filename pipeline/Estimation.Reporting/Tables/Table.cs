using Estimation.Contracts;

namespace Estimation.Reporting.Tables;

/// <summary>The one table behind every output format. All its strings are plain text, which each writer escapes.</summary>
/// <param name="Name">The stem of its files, and its anchor and LaTeX label, such as <c>table-03-damages</c>.</param>
/// <param name="Title">Its caption.</param>
internal sealed record Table(string Name, string Title)
{
    /// <summary>The header of the column of row labels.</summary>
    public string Stub { get; init; } = "";

    public required IReadOnlyList<Column> Columns { get; init; }

    public required IReadOnlyList<RowGroup> Groups { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public DataOrigin Origin { get; init; }

    /// <summary>The table of a paper that this one answers to, such as <c>Table 3</c>.</summary>
    public string? InPaper { get; init; }

    public IEnumerable<Row> Rows => Groups.SelectMany(group => group.Rows);

    /// <summary>The title, marked unless the data are real.</summary>
    public string Caption => OriginMark.Append(Title, Origin);

    /// <summary>The notes, then the key to the stars if any estimate was tested.</summary>
    public IEnumerable<string> AllNotes =>
        Rows.SelectMany(row => row.Cells).Any(cell => cell is EstimateCell { Probability: >= 0 })
            ? Notes.Append(EstimateCell.StarsKey)
            : Notes;

    /// <summary>The runs of neighbouring columns under one spanning header; none if no column has one.</summary>
    public IReadOnlyList<HeaderSpan> Spans()
    {
        var spans = new List<HeaderSpan>();
        for (int i = 0; i < Columns.Count; i++)
        {
            if (i > 0 && Columns[i].Span == Columns[i - 1].Span)
            {
                spans[^1] = spans[^1] with { Count = spans[^1].Count + 1 };
            }
            else
            {
                spans.Add(new HeaderSpan(Columns[i].Span ?? "", i, 1));
            }
        }

        return Columns.Any(column => column.Span is not null) ? spans : [];
    }

    /// <summary>Whether a column holds only words, and so is set flush left.</summary>
    public bool IsProse(int column) =>
        Rows.All(row => row[column] is TextCell) && Rows.Any(row => row[column] is TextCell { Value.Length: > 0 });
}

/// <summary>A column's header. Neighbours with the same <c>Span</c> share it as a header above their own.</summary>
internal sealed record Column(string Header, string? Span = null)
{
    /// <summary>The name in formats that have a single header line.</summary>
    public string FullHeader => Span is null ? Header : $"{Span} {Header}".TrimEnd();

    public static implicit operator Column(string header) => new(header);
}

internal sealed record HeaderSpan(string Label, int First, int Count);

/// <summary>Rows between two rules, such as the coefficients or the sample sizes.</summary>
internal sealed record RowGroup(IReadOnlyList<Row> Rows, string? Heading = null)
{
    public static RowGroup Of<T>(IEnumerable<T> items, Func<T, Row> row, string? heading = null) =>
        new([.. items.Select(row)], heading);
}

/// <summary>A label and a cell for each column. Columns beyond the last cell are blank.</summary>
internal sealed record Row(string Label, params IReadOnlyList<Cell> Cells)
{
    public Cell this[int column] => column < Cells.Count ? Cells[column] : Cell.Blank;
}
