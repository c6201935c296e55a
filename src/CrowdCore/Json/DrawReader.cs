using System.Text.Json;
using CrowdCore.Population;

namespace CrowdCore.Json;

/// <summary>Reads the "preset" and the "fields" of a group or a source.</summary>
internal static class DrawReader
{
    // Where a normal distribution is cut off if the file does not say.
    private const double Deviations = 3;

    public static FieldDraw[] Read(JsonPart owner)
    {
        JsonPart[] presets = owner.Find("preset")?.OneOrMore() ?? [];
        return
        [
            .. presets.SelectMany(name => Presets.Of(Presets.Names[name.Choice(Presets.Names)])),
            .. owner.Find("fields") is { } fields ? ReadFields(fields) : [],
        ];
    }

    /// <summary>A value or a distribution for a field, which refusals call by some name.</summary>
    public static FieldDraw[] ReadValue(JsonPart value, FieldInfo info, string name)
    {
        FieldDraw[] draws =
            value.Kind == JsonValueKind.Object && (value.Find("values") ?? value.Find("shares")) is not null
                ? Segments(value, info)
                : [Read(value, info)];
        FieldDraws.Validate(draws, name);
        return draws;
    }

    /// <summary>A number, or for an enumeration the name of one.</summary>
    public static double Number(JsonPart value, FieldInfo info) =>
        info.ValueNames.Count > 0 ? value.Choice(info.ValueNames) : value.Number(int.MinValue, int.MaxValue);

    /// <summary>Gives each of some values its share of a population.</summary>
    public static FieldDraw[] Segments(Field field, IEnumerable<double> values, double[] shares, JsonPart place)
    {
        if (shares.Any(share => share < 0) || shares.Sum() > 1 + 1e-9)
            throw place.Refusal("must be from 0 to 1, and add up to 1 at most");
        double end = 0;
        return [.. values.Zip(shares, (value, share) =>
            new FieldDraw(field, Distribution.Segment, value, 0, end, end = Math.Min(end + share, 1)))];
    }

    private static IEnumerable<FieldDraw> ReadFields(JsonPart fields)
    {
        FieldInfo[] drawable = [.. FieldInfo.All.Where(FieldDraws.CanDraw)];
        fields.AllowOnly([.. drawable.Select(info => info.Name)]);
        return drawable.Where(info => fields.Find(info.Name) is not null)
            .SelectMany(info => fields.Blame(() => ReadValue(fields[info.Name], info, info.Name)));
    }

    private static FieldDraw[] Segments(JsonPart mix, FieldInfo info)
    {
        mix.AllowOnly("values", "shares");
        JsonPart[] values = mix["values"].Items();
        return Segments(
            info.Field, values.Select(value => Number(value, info)), mix["shares"].Numbers(values.Length),
            mix["shares"]);
    }

    private static FieldDraw Read(JsonPart value, FieldInfo info)
    {
        if (value.Kind != JsonValueKind.Object || info.ValueNames.Count > 0)
            return new FieldDraw(info.Field, Distribution.Constant, Number(value, info));
        value.AllowOnly("mean", "deviation", "min", "max");
        if (value.Find("mean") is null && value.Find("deviation") is null)
            return new FieldDraw(info.Field, Distribution.Uniform, 0, 0, value["min"].Number(), value["max"].Number());
        double mean = value["mean"].Number(info.Min, info.Max), deviation = value["deviation"].Number(min: 0);
        return new FieldDraw(
            info.Field, Distribution.Normal, mean, deviation,
            value.Find("min")?.Number() ?? Math.Max(mean - Deviations * deviation, info.Min),
            value.Find("max")?.Number() ?? Math.Min(mean + Deviations * deviation, info.Max));
    }
}
