using CrowdCore.Numerics;

namespace CrowdCore.Population;

/// <summary>Checks and samples <see cref="FieldDraw"/>s.</summary>
internal static class FieldDraws
{
    public static bool CanDraw(FieldInfo info) => info is { IsWritable: true, Components: 1, Type: not DataType.U64 }
        && info.Field is not (Field.Elevation or Field.GoalElevation);

    public static void Validate(ReadOnlySpan<FieldDraw> draws, string? name = null)
    {
        Require.InRange(draws.Length, 0, Limits.Draws, "the number of draws");
        foreach (FieldDraw draw in draws)
            Validate(draw, name ?? FieldInfo.Of(draw.Field).Name);
    }

    private static void Validate(in FieldDraw draw, string name)
    {
        FieldInfo info = FieldInfo.Of(draw.Field);
        if (!CanDraw(info))
            throw Require.Invalid($"{name} cannot be drawn: only writable settings of one number can");
        if (!Enum.IsDefined(draw.Distribution))
            throw Require.Invalid($"there is no distribution with id {(int)draw.Distribution}");
        if (draw.Distribution == Distribution.Segment)
        {
            Require.InRange(draw.Min, 0, 1, $"the start of a segment of {name}");
            Require.InRange(draw.Max, draw.Min, 1, $"the end of a segment of {name}");
        }
        if (draw.Distribution is Distribution.Constant or Distribution.Segment)
        {
            Require.InRange(draw.Mean, info.Min, info.Max, name);
            if (info.Type == DataType.I32 && !double.IsInteger(draw.Mean))
                throw Require.Invalid($"{name} is {draw.Mean}; it must be a whole number");
            return;
        }
        Require.InRange(draw.Min, info.Min, info.Max, $"the minimum of {name}");
        Require.InRange(draw.Max, draw.Min, info.Max, $"the maximum of {name}");
        if (draw.Distribution == Distribution.Uniform)
            return;
        Require.InRange(draw.Mean, draw.Min, draw.Max, $"the mean of {name}");
        Require.InRange(draw.Deviation, 0, info.Max - info.Min, $"the deviation of {name}");
    }

    /// <summary>The greatest value that a field takes under a list of draws.</summary>
    public static double Greatest(ReadOnlySpan<FieldDraw> draws, Field field, double? before = null)
    {
        double greatest = before ?? FieldInfo.Of(field).Default;
        foreach (FieldDraw draw in draws)
        {
            greatest = draw.Field != field ? greatest : draw.Distribution switch
            {
                Distribution.Constant => draw.Mean,
                Distribution.Segment => Math.Max(greatest, draw.Mean),
                _ => draw.Max,
            };
        }
        return greatest;
    }

    /// <summary>
    /// For one member, whose segments are a matter of chance. Outside them it keeps the value it has.
    /// </summary>
    public static double ForOne(
        ReadOnlySpan<FieldDraw> draws, Field field, double value, ulong seed, ulong group, long member) =>
        ValueOf(draws, field, value, Lot(field, seed, group, member), seed, group, member);

    /// <summary>Each field's values for a batch, which segments divide exactly.</summary>
    public static FieldValues[] ForBatch(
        FieldDraw[] draws, ulong seed, ulong group, long[] members, Func<Field, double[]> current) =>
    [
        .. draws.Select(draw => draw.Field).Distinct().Select(field =>
        {
            double[] values = current(field);
            int[] order = [.. Enumerable.Range(0, members.Length).OrderBy(i => Lot(field, seed, group, members[i]))];
            for (int nth = 0; nth < order.Length; nth++)
            {
                values[order[nth]] = ValueOf(
                    draws, field, values[order[nth]], (nth + 0.5) / order.Length, seed, group, members[order[nth]]);
            }
            return FieldInfo.Of(field).Type == DataType.I32
                ? FieldValues.Each(field, Array.ConvertAll(values, value => (int)value))
                : FieldValues.Each(field, values);
        }),
    ];

    private static double Lot(Field field, ulong seed, ulong group, long member) =>
        new RandomStream(seed, RandomPurpose.Segment, group, (ulong)member << 16 | (uint)field).Next();

    /// <summary>The place, from 0 to 1, says which segments the member is in.</summary>
    private static double ValueOf(
        ReadOnlySpan<FieldDraw> draws, Field field, double value, double place, ulong seed, ulong group, long member)
    {
        foreach (FieldDraw draw in draws)
        {
            if (draw.Field == field && draw.Distribution != Distribution.Segment)
                value = Sample(draw, seed, group, member);
            else if (draw.Field == field && place >= draw.Min && place < draw.Max)
                value = draw.Mean;
        }
        return value;
    }

    /// <summary>Each field has its own stream.</summary>
    private static double Sample(in FieldDraw draw, ulong seed, ulong group, long member)
    {
        var random = new RandomStream(seed, RandomPurpose.FieldDraw, group, (ulong)member << 16 | (uint)draw.Field);
        double value = draw.Distribution == Distribution.Constant ? draw.Mean : random.Between(draw.Min, draw.Max);

        // A range that the normal keeps missing is so narrow that it is flat there, and the uniform value stands.
        for (int attempt = 0; attempt < 64 && draw.Distribution == Distribution.Normal; attempt++)
        {
            if (draw.Mean + draw.Deviation * random.Normal() is var normal && normal >= draw.Min && normal <= draw.Max)
            {
                value = normal;
                break;
            }
        }
        return FieldInfo.Of(draw.Field).Type == DataType.I32 ? Math.Round(value) : value;
    }
}
