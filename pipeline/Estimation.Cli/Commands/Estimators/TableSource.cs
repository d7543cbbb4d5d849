using Estimation.Contracts;
using Estimation.Contracts.Results;
using Estimation.Econometrics.Data;
using Estimation.Econometrics.Panels;
using Estimation.Ingest.Tables;

namespace Estimation.Cli.Commands.Estimators;

/// <summary>The user's file as the estimators' data.</summary>
internal sealed class TableSource(Table table, IRunLog log) : IDataSource
{
    public string Name => table.Name;

    public IReadOnlyList<string> ColumnNames => table.ColumnNames;

    /// <summary>The mark that the tool leaves on its own files when they rest on other than real data.</summary>
    public DataOrigin Origin
    {
        get
        {
            if (!Has(TidyCsv.OriginColumn))
            {
                return DataOrigin.Real;
            }

            using TableRows rows = table.OpenRows();
            string mark = rows.Read() ? rows.Text(table.Header.Find(TidyCsv.OriginColumn)) : "";
            return Enum.GetValues<DataOrigin>().FirstOrDefault(origin => Names.InFiles(origin) == mark);
        }
    }

    public bool Has(string column) => table.Header.Has(column);

    public Columns Read(IReadOnlyList<string> numbers, IReadOnlyList<string> groups)
    {
        TableColumns read = table.Read(numbers, groups, log);
        int[] rowNumbers = read.RowNumbers;
        return new Columns(
            Name,
            read.RowCount,
            row => $"row {rowNumbers[row]}",
            new(read.Numbers),
            read.Texts.ToDictionary(column => column.Key, column => ByValueIfNumeric(Factor.FromText(column.Key, column.Value))));
    }

    // Among numbers, NA is missing, 7.0 is 7, and 9 comes before 10. Among other codes, NA is Namibia.
    private static Factor ByValueIfNumeric(Factor texts)
    {
        double[]? withPoint = LevelValues(texts, DecimalMark.Point);
        double[]? values = AreWhole(withPoint) ? withPoint
            : LevelValues(texts, DecimalMark.Comma) is var withComma && AreWhole(withComma) ? withComma
            : withPoint ?? withComma;
        return values is null || Array.TrueForAll(values, double.IsNaN) ? texts : texts.Regroup(Factor.FromNumbers(texts.Name, values));
    }

    private static bool AreWhole(double[]? values) =>
        values is not null && Array.TrueForAll(values, value => double.IsNaN(value) || double.IsInteger(value));

    // Null unless every level is a number or a missing marker. A code such as 1E5 is no number.
    private static double[]? LevelValues(Factor texts, DecimalMark mark)
    {
        double[] values = new double[texts.LevelCount];
        for (int level = 0; level < values.Length; level++)
        {
            string label = texts.Label(level);
            values[level] = NumberText.Parse(label)[mark];
            bool isNumber = Math.Abs(values[level]) < Factor.LargestExactCode && (!label.Contains('E') || label.Contains('+'));
            if (!isNumber && !NumberText.IsMissing(label))
            {
                return null;
            }
        }

        return values;
    }
}
