using CrowdCore.Geometry.Meshing;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Geometry;

/// <summary>A floor, or something that stands on floors.</summary>
internal sealed record Shape(bool IsFloor, Region Region);

/// <summary>A world's origin, its shapes, and the mesh they make.</summary>
internal sealed class Terrain(Action<LogLevel, string>? log)
{
    private NavMesh? _mesh;

    /// <summary>Fixed by the first thing that is given a position.</summary>
    public Origin? Origin { get; set; }

    public Registry<Shape> Shapes { get; } = new(HandleKind.Shape);

    /// <summary>
    /// Null on the endless plane. Built on first use, so that adding many shapes in a row stays linear.
    /// </summary>
    public NavMesh? Mesh => _mesh ??= Build(Shapes.Items);

    public Origin OriginOr(Double2 point) => Origin ?? Geometry.Origin.Near(point);

    /// <summary>Follows a change of <see cref="Shapes"/>, with the new mesh if it has been built already.</summary>
    public void ShapesChanged(NavMesh? mesh) => _mesh = mesh;

    public NavMesh? Build(IReadOnlyList<Shape> shapes)
    {
        if (shapes.Count == 0)
            return null;
        NavMesh mesh = MeshBuilder.Build(shapes);
        log?.Invoke(LogLevel.Info, $"navigation mesh: {mesh.TriangleCount} triangles, {mesh.Walls.All.Length} walls");
        return mesh;
    }

    /// <summary>
    /// Puts a host's point on the floor, or refuses. A point without an elevation takes the floor nearest
    /// <paramref name="likelyElevation"/>. The name and the index, if any, are for the refusal.
    /// </summary>
    public Place Locate(Point point, Origin origin, string name, double likelyElevation = 0, int index = -1)
    {
        NavMesh? mesh = Mesh;
        try
        {
            Require.InRange(point.X, -Limits.Coordinate, Limits.Coordinate, "x");
            Require.InRange(point.Y, -Limits.Coordinate, Limits.Coordinate, "y");
            double elevation = point.Elevation ?? likelyElevation;
            Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "elevation");
            Double2 local = origin.ToLocal(new Double2(point.X, point.Y));
            if (mesh is null)
                return new Place((Float2)local, (float)elevation, HalfEdge.None);
            return mesh.Locate(local, elevation, point.Elevation is null ? double.MaxValue : Limits.FloorTolerance)
                ?? throw new CrowdCoreException(ErrorCode.OffFloor, $"{point} is not on the floor");
        }
        catch (CrowdCoreException refusal)
        {
            throw refusal.At(index < 0 ? name : $"{name}[{index}]");
        }
    }
}
