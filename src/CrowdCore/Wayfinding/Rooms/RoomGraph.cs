using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>A place well inside a room, and its area in m².</summary>
internal readonly record struct Cell(Place Center, double Area, int Triangles);

/// <summary>
/// The cell-and-portal graph of Pelechano, Allbeck and Badler, "Virtual Crowds". It follows from the mesh, the links
/// and the exits alone.
/// </summary>
internal sealed class RoomGraph
{
    private readonly int[][] _waysOut;

    public RoomGraph(RouteSearches searches, Exits exits, double widestDoorway)
    {
        (Searches, Mesh) = (searches, searches.Mesh);
        RoomOf = RoomCutter.Cut(Mesh, widestDoorway);
        Cells = [.. Enumerable.Range(0, Mesh.TriangleCount).GroupBy(triangle => RoomOf[triangle])
            .OrderBy(room => room.Key).Select(room => CellOf([.. room]))];
        Finder = new GateFinder(Mesh, RoomOf);
        Gates = [.. Finder.Openings().Concat(Finder.Links(searches.Hops)).Concat(Finder.Exits(exits))
            .OrderBy(gate => gate.From)];
        Ways = [.. Gates.SelectMany(Finder.WaysThrough)];
        ILookup<int, int> byRoom = Enumerable.Range(0, Ways.Length).ToLookup(way => Ways[way].From);
        _waysOut = [.. Enumerable.Range(0, Cells.Length).Select(room => byRoom[room].ToArray())];

        GateOf = [.. Enumerable.Repeat(None, Mesh.Twin.Length)];
        for (int gate = 0; gate < Gates.Length; gate++)
            Array.ForEach(Gates[gate].Edges, edge => GateOf[edge] = GateOf[Mesh.Twin[edge]] = gate);
        Distances = new RoomDistances(this);
        Anchors = [.. Cells.Select(cell => cell.Center).Concat(Gates.Select(gate => gate.Center))
            .Select((place, nth) => new Float4(place.Point, new Float2(place.Elevation, KindOf(nth - Cells.Length))))];
        Digest = XxHash3.HashToUInt64(
            MemoryMarshal.AsBytes(Anchors.AsSpan()),
            (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(RoomOf.AsSpan())));
    }

    public NavMesh Mesh { get; }

    public RouteSearches Searches { get; }

    public GateFinder Finder { get; }

    public RoomDistances Distances { get; }

    public Cell[] Cells { get; }

    public Gate[] Gates { get; }

    public Way[] Ways { get; }

    /// <summary>Per triangle.</summary>
    public int[] RoomOf { get; }

    /// <summary>Per half-edge; -1 within a room.</summary>
    public int[] GateOf { get; }

    /// <summary>
    /// Where each room and then each gate is, and of what kind: by these they are found in another graph.
    /// </summary>
    public Float4[] Anchors { get; }

    /// <summary>Equal for graphs whose numbers mean the same.</summary>
    public ulong Digest { get; }

    /// <summary>One for each of a room's gates, even those that lead only in.</summary>
    public ReadOnlySpan<int> WaysOut(int room) => _waysOut[room];

    /// <summary>The way through a gate from a room; -1 if the gate is none of that room's.</summary>
    public int WayFrom(int room, int gate) => (uint)gate >= Gates.Length || room < 0 ? None
        : Ways[2 * gate].From == room ? 2 * gate : Ways[2 * gate + 1].From == room ? 2 * gate + 1 : None;

    /// <summary>Of a place that may be of another mesh; -1 off the floor.</summary>
    public int RoomAt(Place place) => Mesh.Locate(place) is { } found ? RoomOf[found.Triangle] : None;

    public bool IsShut(int gate) =>
        Mesh.Walls.IsClosed(Gates[gate].Doors.Near) || Mesh.Walls.IsClosed(Gates[gate].Doors.Far);

    /// <summary>In plan, to an opening; to any other gate, without bound.</summary>
    public double DistanceTo(int gate, Double2 point)
    {
        double least = double.MaxValue;
        foreach (int edge in Gates[gate].Edges)
            least = Math.Min(least, (point.NearestOn(Mesh.TailPoint(edge), Mesh.HeadPoint(edge)) - point).Length);
        return least;
    }

    /// <summary>Keeps a search within its rooms, but for one gate, or none for -1.</summary>
    public Fence FenceWith(int gate) => new(GateOf, gate, gate == None ? 0 : Gates[gate].Hop?.Link ?? 0);

    private float KindOf(int gate) => gate < 0 ? 0 : Gates[gate].Exit != 0 ? 1 : Gates[gate].Hop is null ? 2 : 3;

    private Cell CellOf(int[] triangles)
    {
        double area = triangles.Sum(triangle => RoomCutter.AreaOf(Mesh, triangle));
        Double2 mean = triangles.Aggregate(default(Double2), (sum, triangle) =>
            sum + RoomCutter.MiddleOf(Mesh, triangle) * (RoomCutter.AreaOf(Mesh, triangle) / Math.Max(area, 1e-12)));

        // The mean of a bent room may lie outside it.
        int holder = triangles.FirstOrDefault(triangle => Mesh.Contains(triangle, (Float2)mean), None);
        int chosen = holder != None ? holder : triangles.MaxBy(triangle => RoomCutter.AreaOf(Mesh, triangle));
        var center = (Float2)(holder != None ? mean : RoomCutter.MiddleOf(Mesh, chosen));
        return new Cell(new Place(center, Mesh.ElevationAt(chosen, center), chosen), area, triangles.Length);
    }
}
