using System.CommandLine;
using Estimation.Contracts;

namespace Estimation.Cli.Commands;

internal static class CesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("ces") { Hidden = true };
        command.SetAction(int (_) => throw new InputException($"'ces' is not built yet ({terminal.GetType().Name})."));
        return command;
    }
}
