using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>Where an agent wants to go: an exit or the nearest; or with zero, a goal in a room.</summary>
internal readonly record struct Quest(ulong Exit, int Room = None, Place Goal = default)
{
    public static Quest AnyExit => new(ExitId.Nearest.Value);

    public ulong Key => Exit != 0 ? Exit : (ulong)(Room + 3);
}

/// <summary>Who is searching, and from which room.</summary>
internal readonly ref struct Seeker(MentalMap map, int room, float width)
{
    public MentalMap Map { get; } = map;

    public int Room => room;

    /// <summary>Of its body, m.</summary>
    public float Width => width;

    public bool KnowsAll { get; init; }

    /// <summary>A way that costs more by some metres, for its queue; or -1.</summary>
    public (int Way, float Toll) Shuns { get; init; } = (None, 0);

    /// <summary>Exits that do not count.</summary>
    public ReadOnlySpan<ulong> Excluded { get; init; }

    /// <summary>One who is in a hazard goes through others to get out.</summary>
    public bool Flees => Map.Blocked.Has(room);
}

/// <summary>
/// The first and the last way of a route, or -1; its cost in metres; and whether a block turned it aside.
/// </summary>
internal readonly record struct Finding(int First, int Last, float Cost, bool MetBlock);

/// <summary>Searches the part of the graph that somebody knows, from way to way.</summary>
internal sealed class RoomSearch(Situation now)
{
    // What it costs to go through a hazard, and to try a door that is said to be in a dead end, m.
    private const float HazardToll = 50, DeadEndToll = 500;

    private Label[] _labels = [];
    private long _stamp;
    private bool _metBlock;

    public void Begin() =>
        _labels = _labels.Length == now.Graph.Ways.Length ? _labels : new Label[now.Graph.Ways.Length];

    /// <param name="seeker">It goes only through rooms that it knows.</param>
    /// <param name="quest">Not in the seeker's own room, if it is a goal.</param>
    /// <param name="starts">For each way out of the room, the cost of getting to it; infinite to leave it out.</param>
    public Finding Towards(in Seeker seeker, in Quest quest, ReadOnlySpan<float> starts) =>
        Run(seeker, new Aim(quest, quest.Exit == 0 ? null : now.Graph.Distances.ToExit(quest.Exit), false), starts);

    /// <summary>To the nearest room that the seeker has not explored.</summary>
    public Finding ToUntried(in Seeker seeker, in Quest quest, ReadOnlySpan<float> starts) =>
        Run(seeker, new Aim(quest, null, true), starts);

    /// <summary>Puts the rooms of the last search's route on a map.</summary>
    public void Teach(in Finding route, MentalMap map)
    {
        for (int way = route.Last; way != None; way = _labels[way].Before)
        {
            map.Remember(now.Graph.Ways[way].From);
            if (now.Graph.Ways[way].To != None)
                map.Remember(now.Graph.Ways[way].To);
        }
    }

    /// <summary>Whether a body fits, and nothing is believed to be in the way.</summary>
    public bool Allows(in Seeker seeker, int way) =>
        now.Graph.Ways[way].Width >= seeker.Width && !IsBlocked(seeker, way);

    private bool IsBlocked(in Seeker seeker, int way) => seeker.Map.IsShut(way / 2)
        || (now.Graph.Ways[way].To is not None and var beyond && seeker.Map.Blocked.Has(beyond) && !seeker.Flees);

    private Finding Run(in Seeker seeker, in Aim aim, ReadOnlySpan<float> starts)
    {
        (RoomGraph graph, _metBlock) = (now.Graph, false);
        _stamp++;
        graph.Distances.Queue.Clear();
        ReadOnlySpan<int> ways = graph.WaysOut(seeker.Room);
        for (int nth = 0; nth < ways.Length; nth++)
            Offer(seeker, aim, ways[nth], None, starts[nth]);
        while (graph.Distances.Queue.TryDequeue(out int way, out float key))
        {
            Label label = _labels[way];
            if (key > label.Key)
                continue;
            int room = graph.Ways[way].To;
            if (room == None || (aim.IsUntried ? !seeker.Map.Explored.Has(room) : room == aim.Quest.Room))
                return new Finding(label.First, way, key, _metBlock);
            ways = graph.WaysOut(room);
            now.Work += ways.Length;
            for (int nth = 0; nth < ways.Length; nth++)
            {
                if (ways[nth] != (way ^ 1))
                    Offer(seeker, aim, ways[nth], way, label.Cost + graph.Distances.Across(way ^ 1, nth));
            }
        }
        return new Finding(None, None, float.PositiveInfinity, _metBlock);
    }

    private void Offer(in Seeker seeker, in Aim aim, int index, int before, float cost)
    {
        ref readonly Way way = ref now.Graph.Ways[index];
        if (way.To == seeker.Room || way.Width < seeker.Width || !Leads(seeker, aim, index))
            return;
        if (IsBlocked(seeker, index))
        {
            _metBlock = true;
            return;
        }
        cost += (index == seeker.Shuns.Way ? seeker.Shuns.Toll : 0)
            + (way.To != None && seeker.Map.Blocked.Has(way.To) ? HazardToll : 0);

        // Dead ends say nothing of where a goal is.
        if (aim.IsUntried && aim.Quest.Exit != 0 && before != None && seeker.Map.IsDeadEnd(way.From)
            && !seeker.Map.Explored.Has(way.To))
            cost += DeadEndToll;
        float toGoal = aim.Quest.Exit != 0 ? 0 : (float)way.End.DistanceTo(aim.Quest.Goal);
        float key = cost + (aim.ToExit?[index] ?? way.Length + toGoal);
        ref Label label = ref _labels[index];
        if (!float.IsFinite(key) || (label.Stamp == _stamp && label.Cost <= cost + way.Length))
            return;
        label = new Label(_stamp, cost + way.Length, key, before, before == None ? index : _labels[before].First);
        now.Graph.Distances.Queue.Enqueue(index, key);
    }

    private bool Leads(in Seeker seeker, in Aim aim, int way) => now.Graph.Ways[way].To is not None and var room
        ? aim.IsUntried || seeker.KnowsAll || seeker.Map.Knows(room)
        : !aim.IsUntried && now.Graph.Gates[way / 2].Exit is var exit
            && (exit == aim.Quest.Exit || aim.Quest.Exit == ExitId.Nearest.Value) && !seeker.Excluded.Contains(exit);

    private readonly record struct Aim(Quest Quest, float[]? ToExit, bool IsUntried);

    /// <summary>The cost is that of getting to the way's end.</summary>
    private readonly record struct Label(long Stamp, float Cost, float Key, int Before, int First);
}
