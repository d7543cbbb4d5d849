using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Estimation.Cli.Running;

/// <summary>SHA-256 in lower-case hexadecimal, as <c>sha256sum</c> prints it.</summary>
internal static class ContentHash
{
    private static readonly Lazy<string> ToolHash = new(() => OfText(string.Concat(
        Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(path => Path.GetFileName(path).StartsWith("estimation", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .Select(OfFile))));

    public static string ToolVersion { get; } =
        typeof(ContentHash).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The tool's own code. Two builds with one version number may compute different things.</summary>
    public static string OfTool => ToolHash.Value;

    public static string OfText(string text) => OfBytes(Encoding.UTF8.GetBytes(text));

    public static string OfBytes(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string OfFile(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
