using System.CommandLine;
using Estimation.Contracts;

namespace Estimation.Cli.Commands;

internal static class FetchCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("fetch") { Hidden = true };
        command.SetAction(int (_) => throw new InputException($"'fetch' is not built yet ({terminal.GetType().Name})."));
        return command;
    }
}
