namespace Estimation.Ingest.Fetching;

/// <summary>What <c>fetch</c> has put into a data folder, so that a vintage can be cited and checked later.</summary>
internal sealed record FetchLock(int FormatVersion, IReadOnlyList<LockedFile> Files)
{
    public const string FileName = "fetch.lock.json";
    public const int CurrentFormatVersion = 1;

    public LockedFile? Find(string name) => Files.FirstOrDefault(file => file.Name == name);

    public FetchLock With(LockedFile file) => new(
        CurrentFormatVersion,
        [.. Files.Where(other => other.Name != file.Name).Append(file).OrderBy(other => other.Name, StringComparer.Ordinal)]);
}

/// <summary><c>Retrieved</c> is the day, in UTC, on which this content was first downloaded.</summary>
internal sealed record LockedFile(
    string Name,
    Provider Provider,
    string Credit,
    string Address,
    long Bytes,
    string Sha256,
    DateOnly Retrieved,
    string? ProviderUpdated = null);
