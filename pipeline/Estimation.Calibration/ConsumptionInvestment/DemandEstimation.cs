using Estimation.Contracts;
using Estimation.Contracts.ConsumptionInvestment;
using Estimation.Contracts.Results;
using Estimation.Econometrics.Systems;
using Estimation.Numerics;

namespace Estimation.Calibration.ConsumptionInvestment;

/// <summary>Estimates both demand systems (table 1; figures 4 and 5), and the consumption system under each other reading.</summary>
internal static class DemandEstimation
{
    public static void Run(Accounts accounts, DemandSettings settings, IResultWriter results, IRunLog log, int threads)
    {
        ShareSystem[] systems = [new ConsumptionSystem(accounts, settings.Expenditure), new InvestmentSystem(accounts)];
        SystemFit[] fits = Concurrently.Map(systems, threads, system => Fit(system, settings.Weighting));
        DemandEstimate[] estimates = [.. systems.Zip(fits, (system, fit) => Estimates(system, fit, settings.HacLags, log)).SelectMany(rows => rows)];
        results.Write(ConsumptionInvestmentFiles.Demand, estimates);
        results.Write(ConsumptionInvestmentFiles.FittedShares, systems.Zip(fits).SelectMany(pair => pair.First.Fitted(pair.Second.Parameters)));
        results.Write(ConsumptionInvestmentFiles.ConsumptionReadings, Concurrently.Map(
            [.. from basis in Enum.GetValues<ExpenditureBasis>() from weighting in Enum.GetValues<SystemWeighting>() select (basis, weighting)],
            threads,
            reading => Reading(accounts, reading.basis, reading.weighting, settings)));
    }

    public static IReadOnlyList<DemandEstimate> Estimates(ShareSystem system, SystemFit fit, int hacLags, IRunLog log)
    {
        string name = Names.InFiles(system.Use);
        if (fit.AtBound.Count > 0)
        {
            log.Warn($"The {name} system ends at a corner: {string.Join(" and ", fit.AtBound)} at the bound, with no standard error.");
        }

        (SystemCovariance robust, SystemCovariance hac) = (fit.Robust(), fit.Robust(hacLags));
        List<DemandEstimate> estimates = [.. system.Quantities().Select(quantity => new DemandEstimate(
            system.Use, quantity.Name, quantity.Value(fit.Parameters), robust.StdError(quantity.Value), hac.StdError(quantity.Value)))];
        if (estimates.TrueForAll(estimate => double.IsNaN(estimate.StdError)))
        {
            log.Warn($"The data do not identify the {name} system: other parameters fit as well, so there are no standard errors.");
        }

        return estimates;
    }

    private static SystemFit Fit(ShareSystem system, SystemWeighting weighting)
    {
        try
        {
            return FeasibleGls.Estimate(system.Equations(), weighting);
        }
        catch (ComputationException failure)
        {
            throw new ComputationException($"{failure.Message} Try a longer sample, or another demand.weighting or demand.expenditure.", failure);
        }
    }

    private static ConsumptionReading Reading(Accounts accounts, ExpenditureBasis basis, SystemWeighting weighting, DemandSettings settings)
    {
        bool chosen = basis == settings.Expenditure && weighting == settings.Weighting;
        var system = new ConsumptionSystem(accounts, basis);
        try
        {
            SystemFit fit = FeasibleGls.Estimate(system.Equations(), weighting);
            var log = new RecordingLog();
            Dictionary<string, DemandEstimate> estimates = Estimates(system, fit, settings.HacLags, log).ToDictionary(row => row.Parameter);
            DemandEstimate elasticity = estimates[DemandParameters.Elasticity];
            return new ConsumptionReading(
                basis, Names.InFiles(weighting), chosen, elasticity.Estimate, elasticity.StdError,
                estimates[DemandParameters.Subsistence(Sector.Services)].Estimate, fit.LogLikelihood, fit.Autocorrelation, log.Warnings.FirstOrDefault());
        }
        catch (ComputationException failure)
        {
            return new ConsumptionReading(basis, Names.InFiles(weighting), chosen, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, failure.Message);
        }
    }
}
