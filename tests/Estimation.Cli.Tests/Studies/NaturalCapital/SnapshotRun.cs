namespace Estimation.Cli.Tests.Studies.NaturalCapital;

/// <summary>One run on the real snapshot, made when a test first asks for it.</summary>
public abstract class SnapshotRun : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Lazy<ProgramResult> _result;

    protected SnapshotRun(string profile, params string[] flags) => _result = new(() => Tool.Run(
        ["run", "--config", Repository.File($"config/{profile}.toml"), "--data", SharedFiles.Data("snapshot"), "--out", _folder.Root, .. flags]));

    public ProgramResult Result => _result.Value;

    public string PathOf(string result) => Result.ExitCode != 2 ? _folder[result] : throw new InvalidOperationException(Result.Errors);

    public IReadOnlyList<CsvRow> Rows(string result) => CsvRow.ReadFile(PathOf(result));

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }
}

public sealed class PaperRun() : SnapshotRun("paper", "--check");

[CollectionDefinition(nameof(PaperRun))]
public sealed class PaperRunSharing : ICollectionFixture<PaperRun>;

public sealed class CorrectedRun() : SnapshotRun("corrected", "--draws", "300", "--set", "ces.adam=false", "--set", "ces.by_income.layers=[]");
