using System.Text.Json;
using CrowdCore.Population;

namespace CrowdCore.Scenarios;

/// <summary>Reads the "fields" of a group or a source.</summary>
internal static class DrawReader
{
    // Where a normal distribution is cut off if the file does not say.
    private const double Deviations = 3;

    public static FieldDraw[] Read(JsonPart? fields)
    {
        if (fields is null)
            return [];
        FieldInfo[] drawable = [.. FieldInfo.All.Where(FieldDraws.CanDraw)];
        fields.AllowOnly([.. drawable.Select(info => info.Name)]);
        return [.. drawable.Where(info => fields.Find(info.Name) is not null).Select(info => Checked(fields, info))];
    }

    private static FieldDraw Checked(JsonPart fields, FieldInfo info) => fields.Blame(() =>
    {
        FieldDraw draw = Read(fields[info.Name], info);
        FieldDraws.Validate(draw);
        return draw;
    });

    private static FieldDraw Read(JsonPart value, FieldInfo info)
    {
        if (info.ValueNames.Count > 0)
        {
            string names = string.Join(", ", info.ValueNames.Where(name => name != ""));
            return info.ValueNames.ToList().IndexOf(value.Text()) is var index && index >= info.Min
                ? new FieldDraw(info.Field, Distribution.Constant, index)
                : throw value.Refusal($"is \"{value.Text()}\"; it must be one of: {names}");
        }
        if (value.Kind != JsonValueKind.Object)
            return new FieldDraw(info.Field, Distribution.Constant, value.Number());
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
