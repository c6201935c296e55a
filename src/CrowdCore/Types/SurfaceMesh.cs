namespace CrowdCore;

/// <summary>
/// Walkable polygons in three dimensions, z up, such as a host's navigation mesh. They may wind either way, and join
/// wherever their edges meet, whether or not they share vertices.
/// </summary>
public sealed class SurfaceMesh
{
    /// <summary>Copies and checks the arrays.</summary>
    /// <param name="vertices">x, y, z triples.</param>
    /// <param name="indices">The vertices of each polygon in turn, counted from zero.</param>
    /// <param name="polygonSizes">Corners in each polygon; empty if all are triangles.</param>
    /// <param name="areas">The area of each polygon, 0 to 31; empty for all zero.</param>
    public SurfaceMesh(
        ReadOnlySpan<double> vertices, ReadOnlySpan<int> indices, ReadOnlySpan<int> polygonSizes = default,
        ReadOnlySpan<int> areas = default)
    {
        if (vertices.Length % 3 != 0)
            throw Require.Invalid($"vertices holds {vertices.Length} numbers; it must hold x, y, z triples");
        Require.InRange(vertices.Length / 3, 0, Limits.Points, "the number of vertices");
        Require.InRange(indices.Length, 0, 6 * Limits.Points, "the number of indices");
        (Vertices, Indices) = (vertices.ToArray(), indices.ToArray());
        Sizes = polygonSizes.IsEmpty ? [.. Enumerable.Repeat(3, indices.Length / 3)] : polygonSizes.ToArray();
        Areas = areas.IsEmpty ? new int[Sizes.Length] : areas.ToArray();
        if (Indices.Length == 0)
            throw new CrowdCoreException(Status.BadGeometry, "the mesh has no polygons");
        if (Sizes.Any(size => size < 3) || Sizes.Sum(size => (long)size) != Indices.Length)
            throw Require.Invalid($"polygons need 3 corners or more, which add up to the {Indices.Length} indices");
        if (Areas.Length != Sizes.Length)
            throw Require.Invalid($"there are {Areas.Length} areas for {Sizes.Length} polygons");
        for (int i = 0; i < Vertices.Length; i++)
        {
            double limit = i % 3 == 2 ? Limits.Elevation : Limits.Coordinate;
            if (!(Math.Abs(Vertices[i]) <= limit))
                throw Require.OutOfRange(Vertices[i], -limit, limit, $"the {"xyz"[i % 3]} of vertex {i / 3}");
        }
        Array.ForEach(Indices, RequireVertex);
        Array.ForEach(Areas, area => Require.InRange(area, 0, Limits.Areas - 1, "an area"));
    }

    internal double[] Vertices { get; }

    internal int[] Indices { get; }

    internal int[] Sizes { get; }

    internal int[] Areas { get; }

    /// <summary>Pairs of vertices with a wall between, even where there is floor on both sides.</summary>
    internal int[] Barriers
    {
        get;
        init
        {
            Require.InRange(value.Length % 2, 0, 0, "the number of lone barrier ends");
            Array.ForEach(value, RequireVertex);
            field = value;
        }
    } = [];

    /// <summary>A ramp or a flight of stairs, between the middles of its two ends.</summary>
    public static SurfaceMesh Ramp(Point from, Point to, double width, int area = 0)
    {
        Require.InRange(width, 0.01, 1000, "width");
        if (from.Elevation is not { } low || to.Elevation is not { } high)
            throw Require.Invalid("both ends of a ramp need an elevation");
        from.Validate();
        to.Validate();
        if (from.Planar == to.Planar)
            throw Require.Invalid("one end of the ramp is straight above the other; a link can join them");
        (double x, double y) = new Numerics.Double2(to.X - from.X, to.Y - from.Y).Unit().Left * (width / 2);
        return new SurfaceMesh(
            [from.X + x, from.Y + y, low, from.X - x, from.Y - y, low,
                to.X - x, to.Y - y, high, to.X + x, to.Y + y, high],
            [0, 1, 2, 3], [4], [area]);
    }

    internal Point Vertex(int index) => new(Vertices[3 * index], Vertices[3 * index + 1], Vertices[3 * index + 2]);

    private void RequireVertex(int index) => Require.InRange(index, 0, Vertices.Length / 3 - 1, "a vertex index");
}
