using CrowdCore.Numerics;

namespace CrowdCore.Population;

/// <summary>Checks and samples <see cref="FieldDraw"/>s.</summary>
internal static class FieldDraws
{
    public static bool CanDraw(FieldInfo info) => info is { IsWritable: true, Components: 1, Type: not DataType.U64 }
        && info.Field is not (Field.Elevation or Field.GoalElevation);

    public static void Validate(in FieldDraw draw)
    {
        FieldInfo info = FieldInfo.Of(draw.Field);
        if (!CanDraw(info))
            throw Require.Invalid($"{info.Name} cannot be drawn: only writable settings of one number can");
        if (!Enum.IsDefined(draw.Distribution))
            throw Require.Invalid($"there is no distribution with id {(int)draw.Distribution}");
        if (draw.Distribution == Distribution.Constant)
        {
            Require.InRange(draw.Mean, info.Min, info.Max, info.Name);
            if (info.Type == DataType.I32 && !double.IsInteger(draw.Mean))
                throw Require.Invalid($"{info.Name} is {draw.Mean}; it must be a whole number");
            return;
        }
        Require.InRange(draw.Min, info.Min, info.Max, $"the minimum of {info.Name}");
        Require.InRange(draw.Max, draw.Min, info.Max, $"the maximum of {info.Name}");
        if (draw.Distribution == Distribution.Uniform)
            return;
        Require.InRange(draw.Mean, draw.Min, draw.Max, $"the mean of {info.Name}");
        Require.InRange(draw.Deviation, 0, info.Max - info.Min, $"the deviation of {info.Name}");
    }

    /// <summary>The greatest value that a field takes under a list of draws.</summary>
    public static double Greatest(ReadOnlySpan<FieldDraw> draws, Field field)
    {
        foreach (FieldDraw draw in draws)
        {
            if (draw.Field == field)
                return draw.Distribution == Distribution.Constant ? draw.Mean : draw.Max;
        }
        return FieldInfo.Of(field).Default;
    }

    /// <summary>The value for one member of a group or a source. Each field has its own stream.</summary>
    public static double Sample(in FieldDraw draw, ulong seed, ulong group, long member)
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
