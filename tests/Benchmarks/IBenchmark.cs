namespace Estimation.Benchmarks;

/// <summary>Measures one part of the product, beside its peer where it has one, in the same run.</summary>
internal interface IBenchmark
{
    string Name { get; }

    IEnumerable<Measurement> Run();
}

/// <summary>One figure, with the bound that it is held to, if any.</summary>
internal sealed record Measurement(string What, double Value, string Unit, double? AtLeast = null, double? AtMost = null)
{
    public bool MeetsTarget => (AtLeast is null || Value >= AtLeast) && (AtMost is null || Value <= AtMost);

    public override string ToString()
    {
        FormattableString target = AtLeast is null ? $"at most {AtMost}" : (FormattableString)$"at least {AtLeast}";
        string outcome = MeetsTarget ? "met" : "MISSED";
        string verdict = (AtLeast ?? AtMost) is null ? "" : $"  ({FormattableString.Invariant(target)}: {outcome})";
        return FormattableString.Invariant($"{What,-70} {Value,12:#,0.###} {Unit}{verdict}");
    }
}
