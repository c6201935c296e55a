using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>Chooses doors for those who know no route and follow nobody.</summary>
internal sealed class Exploration(Situation now, RoomSearch search, Navigation.Itineraries itineraries)
{
    // Among untried doors chance decides, but one this much further is half as attractive, m.
    private const double Nearness = 10;

    private readonly WayfindingColumns _columns = now.Columns;

    /// <summary>The nearest way that a sign shows, unless that has been tried.</summary>
    public Choice BySigns(int row, in Seeker seeker, ReadOnlySpan<float> distances)
    {
        (int best, float least) = (None, float.PositiveInfinity);
        ReadOnlySpan<int> ways = now.Graph.WaysOut(seeker.Room);
        for (int nth = 0; nth < ways.Length; nth++)
        {
            if (now.Building.Signs.Show(ways[nth]) && distances[nth] < least && IsUntried(seeker, ways[nth])
                && Lot(row, ways[nth], 1) < _columns.HeedsSigns[row])
                (best, least) = (ways[nth], distances[nth]);
        }
        return best == None ? Choice.Undecided : new Choice(best, Reason.Sign);
    }

    public Choice Choose(int row, in Seeker seeker, in Quest quest, ReadOnlySpan<float> distances)
    {
        if (_columns.Search[row] == (int)SearchMethod.Random)
            return AtRandom(row, seeker);
        Choice choice = DepthFirst(row, seeker, quest, distances);
        if (choice.Way != None || AtRandom(row, seeker).Way == None)
            return choice.Way != None && _columns.Rechecks[row] != 0 ? choice with { Reason = Reason.Rechecking }
                : choice;

        // Everything has been tried. It starts again, in case something has opened.
        if (_columns.Rechecks[row] == 0)
            now.Events.Raise(EventKind.Unreachable, row);
        _columns.Rechecks[row] = 1;
        MentalMap map = seeker.Map;
        map.ReopenDeadEnds();
        map.Explored.Clear();
        map.Explored.Set(seeker.Room, true);
        return DepthFirst(row, seeker, quest, distances) with { Reason = Reason.Rechecking };
    }

    private Choice DepthFirst(int row, in Seeker seeker, in Quest quest, ReadOnlySpan<float> distances)
    {
        (int best, double least) = (None, double.PositiveInfinity);
        ReadOnlySpan<int> ways = now.Graph.WaysOut(seeker.Room);
        for (int nth = 0; nth < ways.Length; nth++)
        {
            // One with a goal knows its bearing.
            double cost = quest.Exit == 0 ? now.Graph.Ways[ways[nth]].End.DistanceTo(quest.Goal) + distances[nth] / 2
                : (distances[nth] + Nearness) * (0.1 + Lot(row, ways[nth], 0));
            if (cost < least && IsUntried(seeker, ways[nth]))
                (best, least) = (ways[nth], cost);
        }
        return best != None ? new Choice(best, Reason.Exploring)
            : new Choice(search.ToUntried(seeker, quest, distances).First, Reason.Backtracking);
    }

    private Choice AtRandom(int row, in Seeker seeker)
    {
        (int best, double least) = (None, double.PositiveInfinity);
        ReadOnlySpan<int> ways = now.Graph.WaysOut(seeker.Room);
        for (int nth = 0; nth < ways.Length; nth++)
        {
            if (now.Graph.Ways[ways[nth]].To != None && search.Allows(seeker, ways[nth])
                && Lot(row, ways[nth], 2 + (ulong)_columns.Entries[row]) is var lot && lot < least)
                (best, least) = (ways[nth], lot);
        }
        return new Choice(best, Reason.Exploring);
    }

    private bool IsUntried(in Seeker seeker, int way) => now.Graph.Ways[way].To is not None and var room
        && !seeker.Map.Explored.Has(room) && !seeker.Map.Blocked.Has(room) && search.Allows(seeker, way);

    /// <summary>The same each time it is drawn, so that nobody dithers; and for all of a party.</summary>
    private double Lot(int row, int way, ulong occasion) => new RandomStream(
        now.Clock.Seed, RandomPurpose.Wayfinding,
        itineraries.IsInParty(row) ? (ulong)itineraries.Party[row] : now.Table.Handles[row],
        occasion << 32 | (uint)way + 1).Next();
}
