using Estimation.Contracts.Results;

namespace Estimation.Contracts.Estimates;

/// <summary>
/// A number that the synthetic world was generated with. <c>Estimates</c> is <c>ces</c> or <c>damages</c>; <c>Name</c> and
/// <c>Quantity</c> are spelled as that file spells its layer and quantity, or its outcome and term.
/// </summary>
internal sealed record TrueParameter(string Estimates, string Name, string Quantity, double Value)
{
    public static readonly TidyFile<TrueParameter> File = new("synthetic/true-parameters.csv");
}
