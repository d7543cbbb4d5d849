namespace Estimation.Peers;

public class InstallationTests
{
    // The package is made from the last commit, not from the working tree.
    [SharedFact]
    public void The_tool_packed_from_a_clone_runs_profiles_by_name_with_no_checkout_at_hand()
    {
        using var folder = new TempFolder();
        ProgramResult Run(string program, params string[] arguments) =>
            ExternalProgram.Run(program, arguments, folder.Root).Succeeded();

        Run("git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "clone");
        Run("dotnet", "pack", "clone/pipeline/Estimation.Cli", "--output", "packages", "--disable-build-servers");
        Directory.Delete(folder["clone"], recursive: true);
        Run("dotnet", "tool", "install", "Estimation.Tool", "--tool-path", "tools", "--source", folder["packages"]);

        string tool = folder["tools/estimation"];
        ProgramResult sample = Run(tool, "run", "--config", "sample", "--out", "sample");
        Assert.Contains("synthetic", sample.Output, StringComparison.OrdinalIgnoreCase);
        string snapshot = SharedFiles.Data("snapshot");
        ProgramResult paper = Run(tool, "run", "--config", "paper", "--data", snapshot, "--out", "paper", "--check");
        Assert.Contains("Check passed", paper.Errors);
    }
}
