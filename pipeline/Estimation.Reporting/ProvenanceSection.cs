using System.Globalization;
using Estimation.Contracts.Results;
using Estimation.Contracts.Settings;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting;

/// <summary>What a run was made from, as the last section of its report.</summary>
internal static class ProvenanceSection
{
    private const int HashDigits = 16;

    public static Section Of(RunManifest manifest) => new("Provenance",
    [
        string.Create(
            CultureInfo.InvariantCulture,
            $"Estimation {manifest.ToolVersion} ran the profile “{manifest.ProfileName}” with seed {manifest.Seed}. The same "
            + $"inputs, profile and seed give the same numbers. {RunManifest.FileName} holds the hash of each input and output."),
        new Callout(
            "Warnings", [.. manifest.Stages.SelectMany(stage => stage.Warnings.Select(warning => $"{stage.Name}: {warning}"))]),
        manifest.Inputs.Count > 12
            ? new Fold($"The {Prose.Count(manifest.Inputs.Count)} data files", [Inputs(manifest)])
            : Inputs(manifest),
        new Fold("The profile, with every setting resolved", [new Listing(JsonFormat.Serialize(manifest.Profile))]),
    ]);

    private static Table Inputs(RunManifest manifest) => new("input-files", "Data files that were read")
    {
        Stub = "File",
        Columns = [$"SHA-256, first {HashDigits} digits"],
        Groups = [RowGroup.Of(manifest.Inputs, input => new Row(input.Name, Cell.Text(input.Sha256[..HashDigits])))],
    };
}
