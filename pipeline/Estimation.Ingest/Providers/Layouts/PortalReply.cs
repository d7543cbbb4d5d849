using System.Text.Json;
using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The portal's API: <c>{metadata, data: {ABW: {"1950-07": 25.8}}}</c>, with one more level for several variables.
/// </summary>
internal static class PortalReply
{
    public static IReadOnlyList<Dataset> Recognise(DataFile file, JsonElement reply)
    {
        // Some clients save the reply inside a wrapper of their own.
        reply = reply.Field("data").Field("metadata").ValueKind == JsonValueKind.Object ? reply.Field("data") : reply;
        string status = reply.Field("metadata").Field("status").Text();
        if (status != "success")
        {
            return status.Length == 0
                ? []
                : throw new LayoutException(Provider.Cckp, $"{file.Name}: the portal's status is '{status}'.");
        }

        JsonElement data = reply.Field("data");
        bool byVariable =
            data.Fields().SelectMany(outer => outer.Value.Fields()).Any(inner => inner.Value.ValueKind == JsonValueKind.Object);
        return byVariable
            ? [.. data.Fields().Select(variable => Read(file, variable.Name, variable.Value))]
            : [Read(file, PortalSeries.VariablesInName(file) is [string only] ? only : null, data)];
    }

    private static PortalSeries Read(DataFile file, string? variable, JsonElement countries)
    {
        var series = new PortalSeries(file, file.Name, variable);
        foreach ((int index, JsonProperty entry) in countries.Fields().Where(entry => series.Accepts(entry.Name)).Index())
        {
            string code = CountryCodes.Standardise(entry.Name);
            var country = new Country(code, code, null, null);
            foreach (JsonProperty value in entry.Value.Fields())
            {
                LayoutException Bad(string problem) =>
                    new(Provider.Cckp, $"{file.Name}, country {entry.Name}, '{value.Name}': {problem}");

                series.Add(
                    country,
                    PortalPeriods.Parse(value.Name) ?? throw Bad("expected a period such as 1950-07."),
                    value.Value.Number() ?? throw Bad("the value is not a number."),
                    index + 1);
            }
        }

        return series.Checked();
    }
}
