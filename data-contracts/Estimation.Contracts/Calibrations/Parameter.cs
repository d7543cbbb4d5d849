using System.ComponentModel.DataAnnotations;

namespace Estimation.Contracts.Calibrations;

/// <summary>One number of a calibration, with its unit, its uncertainty and where it came from.</summary>
/// <param name="Value">The number that the model uses.</param>
/// <param name="Unit">What it is measured in.</param>
/// <param name="StdError">Its standard error, if it was estimated with one.</param>
/// <param name="Source">The estimate or the published table that it was taken from.</param>
public sealed record Parameter(
    double Value,
    string? Unit = null,
    [property: Range(0, double.MaxValue)] double? StdError = null,
    string? Source = null);
