using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Spatial;

// Type arguments that compile the tests of elevation and layers in or out.
internal struct Flat;

internal struct Mixed;

/// <summary>The agents whose neighbours are sought, one in each lane.</summary>
internal unsafe struct SearchBatch
{
    /// <summary>A key is a squared distance whose low bits are cut, to make room for a candidate's number.</summary>
    public const int MaxCandidates = 1 << 10, DistanceMask = -MaxCandidates;

    /// <summary>The bits of infinity: above every real key.</summary>
    public const int Vacant = 0x7F800000;

    public Vector<int> Self, Avoids;
    public int* Layers;
    public Vector<float> X, Y, Elevation, RangeSquared;

    /// <summary>
    /// The cut squared distance to a candidate, over its number; or all ones in lanes that ignore it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<uint> NumberedKey<TFloors>(int* rank, int* number, float* x, float* y, float* elevation)
    {
        Vector<float> dx = new Vector<float>(x[*rank]) - X, dy = new Vector<float>(y[*rank]) - Y;
        Vector<int> key = (dx * dx + dy * dy).As<float, int>() & new Vector<int>(DistanceMask)
            | (new Vector<int>(*number) | Vector.Equals(Self, new Vector<int>(*rank)));
        return (typeof(TFloors) == typeof(Mixed) ? key | ~Heeds(*rank, elevation) : key).As<int, uint>();
    }

    /// <summary>The cut squared distance to a candidate, or <see cref="Vacant"/> in lanes that ignore it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<int> KeyOf<TFloors>(int rank, float* x, float* y, float* elevation)
    {
        Vector<float> dx = new Vector<float>(x[rank]) - X, dy = new Vector<float>(y[rank]) - Y;
        Vector<float> squared = dx * dx + dy * dy;
        Vector<int> counts = Vector.AndNot(
            Vector.LessThan(squared, RangeSquared), Vector.Equals(Self, new Vector<int>(rank)));
        if (typeof(TFloors) == typeof(Mixed))
            counts &= Heeds(rank, elevation);
        return Vector.ConditionalSelect(
            counts, squared.As<float, int>() & new Vector<int>(DistanceMask), new Vector<int>(Vacant));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<int> Heeds(int rank, float* elevation) =>
        Vector.LessThan(Vector.Abs(Wide.Splat(elevation[rank]) - Elevation), Wide.Splat(Limits.BodyHeight))
        & Vector.GreaterThan(Avoids & new Vector<int>(Layers[rank]), default);
}

/// <summary>The box that a batch scans.</summary>
internal readonly record struct SearchWindow(
    int FirstCell, int EndCell, float South, float North, int FirstStrip, int LastStrip)
{
    // More than the rounding of a coordinate at the world's edge, m.
    private const float Slack = 0.01f;

    public float West => FirstCell / StripIndex.CellsPerMetre;

    public float East => EndCell / StripIndex.CellsPerMetre;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SearchWindow Around(in SearchBatch batch, Vector<float> reach)
    {
        float south = Wide.Least(batch.Y - reach) - Slack, north = Slack - Wide.Least(-batch.Y - reach);
        float west = Wide.Least(batch.X - reach) - Slack, east = Slack - Wide.Least(-batch.X - reach);
        return new SearchWindow(
            StripIndex.CellOf(west), StripIndex.CellOf(east) + 1, south, north,
            StripIndex.StripOf(south), StripIndex.StripOf(north));
    }

    /// <summary>How far each lane is from the nearest side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Margin(in SearchBatch batch) => Wide.Min(
        Wide.Min(batch.X - new Vector<float>(West), new Vector<float>(East) - batch.X),
        Wide.Min(batch.Y - new Vector<float>(South), new Vector<float>(North) - batch.Y))
            - new Vector<float>(Slack);
}
