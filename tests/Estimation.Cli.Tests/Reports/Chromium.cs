using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Estimation.Cli.Tests.Reports;

/// <summary>A test that needs <c>chromium</c> on the path.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Skipping.Unless(Chromium.Executable is not null, "chromium is not on the PATH");
}

/// <summary>One browser for a class of tests, started by the first that opens a page.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Offline =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright? _driver;
    private IBrowser? _browser;

    public static string? Executable { get; } = ExternalProgram.Find("chromium");

    public async Task<Visit> Open(string file, int width = 1280, int height = 800)
    {
        // A busy build machine can take longer than the default five seconds to lay out the scorecard.
        Assertions.SetDefaultExpectTimeout(30_000);
        _driver ??= await Playwright.CreateAsync();
        _browser ??= await _driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable ?? throw new FileNotFoundException("chromium is not on the PATH."),
            Args = Offline,
        });
        IPage page = await _browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = height },
            Offline = true,
            Permissions = ["clipboard-read", "clipboard-write"],
        });
        string address = new Uri(file).AbsoluteUri;
        var visit = new Visit(page, address);
        await page.GotoAsync(address);
        return visit;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _driver?.Dispose();
    }
}

/// <summary>An open page. Closing it fails the test if the page logged an error, opened a dialog or asked for anything.</summary>
public sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _problems = new();

    public Visit(IPage page, string address)
    {
        Page = page;
        page.Console += (_, message) => Record(message.Type is "error" or "warning", $"console: {message.Text}");
        page.PageError += (_, error) => Record(true, $"error: {error}");
        page.Request += (_, request) => Record(request.Url != address, $"request: {request.Url}");
        page.Dialog += (_, dialog) =>
        {
            Record(true, $"dialog: {dialog.Message}");
            _ = dialog.DismissAsync();
        };
    }

    public IPage Page { get; }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_problems);
    }

    private void Record(bool isProblem, string what)
    {
        if (isProblem)
        {
            _problems.Enqueue(what);
        }
    }
}
