using Estimation.Numerics;

namespace Estimation.Simulation.Solver;

internal enum BlanchardKahnFailure
{
    /// <summary>More explosive roots than forward-looking variables.</summary>
    NoStableSolution,

    /// <summary>Fewer explosive roots than forward-looking variables.</summary>
    Indeterminate,

    /// <summary>The count is right, but the forward-looking variables cannot offset the explosive roots.</summary>
    RankCondition,
}

/// <summary>The linearised model has no stable solution, or many.</summary>
internal sealed class BlanchardKahnException(string model, BlanchardKahnFailure failure, int explosiveRoots, int forwardVariables)
    : ComputationException(
        $"Model '{model}' fails the Blanchard-Kahn conditions: {Describe(failure)} "
        + $"(explosive roots: {explosiveRoots}, forward-looking variables: {forwardVariables}).")
{
    public BlanchardKahnFailure Failure => failure;

    private static string Describe(BlanchardKahnFailure failure) => failure switch
    {
        BlanchardKahnFailure.NoStableSolution => "it has no stable solution",
        BlanchardKahnFailure.Indeterminate => "it has many stable solutions",
        _ => "its forward-looking variables cannot offset its explosive roots",
    };
}
