using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>Finds the gates between rooms, and the places before and beyond them.</summary>
internal sealed class GateFinder(NavMesh mesh, int[] roomOf)
{
    // Pelechano, Allbeck and Badler's attractors lie this far into each room, m.
    private const double Depth = 0.7;

    // They are sought in strides, through a door up to some depth, and some strides are kept from a wall ahead.
    private const double Stride = 0.1, DeepestDoor = 4;
    private const int WallStrides = 3;

    // Widths stop here, and a link counts as a narrow door, m.
    private const float Widest = 200, LinkWidth = 1;

    public IEnumerable<Gate> Openings()
    {
        IEnumerable<int> edges = Enumerable.Range(0, mesh.Twin.Length)
            .Where(edge => mesh.Twin[edge] != None && RoomAt(edge) < RoomAt(mesh.Twin[edge]));
        foreach (IGrouping<(int From, int To, (int, int) Doors), int> between in edges.GroupBy(
            edge => (RoomAt(edge), RoomAt(mesh.Twin[edge]), (DoorAt(edge), DoorAt(mesh.Twin[edge])))))
        {
            foreach (List<int> run in Runs([.. between]))
            {
                int[] sorted = [.. run.OrderByDescending(edge => mesh.Width[edge])];
                yield return new Gate(
                    between.Key.From, between.Key.To, Inside(sorted[0], MiddleOf(sorted[0]), 0),
                    Math.Min(mesh.Width[sorted[0]], Widest))
                {
                    Edges = sorted,
                    Doors = between.Key.Doors,
                };
            }
        }
    }

    public IEnumerable<Gate> Links(Hop[] hops) =>
        from hop in hops
        where !hop.IsBackwards && roomOf[hop.From.Triangle] != roomOf[hop.To.Triangle]
        select new Gate(roomOf[hop.From.Triangle], roomOf[hop.To.Triangle], hop.From, LinkWidth)
        {
            Hop = hop,
            IsOneWay = !Array.Exists(hops, other => other.Link == hop.Link && other.IsBackwards),
        };

    public IEnumerable<Gate> Exits(Exits exits) =>
        from part in exits.Targets(ExitId.Nearest.Value, mesh).GroupBy(
            target => (target.Exit, Room: roomOf[target.Place.Triangle], mesh.Grounds[target.Place.Triangle].Door))
        let middle = Box.Of(part.Select(target => (Double2)target.Place.Point)).Center
        let bounds = exits.All.Find(part.Key.Exit)!.Region.Bounds
        select new Gate(
            part.Key.Room, None, part.MinBy(target => (middle - target.Place.Point).LengthSquared).Place,
            (float)Math.Clamp(new Double2(bounds.Width, bounds.Height).Length, LinkWidth / 2, Widest))
        {
            Targets = [.. part],
            Doors = (part.Key.Door, None),
        };

    public Way[] WaysThrough(Gate gate)
    {
        if (gate.Exit != 0)
            return [new(gate.From, None, gate.Center, gate.Center, float.MaxValue),
                new(None, None, default, default, -1)];
        (Place near, Place far, float width) = gate.Hop is { } hop ? (hop.From, hop.To, float.MaxValue) : (
            Inside(gate.Edges[0], MiddleOf(gate.Edges[0])), Inside(mesh.Twin[gate.Edges[0]], MiddleOf(gate.Edges[0])),
            mesh.Width[gate.Edges[0]]);
        return [new(gate.From, gate.To, near, far, width),
            new(gate.To, gate.From, far, near, gate.IsOneWay ? -1 : width)];
    }

    /// <summary>The place straight into a half-edge's room from a point of it, and past any door.</summary>
    public Place Inside(int edge, Double2 point, double depth = Depth)
    {
        Double2 stride = (mesh.HeadPoint(edge) - mesh.TailPoint(edge)).Left.Unit() * Stride;
        (int taken, int inDoor) = (0, 0);
        for (int triangle = Triangle(edge); depth > 0 && taken * Stride < DeepestDoor + depth; taken++)
        {
            triangle = Reached(triangle, point + stride * taken, point + stride * (taken + 1));
            if (triangle == None || roomOf[triangle] != RoomAt(edge)
                || (taken - inDoor - WallStrides) * Stride >= depth)
                break;
            inDoor = mesh.Grounds[triangle].Door == None ? inDoor : taken + 1;
        }
        Double2 end = point + stride * Math.Max(taken - WallStrides, (taken + inDoor) / 2.0);
        int there = Reached(Triangle(edge), point, end) is not None and var found && roomOf[found] == RoomAt(edge)
            ? found : Triangle(edge);
        Float2 snapped = mesh.Snap(there, end, double.MaxValue) ?? (Float2)RoomCutter.MiddleOf(mesh, there);
        return new Place(snapped, mesh.ElevationAt(there, snapped), there);
    }

    /// <summary>Through doors whether they are open or not, so that the answer holds for as long as the mesh.</summary>
    private int Reached(int triangle, Double2 from, Double2 to)
    {
        var ray = new RayPortals(mesh, triangle, from, to, 0);
        while (ray.TryNext(out _))
            continue;
        return ray.Arrived ? ray.Reached : None;
    }

    /// <summary>Edges that share ends make one opening.</summary>
    private IEnumerable<List<int>> Runs(int[] edges)
    {
        ILookup<int, int> byTail = edges.ToLookup(edge => mesh.Tail[edge]), byHead = edges.ToLookup(mesh.Head);
        HashSet<int> taken = [];
        foreach (int first in edges.Where(taken.Add))
        {
            List<int> run = [first];
            for (int nth = 0; nth < run.Count; nth++)
                run.AddRange([.. byTail[mesh.Head(run[nth])].Concat(byHead[mesh.Tail[run[nth]]]).Where(taken.Add)]);
            yield return run;
        }
    }

    private int RoomAt(int edge) => roomOf[Triangle(edge)];

    private int DoorAt(int edge) => mesh.Grounds[Triangle(edge)].Door;

    private Double2 MiddleOf(int edge) => (mesh.TailPoint(edge) + mesh.HeadPoint(edge)) * 0.5;
}
