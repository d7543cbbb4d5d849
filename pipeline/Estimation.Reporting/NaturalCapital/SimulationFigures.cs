using Estimation.Contracts.NaturalCapital;
using Estimation.Reporting.Figures;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>The sensitivities, the transition and the impulse responses. The calibration's tree decides the panels.</summary>
internal sealed class SimulationFigures(RunResults run, NaturalCapitalCalibration calibration)
{
    private const string Money = "Trillion US$";

    private readonly ILookup<string,
    TransitionPoint> _paths = run.Read(NaturalCapitalFiles.Transition).ToLookup(point => point.Quantity);

    public Figure SccSensitivity() => new Figure("scc-sensitivity", "The SCC against four parameters",
    [
        .. run.Sensitivity.Where(point => point.Quantity == Quantities.Scc).GroupBy(point => point.Parameter)
            .Select(parameter => new Panel(
            Title(parameter.Key),
            Unit(parameter.Key),
            Paper.SccUnit,
            [
                Rule.AtX(parameter.FirstOrDefault(point => point.Baseline)?.Setting ?? double.NaN, "Baseline of the full model"),
                .. parameter.GroupBy(point => point.Model).Select(model =>
                    new Line(Paper.Label(model.Key), [.. model.Select(point => new Point(point.Setting, point.Value))])),
            ])),
    ])
    {
        Notes = ["One parameter moves at a time, and the model is matched to the base year again. A line stops where there is no "
        + "steady state."],
    }.Numbered(2);

    public IEnumerable<Figure> PriceSensitivities() =>
    [
        Prices(SensitivityParameter.Elasticity, "elasticity", [0.75, 1]).Numbered(3),
        Prices(SensitivityParameter.Damages, "damages", [2, 4]).Numbered(11),
        Prices(SensitivityParameter.DiscountFactor, "discount-factor", [0.94, 0.98]).Numbered(12),
        Prices(SensitivityParameter.ClimateSpeed, "climate-speed", [0.1, 2]).Numbered(13),
    ];

    public Figure Transition() => Paths("transition", "output, warming and the SCC",
    [
        Path("Output", Quantities.Output, Money),
        Path("Warming", Quantities.Temperature, "°C"),
        Path("Social cost of carbon", Quantities.Scc, Paper.SccUnit),
        Path("Emissions", Quantities.Emissions, "Trillion tCO₂ per year"),
    ]).Numbered(4);

    public IEnumerable<Figure> InputTransitions()
    {
        string[] top = [.. calibration.Output.Shares.Keys];
        string[] second = [.. top.SelectMany(InputsOf)];
        return
        [
            Paths("transition-energy", "the inputs to energy", second.Select(Level)).Numbered(5),
            Paths("transition-capital", "the inputs of both models",
                top.Where(calibration.EnergyOnly.Shares.ContainsKey).Select(Level)).Numbered(14),
            Paths("transition-natural-capital", "the other natural assets",
                top.Except(calibration.EnergyOnly.Shares.Keys).Select(Level)).Numbered(15),
            Paths("transition-fossil-fuels", "the fossil fuels",
                calibration.Layers.Keys.Except(top).SelectMany(InputsOf).Select(Level)).Numbered(16),
        ];
    }

    public Figure Responses()
    {
        ResponsePoint[] points =
        [
            .. run.Read(NaturalCapitalFiles.ImpulseResponses)
                .Where(
                    point => point is { Model: ModelVariant.NaturalCapital, Shock: "gas_discovery" or "renewable_investment" }),
        ];
        return new Figure("impulse-responses", "Responses to a gas discovery and to renewable investment",
        [
            Response("Gas stock", Quantities.Stock("gas")),
            Response("Renewable stock", Quantities.Stock("renewable")),
            Response("Social cost of carbon", Quantities.Scc),
        ])
        {
            Notes = ["First-order responses of the full model, without habits, to a shock of one standard deviation in year 1."],
        }.Numbered(6);

        Panel Response(string title, string quantity) => new(title, "Year", "% of the steady state",
        [
            Rule.AtY(0),
            .. points.Where(point => point.Quantity == quantity && point.Elasticity == points[0].Elasticity)
                .GroupBy(point => point.Shock)
                .Select(shock =>
                    new Line(Paper.Label(shock.Key), [.. shock.Select(point => new Point(point.Period, point.Percent))])),
        ]);
    }

    private Figure Prices(SensitivityParameter parameter, string name, double[] scenarios) => new(
        $"shadow-prices-{name}",
        $"Shadow prices against the {Title(parameter).ToLowerInvariant()}",
        [
            .. run.Sensitivity.Where(point => point.Parameter == parameter && scenarios.Contains(point.Setting))
                .GroupBy(point => point.Model).Select(model =>
            {
                List<string> quantities = [.. model.Select(point => point.Quantity).Distinct()];
                IEnumerable<Mark> dots = model.GroupBy(point => point.Setting).Select(scenario => new Dots(
                    parameter == SensitivityParameter.Damages
                        ? $"{Prose.Setting(scenario.Key)} times the damages"
                        : $"{Title(parameter)} {Prose.Setting(scenario.Key)}",
                    [.. scenario.Select(point => new Point(quantities.IndexOf(point.Quantity), point.Relative))]));
                return new Panel(Paper.Label(model.Key), Axis.Of(quantities.Select(Paper.Label)), "Ratio to the baseline",
                    [Rule.AtY(1), .. dots])
                {
                    Horizontal = true,
                };
            }),
        ])
    {
        Notes = ["Each price at rest, divided by its value at the calibration. A price without a mark has no steady state in "
        + "that case."],
    };

    private Figure Paths(string name, string subject, IEnumerable<Panel> panels) =>
        new(name, $"The transition: {subject}", [.. panels])
    {
        Notes =
        [
            $"The planner's path with perfect foresight. {Paper.Label(calibration.Growth.Asset)} grows by "
            + $"{Prose.Percent(calibration.Growth.Rate.Value, 1)} a year until {calibration.Growth.LastYear} and then stays.",
        ],
    };

    private Panel Level(string input) => Path(Paper.Label(input), Quantities.Level(input), Money);

    private Panel Path(string title, string quantity, string unit) => new(title, "Year", unit,
    [
        .. _paths[quantity].GroupBy(point => point.Model)
            .Select(model => new Line(Paper.Label(model.Key), [.. model.Select(point => new Point(point.Year, point.Value))])),
    ]);

    private IEnumerable<string> InputsOf(string input) => calibration.Layers.GetValueOrDefault(input)?.Shares.Keys ?? [];

    private static string Title(SensitivityParameter parameter) => parameter switch
    {
        SensitivityParameter.Damages => "Size of damages",
        SensitivityParameter.DiscountFactor => "Discount factor",
        SensitivityParameter.ClimateSpeed => "Speed of warming",
        _ => "Elasticity of substitution",
    };

    private static string Unit(SensitivityParameter parameter) => parameter switch
    {
        SensitivityParameter.Damages => "Multiple of the calibrated damages",
        SensitivityParameter.DiscountFactor => "Weight of next year's utility",
        SensitivityParameter.ClimateSpeed => "Share of the gap closed in a year",
        _ => "Elasticity between the inputs to output",
    };
}
