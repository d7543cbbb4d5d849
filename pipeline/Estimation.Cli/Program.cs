using Estimation.Cli;

return CommandLine.Run(args, Terminal.OfProcess());
