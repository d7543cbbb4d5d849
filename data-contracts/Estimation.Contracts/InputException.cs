namespace Estimation.Contracts;

/// <summary>
/// A file, setting or argument that the user can mend. The message names the file, the place in it and the cause.
/// The command line exits with 2.
/// </summary>
public class InputException : Exception
{
    /// <summary>Reports a mistake in words the user can act on.</summary>
    public InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
