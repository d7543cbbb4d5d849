using System.Text.Json;

namespace Estimation.Contracts;

/// <summary>The one spelling of C# names in files: profile keys, JSON fields, CSV columns and their fixed values.</summary>
internal static class Names
{
    public static string InFiles(string csharpName) => JsonNamingPolicy.SnakeCaseLower.ConvertName(csharpName);

    public static string InFiles(Enum value) => InFiles(value.ToString());
}
