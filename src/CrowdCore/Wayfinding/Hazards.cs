using CrowdCore.Geometry;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;

namespace CrowdCore.Wayfinding;

/// <summary>A checked <see cref="HazardOptions"/>, as stored in snapshots.</summary>
internal readonly record struct Hazard(ulong Handle, Spot Center, double Start, double Distance, double Speed) : IMark
{
    public void Validate()
    {
        Center.Validate();
        Require.InRange(Start, 0, Limits.Steps, "start");
        Require.InRange(Distance, 0, Limits.Coordinate, "distance");
        Require.InRange(Speed, 0, 1000, "speed");
    }

    /// <summary>When it has gone some way, in world time; infinite if it never does.</summary>
    public double TimeAt(double way) => way > Distance && (Distance > 0 || Speed == 0) ? double.PositiveInfinity
        : Speed > 0 ? Start + way / Speed : Start;
}

/// <summary>A world's hazards, and the time from which they block each room.</summary>
internal sealed class Hazards(AgentTable table, Terrain terrain, Clock clock)
{
    private double[] _blockedFrom = [];
    private float[] _distances = [];

    public Marks<Hazard> Marks { get; } = new(table, "hazards", HandleKind.Hazard);

    public ulong Add(HazardOptions options)
    {
        Require.InRange(options.Start, 0, 1e9, "start");
        if (terrain.Mesh is null)
            throw Require.Invalid("a hazard blocks rooms, and a world without geometry has none");
        Place center = terrain.Locate(options.Center, terrain.Origin!.Value, "center");
        return Marks.Add(new Hazard(
            Marks.NextHandle, Spot.Of(center), Math.Max(options.Start, clock.Time), options.Distance,
            options.Speed));
    }

    /// <summary>From now on it stays at a distance.</summary>
    public void Spread(ulong handle, double distance)
    {
        ref Hazard hazard = ref Marks.All[Marks.IndexOf(handle)];
        Require.InRange(distance, 0, Limits.Coordinate, "distance");
        hazard = hazard with { Distance = distance, Speed = 0 };
    }

    /// <summary>Must precede <see cref="Blocks"/>.</summary>
    public void Survey(RoomGraph graph)
    {
        if (!Marks.HaveChanged(graph))
            return;
        if (_blockedFrom.Length != graph.Cells.Length || _distances.Length != graph.Ways.Length)
            (_blockedFrom, _distances) = (new double[graph.Cells.Length], new float[graph.Ways.Length]);
        Array.Fill(_blockedFrom, double.PositiveInfinity);
        foreach (Hazard hazard in Marks.All)
        {
            if (graph.Mesh.Locate(hazard.Center.Place) is not { } center)
                continue;
            Block(graph.RoomOf[center.Triangle], hazard.Start);
            if (hazard.Distance + hazard.Speed == 0)
                continue;
            graph.Distances.From(center, _distances);
            for (int way = 0; way < _distances.Length; way++)
            {
                if (graph.Ways[way].To != HalfEdge.None)
                    Block(graph.Ways[way].To, hazard.TimeAt(_distances[way]));
            }
        }
    }

    public bool Blocks(int room) => _blockedFrom[room] <= clock.Time + 1e-6;

    /// <summary>Whether a room is to be blocked that was not in the last step.</summary>
    public bool WillSpread(RoomGraph graph)
    {
        Survey(graph);
        return Array.Exists(_blockedFrom, time => double.IsFinite(time) && time > clock.Time - clock.TimeStep + 1e-6);
    }

    private void Block(int room, double time) => _blockedFrom[room] = Math.Min(_blockedFrom[room], time);
}
