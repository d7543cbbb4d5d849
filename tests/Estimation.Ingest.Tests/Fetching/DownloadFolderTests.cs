using Estimation.Contracts;
using Estimation.Contracts.Settings;
using Estimation.Ingest.Fetching;

namespace Estimation.Ingest.Tests.Fetching;

public class DownloadFolderTests
{
    private const string March = "country,year\nAruba,2000\n";
    private const string June = "country,year\nAruba,2001\n";

    [Fact]
    public async Task The_lock_follows_each_new_edition()
    {
        using var rig = new FetchRig(Reply.Text(March), Reply.Text(March), Reply.Text(June));
        WantedFile file = rig.Latest(Provider.Owid);

        FetchResult[] results = [await rig.Fetch(file), await rig.Fetch(file), await rig.Fetch(file)];

        Assert.Equal(
            [FetchStatus.Downloaded, FetchStatus.Unchanged, FetchStatus.Replaced], results.Select(result => result.Status));
        LockedFile locked =
            Assert.Single(JsonDocuments.Read<FetchLock>(File.ReadAllText(rig.Folder[FetchLock.FileName]), "", 1).Files);
        Assert.Equal(
            (rig.Pinned(June).Pin!.Sha256, June.Length, file.Address.AbsoluteUri), (locked.Sha256, locked.Bytes, locked.Address));
        Assert.Empty(rig.Log.Warnings);
    }

    [Fact]
    public async Task A_file_that_fetch_did_not_write_is_kept_aside()
    {
        using var rig = new FetchRig(Reply.Text(March));
        rig.Folder.Write(FetchRig.Name, "my own corrections");

        await rig.Fetch(rig.Pinned(March));

        string kept = Assert.Single(Directory.GetFiles(rig.Folder[".replaced"], "*", SearchOption.AllDirectories));
        Assert.Equal((March, "my own corrections"), (rig.Saved, File.ReadAllText(kept)));
        Assert.Contains(kept, Assert.Single(rig.Log.Warnings));
    }

    [Theory]
    [InlineData("données/renamed.csv", 0)]
    [InlineData(".replaced/series.dat", 1)]
    public void A_pinned_copy_counts_wherever_a_run_would_find_it(string path, int needed)
    {
        using var rig = new FetchRig();
        rig.Folder.Write(path, March);

        Assert.Equal(needed, Fetcher.Needed([rig.Pinned(March)], rig.Folder.Root).Count);
    }

    [Fact]
    public async Task A_lock_of_a_newer_format_is_not_overwritten()
    {
        using var rig = new FetchRig(Reply.Text(March));
        rig.Folder.Write(FetchLock.FileName, """{"format_version": 2}""");

        InputException error = await Assert.ThrowsAsync<InputException>(() => rig.Fetch(rig.Pinned(March)));

        Assert.Contains("Upgrade the tool", error.Message);
        Assert.Empty(rig.Server.Requests);
    }

    [Fact]
    public void A_listed_name_cannot_lead_out_of_the_folder()
    {
        SourceGroup group =
            new(1, [new PinnedCommit("A provider", "owner/name", "0", [new PinnedFile("../x.csv", "x.csv", 1, "0")])]);
        var sources =
            new SourceList([group], new ProviderList(1, new BaseAddresses("http://127.0.0.1"), []), new BaseAddresses());

        Assert.Contains("'../x.csv'", Assert.Throws<InputException>(sources.Pinned).Message);
    }
}
