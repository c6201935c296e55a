using Clipper2Lib;
using CrowdCore.Geometry.Meshing;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>A <see cref="SurfaceMesh"/> as triangles relative to the origin, and the ends of its barriers.</summary>
internal sealed record Surface(Facet[] Facets, GridPoint[] Barriers)
{
    // A polygon that stands higher than this, m, and is steeper than so many to one, is a wall.
    private const double WallHeight = 1, WallSlope = 6;

    public static Surface Of(SurfaceMesh mesh, Origin origin)
    {
        var facets = new List<Facet>();
        for (int polygon = 0, first = 0; polygon < mesh.Sizes.Length; first += mesh.Sizes[polygon++])
        {
            GridPoint[] corners = Array.ConvertAll(mesh.Indices[first..(first + mesh.Sizes[polygon])], OnGrid);
            facets.AddRange(Split(corners, mesh.Areas[polygon]) ?? throw new CrowdCoreException(
                Status.BadGeometry, $"polygon {polygon}, at {mesh.Vertex(mesh.Indices[first])}, crosses itself"));
        }
        return facets.Count > 0 ? new Surface([.. facets], Array.ConvertAll(mesh.Barriers, OnGrid))
            : throw new CrowdCoreException(Status.BadGeometry, "no polygon has any area seen from above; z is up");

        GridPoint OnGrid(int index)
        {
            Point vertex = mesh.Vertex(index);
            Point64 point = Region.ToGrid(origin.ToLocal(new Double2(vertex.X, vertex.Y)));
            return new GridPoint(
                (int)point.X, (int)point.Y, (int)Math.Round(vertex.Elevation!.Value * Region.UnitsPerMetre));
        }
    }

    /// <summary>
    /// In grid units. A sliver that only runs up a hill rises as much as a wall, but shows no face to the side.
    /// </summary>
    private static bool IsWall(GridPoint[] corners, double planArea, double perimeter)
    {
        Double2 facing = default;
        for (int i = 0; i < corners.Length; i++)
        {
            (GridPoint from, GridPoint to) = (corners[i], corners[(i + 1) % corners.Length]);
            facing += (to.Planar - from.Planar)
                * (Region.UnitsPerMetre * ((double)from.Z + to.Z - 2.0 * corners[0].Z) / 2);
        }
        double height = WallHeight * Region.UnitsPerMetre;
        return corners.Max(corner => corner.Z) - (double)corners.Min(corner => corner.Z) > height
            && facing.Length > WallSlope * planArea && 4 * facing.Length > height * perimeter;
    }

    private static IEnumerable<Facet>? Split(GridPoint[] corners, int area)
    {
        Path64 ring = [.. corners.Select(corner => corner.OnGrid)];
        double planArea = Clipper.Area(ring), perimeter = 0;
        for (int i = 0; i < corners.Length; i++)
            perimeter += (corners[i].Planar - corners[(i + 1) % corners.Length].Planar).Length * Region.UnitsPerMetre;
        if (IsWall(corners, Math.Abs(planArea), perimeter))
            return [];

        if (planArea < 0)
            Array.Reverse(corners);
        Facet[] fan = [.. Enumerable.Range(2, corners.Length - 2)
            .Select(i => new Facet(corners[0], corners[i - 1], corners[i], area))];
        if (fan.All(facet => facet.TwiceArea >= 0))
            return fan.Where(facet => facet.TwiceArea > 0);

        Paths64 filled = Clipper.Union([ring], FillRule.NonZero);
        if (Math.Abs(Clipper.Area(filled) - Math.Abs(planArea)) > 2 * perimeter)
            return null;
        if (filled.Count == 0)
            return [];
        Triangulation pieces = RingTriangulator.Triangulate(filled);
        GridPoint[] raised = [.. pieces.Points.Select(point =>
            corners.MinBy(corner => (corner.Planar - Region.ToMetres(point)).LengthSquared))];
        return pieces.Tail.Chunk(3).Select(of => new Facet(raised[of[0]], raised[of[1]], raised[of[2]], area))
            .Where(facet => facet.TwiceArea > 0);
    }
}
