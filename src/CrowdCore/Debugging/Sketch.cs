using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Simulation;
using CrowdCore.Steering;
using CrowdCore.Storage;

namespace CrowdCore.Debugging;

/// <summary>Draws a world as lines, into a list that it reuses. It only reads the world.</summary>
internal sealed class Sketch(Engine engine)
{
    private const int RingSides = 12;

    // What is drawn of a constraint that leaves no velocity, on each side of its nearest point, m.
    private const double LeastHalfChord = 0.25;

    private readonly NativeList<DebugLine> _lines = new(engine.Heap);
    private readonly int[] _portals = new int[Corridor.Capacity];
    private readonly BodyColumns _bodies = engine.Bodies;
    private DebugKinds _wanted;
    private AgentId _agent;
    private Double2 _offset;

    /// <summary>Valid until the next.</summary>
    public ReadOnlySpan<DebugLine> Draw(DebugKinds what, ReadOnlySpan<int> rows)
    {
        (_wanted, _agent, _offset) = (what, default, engine.Terrain.Origin?.Offset ?? default);
        _lines.Clear();
        if (engine.Terrain.Mesh is { } mesh)
            DrawMesh(mesh);
        DrawPlaces(engine.Navigation.Atlas);
        foreach (int row in rows)
        {
            if (what >= DebugKinds.Bodies && !_bodies.IsAway(row))
                DrawAgent(row);
        }
        return _lines.Span;
    }

    private static int ColorOf(DebugKinds kind) => kind switch
    {
        DebugKinds.Walls => 0xE69F00,
        DebugKinds.Mesh => 0x999999,
        DebugKinds.Exits => 0x009E73,
        DebugKinds.Links => 0x9467BD,
        DebugKinds.Bodies => 0x0072B2,
        DebugKinds.Velocities => 0x56B4E9,
        DebugKinds.Preferred => 0x2CA02C,
        DebugKinds.Paths => 0xBCBD22,
        DebugKinds.Neighbors => 0xCC79A7,
        _ => 0xD55E00,
    };

    private bool Wants(DebugKinds kind) => (_wanted & kind) != 0;

    private void Add(DebugKinds kind, PathPoint from, PathPoint to)
    {
        if (Wants(kind) && from != to)
            _lines.Add(new DebugLine(ToWorld(from), ToWorld(to), _agent, kind, ColorOf(kind)));
    }

    private Point ToWorld(PathPoint end) => new(end.Point.X + _offset.X, end.Point.Y + _offset.Y, end.Elevation);

    private PathPoint CenterOf(int row, Double2 shift = default) =>
        new(_bodies.Position[row] + shift, _bodies.Elevation[row]);

    private void DrawMesh(NavMesh mesh)
    {
        foreach (Wall wall in Wants(DebugKinds.Walls) ? mesh.Walls.All : [])
        {
            if ((wall.Door < 0 || mesh.Walls.IsClosed(wall.Door)) && !WallIndex.IsRim(wall))
                Add(DebugKinds.Walls, new(wall.From, wall.FromElevation), new(wall.To, wall.ToElevation));
        }

        // Edges that run out to the rim of the endless plane would dwarf the rest.
        static bool IsInside(Double2 point) => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) <= Limits.Extent + 0.5;
        for (int edge = 0; Wants(DebugKinds.Mesh) && edge < mesh.Twin.Length; edge++)
        {
            if (mesh.Twin[edge] > edge && IsInside(mesh.TailPoint(edge)) && IsInside(mesh.HeadPoint(edge)))
                Add(DebugKinds.Mesh, TailOf(mesh, edge), TailOf(mesh, HalfEdge.Next(edge)));
        }
    }

    private static PathPoint TailOf(NavMesh mesh, int edge) => new(mesh.TailPoint(edge), mesh.TailElevation(edge));

    private void DrawPlaces(Atlas atlas)
    {
        for (int nth = 0; Wants(DebugKinds.Exits) && nth < atlas.Exits.All.Count; nth++)
        {
            Region region = atlas.Exits.All[nth].Region;
            foreach (Double2[] ring in region.Points)
            {
                for (int corner = 0; corner < ring.Length; corner++)
                {
                    Add(DebugKinds.Exits, new(ring[corner], (float)region.Elevation),
                        new(ring[(corner + 1) % ring.Length], (float)region.Elevation));
                }
            }
        }
        for (int nth = 0; nth < atlas.Links.Count; nth++)
        {
            (Place from, Place to) = (atlas.Links[nth].From, atlas.Links[nth].To);
            Add(DebugKinds.Links, new(from.Point, from.Elevation), new(to.Point, to.Elevation));
        }
    }

    private void DrawAgent(int row)
    {
        (_agent, PathPoint center) = (new AgentId(_bodies.Table.Handles[row]), CenterOf(row));
        PathPoint last = center;
        for (int side = 0; Wants(DebugKinds.Bodies) && side <= RingSides; side++)
        {
            Double2 outwards = ReproducibleMath.UnitAt(_bodies.Heading[row] + side % RingSides * Math.Tau / RingSides);
            Add(DebugKinds.Bodies, last, last = CenterOf(row, outwards * _bodies.Radius[row]));
        }
        Add(DebugKinds.Velocities, center, CenterOf(row, _bodies.Velocity[row]));
        Add(DebugKinds.Preferred, center, CenterOf(row, _bodies.PreferredVelocity[row]));
        if (Wants(DebugKinds.Paths) && engine.Navigation.Routes is { IsEnabled: true } routes
            && routes.Has(row, RouteFlags.HasRoute) && !routes.Has(row, RouteFlags.IsResting))
            DrawPath(row, routes);
        foreach (ulong neighbor in engine.Steering.Watch.NeighborsOf(row))
        {
            if (_bodies.Table.Find(neighbor) is >= 0 and var other)
                Add(DebugKinds.Neighbors, center, CenterOf(other));
        }
        foreach (SteeringWatch.Plane plane in engine.Steering.Watch.PlanesOf(row))
            DrawConstraint(row, plane);
    }

    private void DrawPath(int row, NavigationColumns routes)
    {
        (PathPoint last, PathPoint end) = (CenterOf(row), new(routes.LegEnd[row], routes.LegElevation[row]));
        if (engine.Terrain.Mesh is { } mesh)
        {
            int count = 0;
            for (Corridor.Cursor portals = routes.Corridor[row].Portals(mesh); portals.TryNext(out int portal);)
                _portals[count++] = portal;
            if (routes.Corridor[row].IsCut && count > 0)
            {
                int portal = _portals[--count];
                Double2 middle = (mesh.TailPoint(portal) + mesh.HeadPoint(portal)) * 0.5;
                end = new PathPoint(middle, mesh.ElevationAt(HalfEdge.Triangle(portal), middle));
            }
            var line = new TautLine(mesh, _portals, 0, count, last.Point, end.Point);
            while (line.TryNext(out Bend bend, out int index))
            {
                int portal = _portals[index];
                Add(DebugKinds.Paths, last,
                    last = TailOf(mesh, mesh.Tail[portal] == bend.Vertex ? portal : HalfEdge.Next(portal)));
            }
        }
        Add(DebugKinds.Paths, last, end);
    }

    /// <summary>
    /// As a chord of the disc of speeds that the agent can reach. One that allows them all is left out.
    /// </summary>
    private void DrawConstraint(int row, SteeringWatch.Plane plane)
    {
        double length = ((Double2)plane.Normal).Length, offset = plane.Offset / length, speed = _bodies.MaxSpeed[row];
        if (offset <= -speed)
            return;
        Double2 normal = (Double2)plane.Normal * (1 / length);
        Double2 half = normal.Left * Math.Max(Math.Sqrt(Math.Max(speed * speed - offset * offset, 0)), LeastHalfChord);
        Add(DebugKinds.Constraints, CenterOf(row, normal * offset + half), CenterOf(row, normal * offset - half));
    }
}
