using System.Globalization;
using Estimation.Numerics.Optimisation;
using static System.Math;

namespace Estimation.Numerics.Tests.Optimisation;

/// <summary>One of the nonlinear regression problems in NIST's Statistical Reference Datasets.</summary>
internal sealed class NistProblem
{
    private static readonly Dictionary<string, Model> Models = new()
    {
        ["Bennett5"] = (b, x) => b[0] * Pow(b[1] + x, -1 / b[2]),
        ["BoxBOD"] = Saturation,
        ["Chwirut1"] = Chwirut,
        ["Chwirut2"] = Chwirut,
        ["DanWood"] = (b, x) => b[0] * Pow(x, b[1]),
        ["ENSO"] = (b, x) => b[0] + Wave(12, b[1], b[2], x) + Wave(b[3], b[4], b[5], x) + Wave(b[6], b[7], b[8], x),
        ["Eckerle4"] = (b, x) => b[0] / b[1] * Exp(-0.5 * Pow((x - b[2]) / b[1], 2)),
        ["Gauss1"] = Gauss,
        ["Gauss2"] = Gauss,
        ["Gauss3"] = Gauss,
        ["Hahn1"] = CubicRatio,
        ["Kirby2"] = (b, x) => (b[0] + (x * (b[1] + (x * b[2])))) / (1 + (x * (b[3] + (x * b[4])))),
        ["Lanczos1"] = Lanczos,
        ["Lanczos2"] = Lanczos,
        ["Lanczos3"] = Lanczos,
        ["MGH09"] = (b, x) => b[0] * x * (x + b[1]) / ((x * (x + b[2])) + b[3]),
        ["MGH10"] = (b, x) => b[0] * Exp(b[1] / (x + b[2])),
        ["MGH17"] = (b, x) => b[0] + (b[1] * Exp(-x * b[3])) + (b[2] * Exp(-x * b[4])),
        ["Misra1a"] = Saturation,
        ["Misra1b"] = (b, x) => b[0] * (1 - Pow(1 + (b[1] * x / 2), -2)),
        ["Misra1c"] = (b, x) => b[0] * (1 - Pow(1 + (2 * b[1] * x), -0.5)),
        ["Misra1d"] = (b, x) => b[0] * b[1] * x / (1 + (b[1] * x)),
        ["Rat42"] = (b, x) => b[0] / (1 + Exp(b[1] - (b[2] * x))),
        ["Rat43"] = (b, x) => b[0] / Pow(1 + Exp(b[1] - (b[2] * x)), 1 / b[3]),
        ["Roszman1"] = (b, x) => b[0] - (b[1] * x) - (Atan(b[2] / (x - b[3])) / PI),
        ["Thurber"] = CubicRatio,
    };

    private readonly string _name;
    private readonly double[][] _parameterLines;
    private readonly double[][] _rows;

    public NistProblem(string name)
    {
        string[] lines = File.ReadAllLines(SharedFiles.Data($"textbook/nist/{name}.dat"));
        _name = name;
        _parameterLines = [.. lines[40..].TakeWhile(line => line.Contains('=')).Select(line => Numbers(line.Split('=')[1]))];
        _rows = [.. lines[60..].Select(Numbers).Where(row => row.Length > 0)];
    }

    private delegate double Model(ReadOnlySpan<double> b, double x);

    public static IEnumerable<string> Names => Models.Keys.Append("Nelson");

    public double[] Certified => [.. _parameterLines.Select(line => line[2])];

    /// <summary>Start 2 is the nearer one.</summary>
    public LeastSquaresFit Fit(int start) =>
        NonlinearLeastSquares.Minimise(_rows.Length, Residuals, [.. _parameterLines.Select(line => line[start - 1])]);

    /// <summary>The number of digits that are right in the worst parameter.</summary>
    public double CorrectDigits(LeastSquaresFit fit) =>
        -Log10(Certified.Zip(fit.Parameters, (certified, found) => Abs((found / certified) - 1)).Max());

    private void Residuals(ReadOnlySpan<double> b, Span<double> residuals)
    {
        Model? model = Models.GetValueOrDefault(_name);
        foreach ((int i, double[] row) in _rows.Index())
        {
            residuals[i] = model is null ? Nelson(b, row[1], row[2]) - Log(row[0]) : model(b, row[1]) - row[0];
        }
    }

    private static double[] Numbers(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    private static double Nelson(ReadOnlySpan<double> b, double time, double heat) => b[0] - (b[1] * time * Exp(-b[2] * heat));

    private static double Saturation(ReadOnlySpan<double> b, double x) => b[0] * (1 - Exp(-b[1] * x));

    private static double Chwirut(ReadOnlySpan<double> b, double x) => Exp(-b[0] * x) / (b[1] + (b[2] * x));

    private static double Wave(double period, double cosine, double sine, double x) =>
        (cosine * Cos(Tau * x / period)) + (sine * Sin(Tau * x / period));

    private static double Gauss(ReadOnlySpan<double> b, double x) =>
        (b[0] * Exp(-b[1] * x)) + (b[2] * Exp(-Pow((x - b[3]) / b[4], 2))) + (b[5] * Exp(-Pow((x - b[6]) / b[7], 2)));

    private static double Lanczos(ReadOnlySpan<double> b, double x) =>
        (b[0] * Exp(-b[1] * x)) + (b[2] * Exp(-b[3] * x)) + (b[4] * Exp(-b[5] * x));

    private static double CubicRatio(ReadOnlySpan<double> b, double x) =>
        (b[0] + (x * (b[1] + (x * (b[2] + (x * b[3])))))) / (1 + (x * (b[4] + (x * (b[5] + (x * b[6]))))));
}
