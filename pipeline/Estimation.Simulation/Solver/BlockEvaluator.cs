namespace Estimation.Simulation.Solver;

/// <summary>Runs a block of equations on the periods of a timeline, with every lookup made beforehand.</summary>
internal sealed class BlockEvaluator
{
    private readonly Timeline _timeline;
    private readonly Source[] _sources;
    private readonly double[] _inputs;
    private readonly double[] _registers;
    private readonly double[] _outputs;

    public BlockEvaluator(EquationBlock block, Timeline timeline)
    {
        Block = block;
        _timeline = timeline;
        _sources = [.. block.Tape.Inputs.Select(SourceOf)];
        _inputs = new double[_sources.Length];
        _registers = block.Tape.NewRegisters();
        _outputs = new double[block.Tape.OutputCount];
        SlopeColumns = [.. block.Slopes.Select(slope => timeline.ColumnOf(slope.Term.Owner))];
        SlopeDates = [.. block.Slopes.Select(slope => timeline.IsAtRest ? 0 : slope.Term.KnownAt)];
    }

    public EquationBlock Block { get; }

    /// <summary>For each slope, its variable's place among a period's unknowns, or -1.</summary>
    public int[] SlopeColumns { get; }

    /// <summary>For each slope, the period of its unknown, counted from that of the equation.</summary>
    public int[] SlopeDates { get; }

    /// <summary>Left sides, right sides and, if asked for, slopes. They last until the next call.</summary>
    public ReadOnlySpan<double> Evaluate(int period, bool withSlopes)
    {
        double[] levels = _timeline.Levels;
        int start = period * _timeline.Unknowns.Length;
        for (int i = 0; i < _sources.Length; i++)
        {
            Source source = _sources[i];
            _inputs[i] = source.Given is { } given ? given[Math.Min(period, given.Length - 1)]
                : (uint)(start + source.Place) < levels.Length ? levels[start + source.Place]
                : _timeline.Value(source.Term, period);
        }

        Span<double> outputs = withSlopes ? _outputs : _outputs.AsSpan(0, 2 * Block.Equations.Count);
        Block.Tape.Run(_inputs, _registers, outputs);
        return outputs;
    }

    private Source SourceOf(Term term)
    {
        int column = _timeline.ColumnOf(term.Owner);
        if (column >= 0)
        {
            return new Source(term, column + (_timeline.IsAtRest ? 0 : term.KnownAt * _timeline.Unknowns.Length), null);
        }

        int periods = _timeline.Scenario.Paths.ContainsKey(term.Owner) ? _timeline.Periods : 1;
        return new Source(term, 0, [.. Enumerable.Range(0, periods).Select(period => _timeline.Value(term, period))]);
    }

    /// <summary>An unknown's place counted from the start of the period, or given values by period (one if constant).</summary>
    private sealed record Source(Term Term, int Place, double[]? Given);
}
