using System.CommandLine;
using Estimation.Contracts;

namespace Estimation.Cli.Commands;

internal static class UnitRootCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("unit-root") { Hidden = true };
        command.SetAction(int (_) => throw new InputException($"'unit-root' is not built yet ({terminal.GetType().Name})."));
        return command;
    }
}
