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

    /// <summary>It keeps its leader while that is in sight, unless it sees one who knows better.</summary>
    public Choice Advise(int row)
    {
        int leader = now.Table.Find(_columns.Leader[row]);
        Choice kept = leader != None && CanFollow(row, leader) ? Copy(row, leader) : Choice.Undecided;
        int better = Best(row, kept.Reason == Reason.None ? -1 : _columns.Authority[leader]);
        (leader, kept) = better == None ? (leader, kept) : (better, Copy(row, better));
        _columns.Leader[row] = kept.Reason == Reason.None ? 0 : now.Table.Handles[leader];
        _columns.Authority[row] = kept.Reason == Reason.None ? 0 : _columns.Authority[leader];

        // It goes on to the door where it lost sight of its leader.
        return kept.Reason == Reason.None && _columns.Reason[row] == (int)Reason.Leader && now.WayOf(row) is not None and var way
            ? new Choice(way, Reason.Leader) : kept;
    }

    private int Best(int row, int authority)
    {
        (int best, double least) = (None, 0);
        int other = authority < WayfindingColumns.MostAuthority ? occupancy.FirstIn(now.RoomOf(row)) : None;
        for (int seen = 0; other != None && seen < MostConsidered; other = occupancy.After(other), seen++)
        {
            int theirs = _columns.Authority[other];
            if (theirs < authority || (theirs == authority && best == None) || !MayLead(row, other))
                continue;
            double distance = now.Bodies.PlaceOf(row).DistanceTo(now.Bodies.PlaceOf(other));
            if ((theirs > authority || distance < least) && CanFollow(row, other))
                (best, least, authority) = (other, distance, theirs);
        }
        return best;
    }

    /// <summary>Of two followers who have each been deciding, the older handle goes on doing so.</summary>
    private bool MayLead(int row, int other) => now.WayOf(other) != None && (!_columns.ActsAs(other, Role.Follower)
        || (!_columns.HasRoute(other)
            && (now.WayOf(row) == None || _columns.Authority[other] > 0 || _columns.Leader[row] != 0
                || now.Table.Handles[other] < now.Table.Handles[row])));

    private bool CanFollow(int row, int other)
    {
        bool isBoundAlike = now.Routes.Exit[row] != 0 ? now.Routes.Exit[other] != 0
            : _columns.BoundFor[row] == _columns.BoundFor[other];
        if (!now.IsGoing(other) || !isBoundAlike)
            return false;
        for (int links = 0; other != row && links < LongestChain; links++)
        {
            if ((other = now.Table.Find(_columns.Leader[other])) == None)
                return true;
        }
        return false;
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
