using System.Text.Json.Nodes;
using Estimation.Ingest.Fetching;

namespace Estimation.Ingest.Tests.Fetching;

public class ReplyTests
{
    [Fact]
    public void A_cut_Stata_file_is_not_called_a_web_page()
    {
        var pin = new PinnedFile("a.dta", "a.dta", Bytes: 500, Sha256: "");
        DownloadException error = Assert.Throws<DownloadException>(() => Replies.AcceptPinned([.. "<stata_dta>"u8], pin));
        Assert.Contains("only 11 of its 500 bytes", error.Message);
    }

    [Theory]
    [InlineData("""[{"message":[{"id":"120","key":"Invalid value","value":"Not valid"}]}]""", "120 Invalid value: Not valid")]
    [InlineData("""[{"message":[{"id":"175","key":"Invalid format","value":"Not found"}]}]""", "withdrawn this indicator")]
    [InlineData("""[{"message":"Down"}]""", "reports an error: \"Down\"")]
    [InlineData("\uFEFF<?xml version=\"1.0\"?><wb:error><wb:message id=\"120\">Not valid</wb:message></wb:error>",
        "error: \"Not valid\"")]
    [InlineData("<html><style>p {}</style><h1>Service\n\e unavailable</h1></html>", "of data: \"Service unavailable\"")]
    [InlineData("""[{"page":0,"pages":0,"per_page":0,"total":0},null]""", "sent no rows")]
    [InlineData("""[{"page":1,"pages":1,"total":2},[{}]]""", "hold 1 rows, but announce 2")]
    [InlineData("""[{"page":1,"pages":2,"total":2},[{}]]""", "page 1 came instead of page 2")]
    [InlineData("""[{"page":1,"pages":99999,"total":2},[{}]]""", "the limit is 1000")]
    [InlineData("""[{"page":1,"total":1},[{}]]""", "does not state its 'pages'")]
    [InlineData("""[{"page":1,"pages":1,"total":1},[{""", "not whole JSON")]
    [InlineData("{}", "not in the World Bank API's format")]
    [InlineData("", "empty")]
    public async Task A_world_bank_error_sent_as_success_is_refused(string body, string cause)
    {
        using var rig = new FetchRig(Reply.Text(body));

        await rig.AssertFails(rig.Latest(Provider.WorldBank), cause);
    }

    [Theory]
    [InlineData("""{"metadata":{"status":"success"},"data":[]}""", "sent no data")]
    [InlineData("""{"metadata":{"status":"success"},"data":{"ABW":null}}""", "sent no data")]
    [InlineData("""{"metadata":{"status":"error","messages":["Too busy"]},"data":[]}""", "Too busy")]
    [InlineData("[]", "not in the portal's format")]
    public async Task A_portal_error_sent_as_success_is_refused(string body, string cause)
    {
        using var rig = new FetchRig(Reply.Text(body));

        await rig.AssertFails(rig.Latest(Provider.ClimatePortal), cause);
    }

    [Theory]
    [InlineData("<!DOCTYPE html><title>Sign in</title>", "web page")]
    [InlineData("Not Found\n", "no table by country and year")]
    [InlineData("country,year,gdp\n", "cut short")]
    [InlineData("country,year,gdp\nAruba,2000\n", "cut short")]
    [InlineData("country,year,gdp\nAruba,2000,1\n\"Korea", "cut short")]
    public async Task Anything_but_a_whole_energy_table_is_refused(string body, string cause)
    {
        using var rig = new FetchRig(Reply.Text(body));

        await rig.AssertFails(rig.Latest(Provider.Owid), cause);
    }

    [Fact]
    public async Task A_pinned_copy_with_other_content_is_refused()
    {
        using var rig = new FetchRig(Reply.Text("1,2,4"));

        await rig.AssertFails(rig.Pinned("1,2,3"), "not the pinned one");
    }

    [Fact]
    public async Task Pages_from_two_updates_are_not_joined()
    {
        using var rig = new FetchRig(
            Reply.Text("""[{"page":1,"pages":2,"total":2,"lastupdated":"2024-03-28"},[{}]]"""),
            Reply.Text("""[{"page":2,"pages":2,"total":2,"lastupdated":"2024-05-30"},[{}]]"""));

        await rig.AssertFails(rig.Latest(Provider.WorldBank), "between two of its pages");
    }

    [SharedFact]
    public async Task The_recorded_first_page_is_joined_with_a_second_that_needs_two_tries()
    {
        byte[] first = File.ReadAllBytes(SharedFiles.Data("layouts/worldbank/api-page-1-of-2.json"));
        string rest = string.Join(',', Enumerable.Repeat("""{"countryiso3code":"ZWE","value":0.1234567890123456789}""", 7024));
        using var rig = new FetchRig(
            new Reply(first),
            Reply.Text("<html>Bad gateway</html>"),
            Reply.Text($$"""[{"page":"2","pages":"2","total":"17024","lastupdated":"2024-03-28"},[{{rest}}]]"""));

        await rig.Fetch(rig.Latest(Provider.WorldBank));

        JsonNode saved = JsonNode.Parse(rig.Saved)!;
        Assert.Equal(["/x?format=json&page=1", "/x?format=json&page=2", "/x?format=json&page=2"], rig.Server.Requests);
        Assert.Equal((1, 17024, 17024), ((int)saved[0]!["pages"]!, (int)saved[0]!["total"]!, saved[1]!.AsArray().Count));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(first)![1]![9999], saved[1]![9999]));
        Assert.Equal("0.1234567890123456789", saved[1]![10000]!["value"]!.ToJsonString());
    }

    [SharedTheory]
    [InlineData("layouts/cckp/climate_data.json", "ClimatePortal")]
    [InlineData("layouts/owid/owid-energy-data-2020.csv", "Owid")]
    [InlineData("refreshed/electricity-data.csv", "Owid")]
    public async Task A_recorded_reply_is_saved_byte_for_byte(string recorded, string provider)
    {
        byte[] body = File.ReadAllBytes(SharedFiles.Data(recorded));
        using var rig = new FetchRig(new Reply(body));

        Assert.Null((await rig.Fetch(rig.Latest(Enum.Parse<Provider>(provider)))).Cause);
        Assert.True(body.AsSpan().SequenceEqual(File.ReadAllBytes(rig.Folder[FetchRig.Name])));
    }
}
