using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>A way out of a room, or -1; and why.</summary>
internal readonly record struct Choice(int Way, Reason Reason)
{
    public static Choice Undecided => new(None, Reason.None);

    /// <summary>To the destination, m; zero if that is not known.</summary>
    public float Distance { get; init; }
}

/// <summary>Finds lost followers somebody to copy.</summary>
internal sealed class Following(Situation now, Occupancy occupancy)
{
    // The people that a follower considers, and the longest chain of followers.
    private const int MostConsidered = 24, LongestChain = 32;

    private readonly WayfindingColumns _columns = now.Columns;

    /// <summary>
    /// It keeps its leader while that is in sight, unless it sees one who knows better. One with a route of its own
    /// gives that up only for the trained, and never if it has been sent to an exit by name.
    /// </summary>
    public Choice Advise(int row, bool hasRoute)
    {
        int leader = now.Table.Find(_columns.Leader[row]), least = hasRoute ? WayfindingColumns.MostAuthority : 0;
        if (hasRoute && now.Routes.Exit[row] != ExitId.Nearest.Value)
            return Choice.Undecided;
        int authority = leader == None ? -1 : AuthorityOf(leader, row);
        Choice kept = authority >= least ? Copy(row, leader) : Choice.Undecided;
        authority = kept.Reason == Reason.None ? least - 1 : authority;
        if (Better(row, ref authority) is not None and var better)
            (leader, kept) = (better, Copy(row, better));
        (_columns.Leader[row], _columns.Authority[row]) = kept.Reason == Reason.None ? (0, 0)
            : (now.Table.Handles[leader], authority);

        // It goes on to the door where it lost sight of its leader.
        return kept.Reason == Reason.None && _columns.Reason[row] == (int)Reason.Leader
            && now.WayOf(row) is not None and var way
            ? new Choice(way, Reason.Leader) : kept;
    }

    private int Better(int row, ref int authority)
    {
        (int best, double least) = (None, 0);
        int other = authority < WayfindingColumns.MostAuthority ? occupancy.FirstIn(now.RoomOf(row)) : None;
        for (int seen = 0; other != None && seen < MostConsidered; other = occupancy.After(other), seen++)
        {
            int theirs = _columns.Authority[other];
            if (theirs < authority || (theirs == authority && best == None) || !MayLead(row, other))
                continue;
            double distance = now.Bodies.PlaceOf(row).DistanceTo(now.Bodies.PlaceOf(other));
            if ((theirs > authority || distance < least) && AuthorityOf(other, row) >= theirs)
                (best, least, authority) = (other, distance, theirs);
        }
        return best;
    }

    /// <summary>Of two followers who have each been deciding, the older handle goes on doing so.</summary>
    private bool MayLead(int row, int other) => now.WayOf(other) != None && (!_columns.ActsAs(other, Role.Follower)
        || (!_columns.HasRoute(other)
            && (now.WayOf(row) == None || _columns.Authority[other] > 0 || _columns.Leader[row] != 0
                || now.Table.Handles[other] < now.Table.Handles[row])));

    /// <summary>
    /// That of the head of somebody's chain, or -1 if the follower cannot join it. It is looked up, because copies of
    /// it would go round in a group long after its source had left.
    /// </summary>
    private int AuthorityOf(int other, int follower)
    {
        bool isBoundAlike = now.Routes.Exit[follower] != 0 ? now.Routes.Exit[other] != 0
            : _columns.BoundFor[follower] == _columns.BoundFor[other];
        for (int links = 0; isBoundAlike && other != follower && links < LongestChain && now.IsGoing(other); links++)
        {
            int next = now.Table.Find(_columns.Leader[other]);
            if (next == None)
                return _columns.Leader[other] == 0 ? _columns.Authority[other] : 0;
            other = next;
        }
        return -1;
    }

    /// <summary>A leader is in sight in the same room, or through the door that it left by or is coming to.</summary>
    private Choice Copy(int row, int leader)
    {
        (int room, int theirs, int back) = (now.RoomOf(row), now.WayOf(leader), now.WayBack(leader));
        if (now.RoomOf(leader) == room)
            return theirs == None ? new Choice(now.WayBack(row), Reason.Waiting)
                : new Choice(theirs, now.Guidance.Waits(leader) ? Reason.Waiting : Reason.Leader);
        return theirs != None && now.Graph.Ways[theirs].To == room ? new Choice(theirs ^ 1, Reason.Waiting)
            : back != None && now.Graph.Ways[back].To == room ? new Choice(back ^ 1, Reason.Leader)
            : Choice.Undecided;
    }
}
