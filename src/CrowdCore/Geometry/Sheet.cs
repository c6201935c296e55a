using Clipper2Lib;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>
/// Floor that has one height over each point of the plan. Each triangle of the mesh lies on one sheet, so triangles
/// can be as large as the walls allow, however the ground rolls.
/// </summary>
internal sealed class Sheet
{
    private readonly float _level;
    private readonly BoxTree? _tree;

    public Sheet(float level) => (_level, Facets, IsLevel) = (level, [], true);

    public Sheet(Facet[] facets)
    {
        (_level, Facets) = ((float)facets[0].Low, facets);
        IsLevel = facets.All(facet => facet.Low == facets[0].Low && facet.High == facet.Low);
        _tree = IsLevel ? null : new BoxTree(Array.ConvertAll(facets, facet => facet.Bounds));
    }

    /// <summary>None for flat floors that were drawn as outlines.</summary>
    public Facet[] Facets { get; }

    public bool IsLevel { get; }

    /// <summary>Of the nearest facet, for a point that is on none.</summary>
    public float HeightAt(Double2 point) => IsLevel ? _level : Interpolate(point);

    /// <summary>The part of a region where the sheet is near enough its elevation.</summary>
    public Paths64 Footprint(Region region)
    {
        double low = region.Elevation - Limits.FloorTolerance, high = region.Elevation + Limits.FloorTolerance;
        if (IsLevel)
            return _level >= low && _level <= high ? region.Rings : [];
        var spared = new Paths64();
        bool stands = false;
        foreach (int index in _tree!.Overlapping(region.Bounds))
        {
            Facet facet = Facets[index];
            stands |= facet.Low <= high && facet.High >= low;
            spared.AddRange([facet.Between(double.MinValue, low - 1e-6), facet.Between(high + 1e-6, double.MaxValue)]);
        }
        return stands ? Clipper.Difference(region.Rings, spared, FillRule.NonZero) : [];
    }

    private float Interpolate(Double2 point)
    {
        foreach (int facet in _tree!.Overlapping(Box.Around(point)))
        {
            if (Facets[facet].Holds(point))
                return (float)Facets[facet].HeightAt(point);
        }
        (int best, double least) = (-1, double.MaxValue);
        for (double margin = 0.002; best < 0; margin *= 8)
        {
            foreach (int facet in _tree.Overlapping(Box.Around(point, margin)))
            {
                double squared = (Facets[facet].Nearest(point) - point).LengthSquared;
                (best, least) = squared < least ? (facet, squared) : (best, least);
            }
        }
        return (float)Facets[best].HeightAt(point);
    }
}
