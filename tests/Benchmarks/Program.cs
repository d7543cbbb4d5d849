using Estimation.Benchmarks;

// Runs every benchmark, or those named on the command line. Exits with 1 if one misses its target.
IBenchmark[] all =
[
    .. typeof(IBenchmark).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
if (args.Except(all.Select(benchmark => benchmark.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"Unknown benchmark '{unknown}'. Known: {string.Join(", ", all.Select(benchmark => benchmark.Name))}.");
    return 2;
}

bool allMet = true;
foreach (IBenchmark benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    Console.WriteLine(benchmark.Name);
    foreach (Measurement measurement in benchmark.Run())
    {
        Console.WriteLine($"  {measurement}");
        allMet &= measurement.MeetsTarget;
    }
}

return allMet ? 0 : 1;
