using System.CommandLine;
using Estimation.Contracts;

namespace Estimation.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("diff") { Hidden = true };
        command.SetAction(int (_) => throw new InputException($"'diff' is not built yet ({terminal.GetType().Name})."));
        return command;
    }
}
