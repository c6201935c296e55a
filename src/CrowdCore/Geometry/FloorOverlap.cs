using Clipper2Lib;

namespace CrowdCore.Geometry;

/// <summary>The part of a region that is walkable.</summary>
internal static class FloorOverlap
{
    /// <summary>One region for each floor level that the region stands on and overlaps.</summary>
    public static IEnumerable<Region> Of(NavMesh? mesh, Region region)
    {
        if (mesh is null)
            return [region];
        var nearby = new List<int>();
        foreach (int triangle in mesh.TrianglesOverlapping(region.Bounds))
        {
            if (Math.Abs(mesh.ElevationOf(triangle) - region.Elevation) <= Limits.FloorTolerance)
                nearby.Add(triangle);
        }
        return nearby.GroupBy(mesh.ElevationOf)
            .Select(level => new Region(
                Clipper.Intersect(
                    Clipper.Union([.. level.Select(Ring)], FillRule.NonZero), region.Rings, FillRule.NonZero),
                level.Key))
            .Where(overlap => overlap.Rings.Count > 0);

        Path64 Ring(int triangle) =>
            [.. Enumerable.Range(3 * triangle, 3).Select(edge => Region.ToGrid(mesh.TailPoint(edge)))];
    }
}
