using Clipper2Lib;

namespace CrowdCore.Geometry;

/// <summary>The part of a region that is walkable.</summary>
internal static class FloorOverlap
{
    /// <summary>One part for each sheet that the region stands on and overlaps.</summary>
    public static IEnumerable<(Region Part, Sheet Sheet)> Of(NavMesh? mesh, Region region)
    {
        if (mesh is null)
            return [(region, new Sheet((float)region.Elevation))];

        var nearby = new List<int>();
        foreach (int triangle in mesh.TrianglesOverlapping(region.Bounds))
            nearby.Add(triangle);
        return nearby.Order().GroupBy(triangle => mesh.Grounds[triangle].Sheet)
            .Select(on => (Part: new Region(
                Clipper.Intersect(
                    Clipper.Union([.. on.Select(Ring)], FillRule.NonZero), on.Key.Footprint(region), FillRule.NonZero),
                region.Elevation), Sheet: on.Key))
            .Where(overlap => overlap.Part.Rings.Count > 0);

        Path64 Ring(int triangle) =>
            [.. Enumerable.Range(3 * triangle, 3).Select(edge => Region.ToGrid(mesh.TailPoint(edge)))];
    }
}
