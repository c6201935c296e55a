using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Geometry.Meshing;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Prediction;

/// <summary>A predictor's own copy of a world's floor, so that the two may be used on different threads.</summary>
internal sealed class FloorPlan
{
    // Noise puts detections inside walls. One that is further off than this, m, really is outside the plan.
    private const double SnapReach = 0.5;

    private readonly NavMesh _source;
    private readonly int _doors;

    public FloorPlan(Terrain terrain)
    {
        (_source, Origin) = (terrain.Mesh!, terrain.Origin!.Value.Offset);
        Mesh = MeshBuilder.Build(terrain.Shapes.Items);
        _doors = terrain.Shapes.Items.Count(shape => shape.Kind == ShapeKind.Door);
        Searches = new RouteSearches(new RouteGraph(Mesh, new Registry<Link>(HandleKind.Link)));
        (Walls, Turns) = (new WallScan(Mesh.Walls), new Turns(Mesh));
    }

    public NavMesh Mesh { get; }

    public RouteSearches Searches { get; }

    public WallScan Walls { get; }

    public Turns Turns { get; }

    /// <summary>What the mesh is measured from.</summary>
    public Double2 Origin { get; }

    /// <summary>Of stacked floors, people are on the one nearest this.</summary>
    public double Elevation { get; set; }

    public bool IsCopyOf(NavMesh mesh) => mesh == _source;

    public void CopyDoors()
    {
        bool differ = false;
        for (int door = 0; door < _doors; door++)
            differ |= Mesh.Walls.IsClosed(door) != _source.Walls.IsClosed(door);
        if (!differ)
            return;
        Searches.ForgetShared();
        Mesh.Walls.OpenAllDoors();
        for (int door = 0; door < _doors; door++)
        {
            if (_source.Walls.IsClosed(door))
                Mesh.Walls.Close(door);
        }
    }

    /// <summary>The floor at or beside a point; failing that, the point itself with no triangle.</summary>
    public Place Near(Double2 point) => At(point)
        ?? Mesh.Nearest(point, Mesh.IsLevel ? null : Elevation, SnapReach)
        ?? Mesh.Locate(point, Elevation, double.MaxValue) ?? Mesh.Nearest(point, null, SnapReach)
        ?? new Place((Float2)point, (float)Elevation, None);

    /// <summary>
    /// As near an estimate as can be walked from the last detection on the floor, so that neither smoothing nor
    /// coasting takes anybody through a wall.
    /// </summary>
    public Place Locate(in Track track, Double2 estimate)
    {
        Place? seen = null;
        for (int back = 0; seen is null && back < track.Count
            && (track[back].Point - track[0].Point).Length <= SnapReach; back++)
            seen = At(track[back].Point - Origin);
        Place from = seen ?? Near(track[0].Point - Origin);
        int triangle = from.Triangle;
        Float2 point = Move(ref triangle, from.Point, (Float2)estimate);
        return new Place(point, triangle == None ? from.Elevation : Mesh.ElevationAt(triangle, point), triangle);
    }

    /// <summary>Goes straight towards a point, and stops short of any wall.</summary>
    public Float2 Move(ref int triangle, Float2 from, Float2 to)
    {
        for (int tries = 0; tries < 4; tries++, to = (Float2)(((Double2)from + to) * 0.5))
        {
            if (Reaches(ref triangle, from, to))
                return to;
        }
        return from;
    }

    /// <summary>Whether no wall is in the way; if so, the triangle becomes that of the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(ref int triangle, Double2 from, Double2 to)
    {
        if (triangle == None)
            return !MeetsWall(from, to);
        int end = Mesh.Walk(triangle, from, to);
        triangle = end == None ? triangle : end;
        return end != None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sees(int triangle, Double2 from, Double2 to) => Reaches(ref triangle, from, to);

    // A detection that strays into a wall must not drop to the storey below.
    private Place? At(Double2 point) =>
        Mesh.Locate(point, Elevation, Mesh.IsLevel ? double.MaxValue : Limits.FloorTolerance);

    // For those outside the plan, who have no triangle to walk from.
    private bool MeetsWall(Double2 from, Double2 to)
    {
        foreach (int index in Mesh.Walls.Overlapping(Box.Around(from).With(to)))
        {
            (Double2 a, Double2 b) = (Mesh.Walls.All[index].From, Mesh.Walls.All[index].To);
            if ((b - a).Cross(from - a) * (b - a).Cross(to - a) <= 0
                && (to - from).Cross(a - from) * (to - from).Cross(b - from) <= 0)
                return true;
        }
        return false;
    }
}
