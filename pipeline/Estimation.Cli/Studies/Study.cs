using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Contracts;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.Results;
using Estimation.Contracts.Settings;

namespace Estimation.Cli.Studies;

/// <summary>
/// One paper as a pipeline: the settings that its profiles may have, its stages, and what the terminal shows of them.
/// </summary>
internal abstract class Study
{
    /// <summary>The <c>model</c> of its profiles and calibrations.</summary>
    public abstract string Model { get; }

    /// <summary>Its top-level profile keys, besides <see cref="CommonSections"/>.</summary>
    public abstract IReadOnlyList<ProfileSection> Sections { get; }

    /// <summary>
    /// In order. The one named <see cref="StageNames.Simulate"/> is also the <c>simulate</c> command, so it needs only the
    /// calibration file and a <c>[simulation]</c> table with defaults, and writes only below <c>simulation/MODEL/</c>.
    /// </summary>
    public abstract IReadOnlyList<Stage> Stages { get; }

    /// <summary>A second stage of the <c>simulate</c> command, which draws the results below <paramref name="home"/>.</summary>
    public virtual Stage? Illustration(string home) => null;

    /// <summary>Finds mistakes that span several keys, before a run starts.</summary>
    public virtual void Validate(Profile profile)
    {
    }

    /// <summary>Prints the main results. Any file may be absent, after <c>--until</c> or <c>simulate</c>.</summary>
    public abstract void PrintSummary(IResultReader results, RunManifest manifest, TextWriter output);

    /// <summary>Validates a calibration of this model with each <c>--set</c> applied.</summary>
    public abstract (string Json, DataOrigin Origin) ResolveCalibration(ConfigFile file, IReadOnlyList<Assignment> assignments);
}

/// <inheritdoc/>
internal abstract class Study<TCalibration> : Study
    where TCalibration : CalibrationRecord, IModelCalibration
{
    public sealed override string Model => TCalibration.ModelName;

    public sealed override (string Json, DataOrigin Origin) ResolveCalibration(
        ConfigFile file, IReadOnlyList<Assignment> assignments)
    {
        TCalibration calibration = CalibrationFile.Parse<TCalibration>(file.Text, file.Name, assignments);
        return (CalibrationFile.ToJson(calibration), calibration.DataOrigin);
    }
}
