using System.Text.Json.Nodes;

namespace Estimation.Contracts.Results;

/// <summary>What a result was made from. It is written last, so a folder that has one is whole.</summary>
internal sealed record RunManifest
{
    public const string FileName = "manifest.json";
    public const int CurrentFormatVersion = 1;

    public required int FormatVersion { get; init; }

    public required string ToolVersion { get; init; }

    public required string Model { get; init; }

    public required string ProfileName { get; init; }

    public required DataOrigin DataOrigin { get; init; }

    public required long Seed { get; init; }

    /// <summary>False if the run stopped before its last stage, on request or on an error.</summary>
    public required bool Complete { get; init; }

    /// <summary>The data files that were read.</summary>
    public required IReadOnlyList<InputFile> Inputs { get; init; }

    /// <summary>The profile with everything that it extends and every <c>--set</c> applied.</summary>
    public required JsonObject Profile { get; init; }

    public required IReadOnlyList<StageRecord> Stages { get; init; }
}

/// <summary>A data file, by its path below the <c>--data</c> folder.</summary>
internal sealed record InputFile(string Name, string Sha256);

/// <summary>What one stage depended on and what it wrote, each with its SHA-256, and what it warned of.</summary>
internal sealed record StageRecord(
    string Name,
    IReadOnlyDictionary<string, string> Dependencies,
    IReadOnlyDictionary<string, OutputFile> Outputs,
    IReadOnlyList<InputFile> Inputs,
    IReadOnlyList<string> Warnings);

/// <summary>A file that a stage wrote, and the kind of data behind it.</summary>
internal sealed record OutputFile(string Sha256, DataOrigin DataOrigin);
