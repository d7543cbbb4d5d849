using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests.Regressions;

public class PublishedRegressionTests
{
    [SharedFact]
    public void The_baseline_of_Burke_Hsiang_and_Miguel_comes_out()
    {
        IReadOnlyList<CsvRow> main = CsvRow.ReadFile(SharedFiles.Data("sectors/mainDataset.csv"));
        IReadOnlyList<CsvRow> scaled = CsvRow.ReadFile(SharedFiles.Data("sectors/burke_data_scaled.csv"));
        var data = new DataFrame(
            new StringDataFrameColumn("iso", main.Select(row => row["iso"])),
            new DoubleDataFrameColumn("year", main.Select(row => row.Number("year"))),
            new DoubleDataFrameColumn("growth", main.Select(row => row.Number("growthWDI"))),
            new DoubleDataFrameColumn("temp", main.Select(row => row.Number("UDel_temp_popweight"))),
            new DoubleDataFrameColumn(
                "rain", scaled.Select(row => 1.15594477 + (0.74149637 * row.Number("UDel_precip_popweight")))));

        RegressionResult result = Regression.Fit(data, "growth ~ temp + temp^2 + rain + rain^2 | iso[year, year^2] + year");

        Assert.Equal(6584, result.Observations);
        Close.Absolute(0.01271835, result["temp"].Estimate, 5e-9);
        Close.Absolute(-0.00048709, result["temp^2"].Estimate, 5e-9);
    }
}
