using System.Text.Json;
using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The World Bank's API: <c>[{page, pages, total}, rows]</c> of indicators or of countries, or <c>[{message}]</c>.
/// </summary>
internal static class WorldBankReply
{
    public static IReadOnlyList<Dataset> Recognise(DataFile file, JsonElement reply)
    {
        JsonElement paging = reply.Items().FirstOrDefault();
        if (paging.Field("message").Items().FirstOrDefault() is { ValueKind: JsonValueKind.Object } message)
        {
            throw new InputException($"{file.Name}: this is the World Bank's error {message.Field("id").Text()}, not data: "
                + $"{message.Field("key").Text()}. {message.Field("value").Text()}");
        }

        if (paging.Field("pages").Number() is not (>= 0 and var pages))
        {
            return [];
        }

        List<JsonElement> rows = [.. reply.Items().ElementAtOrDefault(1).Items()];
        if (pages > 1 || paging.Field("total").Number() > rows.Count)
        {
            throw new InputException(
                $"{file.Name}: this is page {paging.Field("page").Text()} of {paging.Field("pages").Text()} of a reply, "
                + $"with {rows.Count} of its {paging.Field("total").Text()} rows. "
                + "Ask for all rows on one page, or use fetch --latest.");
        }

        return rows switch
        {
            [] => throw new InputException($"{file.Name}: this reply of the World Bank has no rows."),
            [var first, ..] when first.Field("incomeLevel").ValueKind == JsonValueKind.Object =>
                [new CountryList(file, file.Name, "api", rows.Select(ClassifiedCountry))],
            [var first, ..] when first.Field("indicator").ValueKind == JsonValueKind.Object =>
                ReadIndicators(file, rows, paging.Field("lastupdated").Text() is { Length: > 0 } date ? date : null),
            _ => [],
        };
    }

    private static Country ClassifiedCountry(JsonElement row)
    {
        string? Group(string field) =>
            row.Field(field).Field("value").Text() is not ("" or "Aggregates" or "Not classified") and var name ? name : null;

        string code = CountryCodes.Standardise(row.Field("id").Text());
        return new Country(code, row.Field("name").Text(), CountryCodes.StandardiseGroup(Group("region")), Group("incomeLevel"));
    }

    private static List<Dataset> ReadIndicators(DataFile file, List<JsonElement> rows, string? updated)
    {
        var read = new Dictionary<Indicator, Observations>();
        foreach ((int index, JsonElement row) in rows.Index())
        {
            var indicator =
                new Indicator(row.Field("indicator").Field("id").Text(), row.Field("indicator").Field("value").Text());
            if (!read.TryGetValue(indicator, out Observations? observations))
            {
                observations = read[indicator] = indicator.NewObservations(file.Name);
            }

            InputException Bad(string field, string expected) =>
                new($"{file.Name}, row {index + 1}, field '{field}': '{row.Field(field).Text()}' is not {expected}.");

            observations.Add(
                CountryIn(row),
                row.Field("date").Number() is >= 0 and <= 9999 and double year && double.IsInteger(year)
                    ? (int)year
                    : throw Bad("date", "a year"),
                row.Field("value").Number() ?? throw Bad("value", "a number"),
                index + 1);
        }

        return read.Keys.GroupBy(indicator => indicator.Code).FirstOrDefault(code => code.Count() > 1) is { } mixed
            ? throw new InputException($"{file.Name}: {mixed.Key} is both '{mixed.First().Name}' and '{mixed.Last().Name}'.")
            : IndicatorSet.Split(
                file, file.Name, read.Keys, updated, (wanted, _) => [.. wanted.Select(indicator => read[indicator])]);
    }

    // Income groups, and all countries of some sources, come without the three-letter field.
    private static Country CountryIn(JsonElement row)
    {
        string code = row.Field("countryiso3code").Text() is { Length: > 0 } iso ? iso : row.Field("country").Field("id").Text();
        return new Country(CountryCodes.Standardise(code), row.Field("country").Field("value").Text(), null, null);
    }
}
