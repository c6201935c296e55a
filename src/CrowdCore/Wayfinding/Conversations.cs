using System.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>
/// Pools what those in one room know of the rooms up to two doors away, once somebody has come in or learnt something.
/// </summary>
internal sealed class Conversations(NativeHeap heap, Situation now, Occupancy occupancy)
{
    private const int Levels = 2;

    // How desirable a hazard is to one who hears of it.
    private const double HeardThreat = -0.5;

    private readonly NativeList<int> _stirred = new(heap), _nearby = new(heap), _words = new(heap);

    /// <summary>Bits for the rooms that are stirred, and for the facts that are talked of.</summary>
    private readonly NativeList<ulong> _isStirred = new(heap), _topics = new(heap);

    /// <summary>The rooms where people have talked in this step.</summary>
    public ReadOnlySpan<int> Rooms => _stirred.Span;

    public void Begin()
    {
        MapLayout layout = now.Maps.Layout;
        _stirred.Clear();
        _stirred.Reserve(layout.Rooms);
        _nearby.Reserve(layout.Rooms);
        _words.Reserve(layout.FactWords);
        _isStirred.Resize(layout.RoomWords);
        _topics.Resize(layout.FactWords);
        _isStirred.Span.Clear();
        _topics.Span.Clear();
    }

    public void Stir(int room)
    {
        if (!_isStirred.Span.Has(room))
            _stirred.Add(room);
        _isStirred.Span.Set(room, true);
    }

    public void Hold()
    {
        foreach (int room in _stirred.Span)
        {
            int first = occupancy.FirstIn(room);
            if (first == None || occupancy.After(first) == None)
                continue;
            ChooseTopics(room);
            foreach (int word in _words.Span)
            {
                ShareFacts(first, word);
                if (word < now.Maps.Layout.RoomWords)
                    ShareRooms(first, word);
                _topics[word] = 0;
            }
        }
    }

    private void ChooseTopics(int room)
    {
        _words.Clear();
        _nearby.Clear();
        _nearby.Add(room);
        Raise(room);
        for (int level = 0, nth = 0; level <= Levels; level++)
        {
            for (int end = _nearby.Count; nth < end; nth++)
            {
                foreach (int way in now.Graph.WaysOut(_nearby[nth]))
                {
                    Raise(now.Maps.Layout.FactOf(way / 2));
                    if (level < Levels && now.Graph.Ways[way].To is not None and var beyond && Raise(beyond))
                        _nearby.Add(beyond);
                }
            }
        }
    }

    /// <summary>Returns whether the topic is a new one.</summary>
    private bool Raise(int fact)
    {
        bool isNew = !_topics.Span.Has(fact);
        if (_topics[fact >> 6] == 0)
            _words.Add(fact >> 6);
        _topics.Span.Set(fact, true);
        return isNew;
    }

    private bool Tells(int row) => now.Columns.Tells[row] != (int)Telling.Nothing;

    /// <summary>A fresh belief wins over a stale one, and of two stale ones, the warning.</summary>
    private void ShareFacts(int first, int word)
    {
        (ulong truth, ulong fresh, ulong rumours) = (now.Maps.Truth[word], 0, 0);
        for (int row = first; row != None; row = occupancy.After(row))
        {
            // A fresh belief that is untrue is of a way that only its holder cannot take.
            MentalMap map = now.Maps.Of(row);
            ulong told = Tells(row) ? _topics[word] : 0;
            fresh |= told & map.Fresh[word] & ~(map.Blocked[word] ^ truth);
            rumours |= told & map.Blocked[word] & ~map.Fresh[word];
        }
        for (int row = first; row != None; row = occupancy.After(row))
        {
            MentalMap map = now.Maps.Of(row);
            (ulong before, ulong own) = (map.Blocked[word], map.Fresh[word]);
            ulong after = own & before | ~own & (fresh & truth | ~fresh & (before | rumours));
            (map.Blocked[word], map.Fresh[word]) = (after, own | fresh);
            if (after == before)
                continue;
            now.Routes.Reroute(row);
            if ((before & ~after) != 0)
                map.ReopenDeadEnds();
            for (ulong news = word < now.Maps.Layout.RoomWords ? after & ~before : 0; news != 0; news &= news - 1)
            {
                now.Events.Raise(
                    EventKind.HazardHeard, row, (ulong)(64 * word + BitOperations.TrailingZeroCount(news) + 1));
                now.Bodies.Alert.Rouse(row);
                now.Bodies.Mind.Expect(row, HeardThreat);
            }
        }
    }

    private void ShareRooms(int first, int word)
    {
        (ulong explored, ulong deadEnds) = (0, 0);
        for (int row = first; row != None; row = occupancy.After(row))
        {
            MentalMap map = now.Maps.Of(row);
            ulong told = Tells(row) ? _topics[word] & map.Explored[word] : 0;
            (explored, deadEnds) = (explored | told, deadEnds | told & ~map.Open[word]);
        }
        for (int row = first; row != None; row = occupancy.After(row))
        {
            // One who has tried everything goes to see for itself.
            MentalMap map = now.Maps.Of(row);
            if (now.Columns.Rechecks[row] != 0)
                continue;
            (ulong ownOpen, ulong ownExplored) = (map.Open[word], map.Explored[word]);
            map.Open[word] = (ownOpen | explored & ~ownExplored) & ~deadEnds;
            map.Explored[word] = ownExplored | explored;
            if ((map.Open[word], map.Explored[word]) != (ownOpen, ownExplored) && !now.Columns.HasRoute(row))
                now.Routes.Reroute(row);
        }
    }
}
