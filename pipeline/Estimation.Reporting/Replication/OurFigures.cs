namespace Estimation.Reporting.Replication;

/// <summary>A run's values under the keys of the published figures. A key that is absent or NaN was not computed.</summary>
internal sealed class OurFigures
{
    private readonly Dictionary<string, double> _values = [];
    private readonly List<(Func<string, bool> Covers, string Why)> _excuses = [];

    public double this[string key]
    {
        get => _values.GetValueOrDefault(key, double.NaN);
        set => _values[key] = value;
    }

    /// <summary>Keeps figures out of the check because the user left out what they need, such as the bootstrap.</summary>
    public void Excuse(Func<string, bool> coversKey, string why) => _excuses.Add((coversKey, why));

    public string? ExcuseFor(string key) => _excuses.Find(excuse => excuse.Covers(key)).Why;
}
