namespace Estimation.Numerics;

/// <summary>A computation that failed on well-formed input. The command line exits with 1.</summary>
public class ComputationException : Exception
{
    /// <summary>Reports what failed and where.</summary>
    public ComputationException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
