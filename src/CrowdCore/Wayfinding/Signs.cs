using CrowdCore.Geometry;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>As stored in snapshots. One that points at itself shows the shortest way out.</summary>
internal readonly record struct Sign(ulong Handle, Spot Position, Spot Towards) : IMark
{
    public void Validate()
    {
        Position.Validate();
        Towards.Validate();
    }
}

/// <summary>A world's exit signs, and the ways that they show. They know nothing of hazards and locks.</summary>
internal sealed class Signs(AgentTable table, Terrain terrain)
{
    private bool[] _isShown = [];

    public Marks<Sign> Marks { get; } = new(table, "signs", HandleKind.Sign);

    public ulong Add(Point position, Point? towards)
    {
        if (terrain.Mesh is null)
            throw Require.Invalid("a sign hangs in a room, and a world without geometry has none");
        Place place = terrain.Locate(position, terrain.Origin!.Value, "position");
        Place aim = towards is not { } point ? place
            : terrain.Locate(point, terrain.Origin.Value, "towards", place.Elevation, isAloft: true);
        return Marks.Add(new Sign(Marks.NextHandle, Spot.Of(place), Spot.Of(aim)));
    }

    /// <summary>Must precede <see cref="Show"/>.</summary>
    public void Survey(RoomGraph graph)
    {
        if (!Marks.HaveChanged(graph))
            return;
        _isShown = _isShown.Length == graph.Ways.Length ? _isShown : new bool[graph.Ways.Length];
        Array.Clear(_isShown);
        foreach (Sign sign in Marks.All)
        {
            if (WayOf(sign, graph) is not None and var way)
                _isShown[way] = true;
        }
    }

    public bool Show(int way) => _isShown[way];

    private static int WayOf(Sign sign, RoomGraph graph)
    {
        (int best, double least) = (None, double.MaxValue);
        foreach (int way in graph.RoomAt(sign.Position.Place) is not None and var room ? graph.WaysOut(room) : default)
        {
            double distance = sign.Towards.Place.DistanceTo(graph.Gates[way / 2].Center)
                + (sign.Towards == sign.Position ? graph.Distances.ToExit(ExitId.Nearest.Value)[way] : 0);
            (best, least) = distance < least ? (way, distance) : (best, least);
        }
        return best;
    }
}
