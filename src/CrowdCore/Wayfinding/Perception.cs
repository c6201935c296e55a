using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>What agents learn by themselves, and what panic makes them forget.</summary>
internal sealed class Perception(NativeHeap heap, Situation now)
{
    // The chance each second, in full panic, to forget a room.
    private const double Forgetting = 0.05;

    // How desirable a hazard is to one who sees it.
    private const double SeenThreat = -0.8;

    /// <summary>The words of the facts that have changed in this step, and their bits.</summary>
    private readonly NativeList<(int Word, ulong Bits)> _changes = new(heap);
    private readonly NativeList<ulong> _facts = new(heap);

    public bool HasNews => _changes.Count > 0;

    /// <summary>Finds which hazards and doors have changed since the last step.</summary>
    public void Survey()
    {
        (RoomGraph graph, MapLayout layout) = (now.Graph, now.Maps.Layout);
        _facts.Resize(layout.FactWords);
        _facts.Span.Clear();
        for (int room = 0; now.Building.Hazards.Marks.All.Length > 0 && room < layout.Rooms; room++)
            _facts.Span.Set(room, now.Building.Hazards.Blocks(room));
        for (int gate = 0; graph.Mesh.Walls.HasClosedDoors && gate < layout.Gates; gate++)
            _facts.Span.Set(layout.FactOf(gate), graph.IsShut(gate));
        _changes.Clear();
        _changes.Reserve(layout.FactWords);
        for (int word = 0; word < layout.FactWords; word++)
        {
            if (_facts[word] != now.Maps.Truth[word])
                _changes.Add((word, _facts[word] ^ now.Maps.Truth[word]));
        }
        _facts.Span.CopyTo(now.Maps.Truth);
    }

    /// <summary>Makes an agent's beliefs about what has changed stale.</summary>
    public void Age(int row)
    {
        MentalMap map = now.Maps.Of(row);
        foreach ((int word, ulong bits) in _changes.Span)
            map.Fresh[word] &= ~bits;
    }

    /// <summary>It sees its room, its doors, and any hazard beyond an open one. Returns whether that is news.</summary>
    public bool Look(int row)
    {
        (int room, int leadingOn) = (now.RoomOf(row), 0);
        MentalMap map = now.Maps.Of(row);
        bool isNews = SeeRoom(row, map, room);
        foreach (int way in now.Graph.WaysOut(room))
        {
            (int fact, int beyond) = (now.Maps.Layout.FactOf(way / 2), now.Graph.Ways[way].To);
            bool isShut = now.Maps.Truth.Has(fact);
            isNews |= See(map, fact) | (!isShut && beyond != None && SeeRoom(row, map, beyond));
            leadingOn += isShut ? 0 : beyond == None ? 2 : map.Blocked.Has(beyond) || map.IsDeadEnd(beyond) ? 0 : 1;
        }
        map.Explored.Set(room, true);
        map.Open.Set(room, leadingOn > 1);
        return isNews;
    }

    /// <summary>
    /// Keeps up the fear of a hazard in view, and puts off relief from one that it still believes in.
    /// </summary>
    public void Worry(int row)
    {
        MindColumns minds = now.Bodies.Mind;
        MentalMap map = now.Maps.Of(row);
        if (!map.Blocked[..now.Maps.Layout.RoomWords].ContainsAnyExcept(0UL))
            return;
        int room = now.RoomOf(row);
        bool isInView = map.Blocked.Has(room);
        foreach (int way in now.Graph.WaysOut(room))
        {
            int beyond = now.Graph.Ways[way].To;
            isInView |= beyond != None && map.Blocked.Has(beyond) && !map.IsShut(way / 2);
        }
        if (isInView)
            minds.Expect(row, SeenThreat);
        else if (minds.Prospect[row] < 0 && now.Routes.State[row] != (int)TravelState.Arrived)
            minds.ProspectAge[row] = 0;
    }

    /// <summary>Returns whether it forgot anything.</summary>
    public bool Forget(int row, Cadence turns)
    {
        MentalMap map = now.Maps.Of(row);
        var random =
            new RandomStream(now.Clock.Seed, RandomPurpose.Forgetting, now.Table.Handles[row], (ulong)now.Clock.Step);
        (double chance, bool hasForgotten) = (Forgetting * now.Bodies.Panic.Level[row] * turns.Seconds, false);
        for (int word = 0; word < map.Open.Length; word++)
        {
            for (ulong left = map.Open[word] | map.Explored[word] | map.Blocked[word]; left != 0; left &= left - 1)
            {
                int room = 64 * word + BitOperations.TrailingZeroCount(left);
                if (random.Next() >= chance || room == now.RoomOf(row) || room >= now.Maps.Layout.Rooms)
                    continue;
                map.Open.Set(room, false);
                map.Explored.Set(room, false);
                if (!IsInView(row, room))
                    map.Forget(room);
                foreach (int way in now.Graph.WaysOut(room))
                {
                    if (now.Graph.Ways[way].To is var beyond && (beyond == None || !map.Knows(beyond)))
                        map.Forget(now.Maps.Layout.FactOf(way / 2));
                }
                hasForgotten = true;
            }
        }
        return hasForgotten;
    }

    private bool IsInView(int row, int room)
    {
        foreach (int way in now.Graph.WaysOut(room))
        {
            if (now.Graph.Ways[way].To == now.RoomOf(row))
                return true;
        }
        return false;
    }

    private bool See(MentalMap map, int fact)
    {
        bool isBlocked = now.Maps.Truth.Has(fact), isNews = map.Witness(fact, isBlocked);
        if (isNews && !isBlocked)
            map.ReopenDeadEnds();
        return isNews;
    }

    private bool SeeRoom(int row, MentalMap map, int room)
    {
        if (!See(map, room))
            return false;
        if (map.Blocked.Has(room))
        {
            now.Events.Raise(EventKind.HazardSeen, row, (ulong)room + 1);
            now.Bodies.Alert.Rouse(row);
            now.Bodies.Mind.Expect(row, SeenThreat);
            if (now.Bodies.Panic is { IsEnabled: true } panic)
                panic.Level[row] = Math.Max(panic.Level[row], panic.Prone[row]);
        }
        return true;
    }
}
