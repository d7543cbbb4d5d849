namespace Estimation.Ingest.Panels.Formulas;

/// <summary>What a formula can refer to. Each array has one value for every country and year of the window.</summary>
internal interface IFormulaScope
{
    int Length { get; }

    double[] Series(string name);

    /// <summary>1 where a file behind the series has a row, with or without a value, and otherwise 0.</summary>
    double[] Listed(string name);

    /// <summary>A source's variable; with a <paramref name="year"/>, that year's value in every year.</summary>
    double[] Variable(VariableName variable, int? year);
}

/// <summary>Arithmetic on series. Missing is NaN; a condition is 1 or 0, and no comparison holds for a missing value.</summary>
internal abstract record Formula
{
    public virtual IEnumerable<Formula> Parts => [];

    public IEnumerable<string> SeriesNames => All.OfType<SeriesName>().Select(series => series.Name).Distinct();

    public IEnumerable<VariableName> Variables => All.OfType<VariableName>().Distinct();

    private IEnumerable<Formula> All => Parts.SelectMany(part => part.All).Prepend(this);

    public static bool Holds(double condition) => condition != 0 && !double.IsNaN(condition);

    /// <param name="scope">Supplies series and variables.</param>
    /// <param name="year">Set inside <c>in_year</c>.</param>
    public abstract double[] Evaluate(IFormulaScope scope, int? year = null);
}

internal sealed record Constant(double Value) : Formula
{
    public override double[] Evaluate(IFormulaScope scope, int? year = null) => [.. Enumerable.Repeat(Value, scope.Length)];
}

internal sealed record SeriesName(string Name) : Formula
{
    public override double[] Evaluate(IFormulaScope scope, int? year = null) => scope.Series(Name);
}

/// <summary><c>wealth.pk</c>: a variable of a source.</summary>
internal sealed record VariableName(string Source, string Name) : Formula
{
    public override double[] Evaluate(IFormulaScope scope, int? year = null) => scope.Variable(this, year);
}

internal sealed record Listed(SeriesName Series) : Formula
{
    public override IEnumerable<Formula> Parts => [Series];

    public override double[] Evaluate(IFormulaScope scope, int? year = null) => scope.Listed(Series.Name);
}

/// <summary>A base year's value, which may lie outside the window.</summary>
internal sealed record InYear(Formula Value, int Year) : Formula
{
    public override IEnumerable<Formula> Parts => [Value];

    public override double[] Evaluate(IFormulaScope scope, int? year = null) => Value.Evaluate(scope, Year);
}

internal sealed record Function(Converter<double, double> Apply, Formula Argument) : Formula
{
    public override IEnumerable<Formula> Parts => [Argument];

    public override double[] Evaluate(IFormulaScope scope, int? year = null) =>
        Array.ConvertAll(Argument.Evaluate(scope, year), Apply);
}

internal sealed record Operation(Func<double, double, double> Apply, Formula Left, Formula Right) : Formula
{
    public override IEnumerable<Formula> Parts => [Left, Right];

    public override double[] Evaluate(IFormulaScope scope, int? year = null)
    {
        (double[] left, double[] right) = (Left.Evaluate(scope, year), Right.Evaluate(scope, year));
        double[] result = new double[left.Length];
        for (int cell = 0; cell < result.Length; cell++)
        {
            result[cell] = Apply(left[cell], right[cell]);
        }

        return result;
    }
}
