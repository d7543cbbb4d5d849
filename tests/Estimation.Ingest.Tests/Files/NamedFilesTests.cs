using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Tests.Files;

public sealed class NamedFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_is_found_once_below_overlapping_folders_and_its_use_is_told()
    {
        string path = _folder.Write("heat/states/Ohio.csv", "");
        _folder.Write("heat/other.csv", "");
        _folder.Write("heat/states/~$Ohio.csv", "");
        var used = new List<string>();

        Assert.Equal(path, new NamedFiles([_folder.Root, _folder["heat"]], used.Add).One("States/*.csv", "key"));
        Assert.Equal([path], used);
    }

    [Fact]
    public void An_absent_or_ambiguous_name_is_refused_with_the_remedy()
    {
        string outside = _folder.Write("days.csv", "");
        _folder.Write("data/a/days.csv", "");
        _folder.Write("data/b/days.csv", "");
        var files = new NamedFiles([_folder["data"]], _ => { });

        Assert.Contains("fits both", Assert.Throws<InputException>(() => files.One("days.csv", "key")).Message);
        Assert.Contains($"Add --data {_folder.Root}", Assert.Throws<InputException>(() => files.One(outside, "key")).Message);
        Assert.Equal(_folder["data/b/days.csv"], files.One("b/days.csv", "key"));
    }
}
