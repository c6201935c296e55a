using System.Runtime.CompilerServices;
using Clipper2Lib;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>A point in space, on the grid of <see cref="Region"/>.</summary>
internal readonly record struct GridPoint(int X, int Y, int Z)
{
    public Point64 OnGrid => new(X, Y);

    public Double2 Planar => Region.ToMetres(OnGrid);

    public double Height => Z / Region.UnitsPerMetre;
}

/// <summary>A triangle of a host's mesh, anticlockwise from above. Snapshots hold it as these ten ints.</summary>
internal readonly record struct Facet(GridPoint A, GridPoint B, GridPoint C, int Area)
{
    public Box Bounds => Box.Around(A.Planar).With(B.Planar).With(C.Planar);

    public double Low => Math.Min(A.Z, Math.Min(B.Z, C.Z)) / Region.UnitsPerMetre;

    public double High => Math.Max(A.Z, Math.Max(B.Z, C.Z)) / Region.UnitsPerMetre;

    public long TwiceArea => Meshing.Triangulation.Side(A.OnGrid, B.OnGrid, C.OnGrid);

    public Path64 Ring => [A.OnGrid, B.OnGrid, C.OnGrid];

    public Double2 Nearest(Double2 point) => point.NearestIn(A.Planar, B.Planar, C.Planar);

    /// <summary>With a hair's margin, so that no point of an edge falls between two facets.</summary>
    public bool Holds(Double2 point)
    {
        (double toB, double toC, double whole) = WeightsOf(point);
        return (toB >= -1e-9 * whole) & (toC >= -1e-9 * whole) & (toB + toC <= (1 + 1e-9) * whole);
    }

    public double HeightAt(Double2 point)
    {
        (double toB, double toC, double whole) = WeightsOf(point);
        double height = A.Z + (toB * ((double)B.Z - A.Z) + toC * ((double)C.Z - A.Z)) / whole;
        return Math.Clamp(height, Math.Min(A.Z, Math.Min(B.Z, C.Z)), Math.Max(A.Z, Math.Max(B.Z, C.Z)))
            / Region.UnitsPerMetre;
    }

    /// <summary>The plan of the part between two heights; empty if there is none.</summary>
    public Path64 Between(double low, double high)
    {
        if (Low > high || High < low)
            return [];
        var ring = new Path64();
        foreach ((GridPoint from, GridPoint to) in (ReadOnlySpan<(GridPoint, GridPoint)>)[(A, B), (B, C), (C, A)])
        {
            if (from.Height >= low && from.Height <= high)
                ring.Add(from.OnGrid);

            // From the lower end, so that the facets on both sides of an edge get the same point.
            (GridPoint bottom, GridPoint top) = from.Z < to.Z ? (from, to) : (to, from);
            foreach (double level in (ReadOnlySpan<double>)(from.Z < to.Z ? [low, high] : [high, low]))
            {
                double share = (level - bottom.Height) / (top.Height - bottom.Height);
                if (share is > 0 and < 1)
                    ring.Add(Region.ToGrid(bottom.Planar + (top.Planar - bottom.Planar) * share));
            }
        }
        return ring;
    }

    /// <summary>A point's barycentric weights for B and C, and the sum of all three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double ToB, double ToC, double Whole) WeightsOf(Double2 point)
    {
        Double2 a = new(A.X, A.Y), toB = new Double2(B.X, B.Y) - a, toC = new Double2(C.X, C.Y) - a;
        Double2 offset = point * Region.UnitsPerMetre - a;
        return (offset.Cross(toC), toB.Cross(offset), TwiceArea);
    }
}
