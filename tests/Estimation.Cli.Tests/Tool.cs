using System.Diagnostics;

namespace Estimation.Cli.Tests;

/// <summary>The command line, as a user calls it.</summary>
internal static class Tool
{
    /// <summary>The built executable, for tests that need a process of their own.</summary>
    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, "estimation");

    public static ProgramResult Run(params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var clock = Stopwatch.StartNew();
        int exitCode = CommandLine.Run(arguments, new Terminal(output, errors));
        return new ProgramResult(exitCode, output.ToString(), errors.ToString(), clock.Elapsed);
    }

    /// <summary>Asserts that a user's mistake exits with 2, with a message that has each fragment and no stack trace.</summary>
    public static void AssertRefused(this ProgramResult result, params string[] fragments)
    {
        Assert.True(result.ExitCode == 2, $"Exit code {result.ExitCode}: {result.Errors}");
        Assert.DoesNotContain("   at ", result.Errors);
        Assert.All(fragments, fragment => Assert.Contains(fragment, result.Errors));
    }
}
