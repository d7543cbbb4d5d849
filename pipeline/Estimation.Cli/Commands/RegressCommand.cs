using System.CommandLine;
using Estimation.Contracts;

namespace Estimation.Cli.Commands;

internal static class RegressCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("regress") { Hidden = true };
        command.SetAction(int (_) => throw new InputException($"'regress' is not built yet ({terminal.GetType().Name})."));
        return command;
    }
}
