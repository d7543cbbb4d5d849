using System.Text;
using Estimation.Contracts;
using Estimation.Ingest.Fetching;

namespace Estimation.Ingest.Tests.Fetching;

/// <summary>A data folder, a loopback server, and a downloader that notes its waits instead of waiting.</summary>
internal sealed class FetchRig(params Reply[] replies) : IDisposable
{
    public const string Name = "series.dat";

    public TempFolder Folder { get; } = new();

    public LoopbackServer Server { get; } = LoopbackServer.Replaying(replies);

    public RecordingLog Log { get; } = new();

    public List<double> Waits { get; } = [];

    public FetchSettings Settings { get; init; } = new();

    public string Saved => File.ReadAllText(Folder[Name]);

    public WantedFile Latest(Provider provider) =>
        new(Name, "A provider", provider, new Uri($"{Server.Address}/x?format=json"), null, []);

    public WantedFile Pinned(string content)
    {
        var expected = new Download(Encoding.UTF8.GetBytes(content));
        return Latest(Provider.Pinned) with { Pin = new PinnedFile(Name, Name, expected.Content.Length, expected.Sha256) };
    }

    public async Task<FetchResult> Fetch(WantedFile file) => Assert.Single(await FetchAll(file));

    public async Task<IReadOnlyList<FetchResult>> FetchAll(params WantedFile[] files)
    {
        using var downloader = new Downloader(Settings, Log, pause =>
        {
            Waits.Add(pause.TotalSeconds);
            return Task.CompletedTask;
        });
        return await Fetcher.Fetch(Fetcher.Needed(files, Folder.Root), new DownloadFolder(Folder.Root, Log), downloader, Log);
    }

    /// <summary>Asserts that a download fails for the given cause and leaves the folder's earlier copy as it was.</summary>
    public async Task AssertFails(WantedFile file, string cause)
    {
        Folder.Write(Name, "the earlier copy");
        FetchResult result = await Fetch(file);
        Assert.Equal(FetchStatus.Failed, result.Status);
        Assert.Contains(cause, result.Cause);
        Assert.Equal("the earlier copy", Saved);
        Assert.Equal([Folder[Name]], Directory.GetFileSystemEntries(Folder.Root));
    }

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }
}
