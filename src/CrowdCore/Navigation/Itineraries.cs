using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>
/// Destinations that change by themselves, another agent or a row of waypoints; and parties that keep together.
/// </summary>
internal sealed class Itineraries(BodyColumns bodies, NavigationColumns routes, Atlas atlas, EventLog events)
{
    // A follower's goal is moved when its leader is this far from it, m.
    private const double FollowSlack = 0.15;

    // The least gap kept behind a leader, m.
    private const double FollowGap = 0.3;

    private readonly AgentTable _table = bodies.Table;
    private readonly Column<float> _pace =
        bodies.Table.Declare<float>("itinerary_pace", Layer.Itinerary, isState: false);
    private readonly Column<float> _standOff =
        bodies.Table.Declare<float>("stand_off", Layer.Itinerary, isState: false);
    private readonly Column<Float2> _toParty =
        bodies.Table.Declare<Float2>("to_party", Layer.Itinerary, isState: false);
    private readonly Dictionary<int, Gathering> _parties = [];

    public Column<ulong> Follow { get; } = bodies.Table.Declare<ulong>(Field.Follow, Layer.Itinerary);

    public Column<ulong> Route { get; } = bodies.Table.Declare<ulong>(Field.Route, Layer.Itinerary);

    public Column<int> Waypoint { get; } = bodies.Table.Declare<int>(Field.Waypoint, Layer.Itinerary);

    public Column<int> Party { get; } = bodies.Table.Declare<int>(Field.Party, Layer.Itinerary);

    public bool IsEnabled => _table.IsEnabled(Layer.Itinerary);

    public bool IsInParty(int row) => IsEnabled && Party[row] != 0 && routes.IsWalking(row);

    /// <summary>The speed to walk at in this step; zero to wait.</summary>
    public float Pace(int row) => IsEnabled ? _pace[row] : bodies.Speed[row];

    /// <summary>How far short of the end of its leg it stops, m.</summary>
    public float StandOff(int row) =>
        IsEnabled && routes.NextLink[row] == 0 && !routes.Guidance.IsUnderWay(row) ? _standOff[row] : 0;

    /// <summary>The gap within which a waypoint on the way counts as passed, m; otherwise zero.</summary>
    public double WaypointReach(int row) => Onward(row)?.Reach ?? 0;

    /// <summary>Whether it will stand still at the end of its leg.</summary>
    public bool Stops(int row) => routes.ChosenExit[row] == 0 && routes.NextLink[row] == 0 && Onward(row) is null
        && !routes.Guidance.IsUnderWay(row);

    /// <summary>Called when an agent is given some other destination.</summary>
    public void Drop(int row)
    {
        if (IsEnabled)
            (Follow[row], Route[row], Waypoint[row]) = (0, 0, 0);
    }

    /// <summary>Raises the event for a waypoint just reached, and returns whether there is another.</summary>
    public bool PassWaypoint(int row)
    {
        if (!IsEnabled || Route[row] == 0)
            return false;
        events.Raise(EventKind.Waypoint, row, Route[row]);
        if (Onward(row) is not { } route)
            return false;
        Waypoint[row] = (Waypoint[row] + 1) % route.Points.Length;
        routes.Send(row, 0, route.Points[Waypoint[row]]);
        return true;
    }

    /// <summary>Before planning: moves goals, and sets each agent's pace.</summary>
    public void Update()
    {
        _parties.Clear();
        for (int row = 0; row < _table.Count; row++)
        {
            (_pace[row], _standOff[row], _toParty[row]) = (bodies.Speed[row], 0, default);
            if (Follow[row] != 0)
                Chase(row);
            else if (Route[row] != 0 && atlas.Routes.Find(Route[row]) is { } route)
                routes.Send(row, 0, route.Points[Waypoint[row] = Math.Min(Waypoint[row], route.Points.Length - 1)]);
            else if (Route[row] != 0)
                Abandon(row);
            if (Walks(row))
                Gather(row, ref CollectionsMarshal.GetValueRefOrAddDefault(_parties, Party[row], out _));
        }
        for (int row = 0; _parties.Count > 0 && row < _table.Count; row++)
        {
            if (Walks(row))
                KeepUp(row, _parties[Party[row]]);
        }
    }

    /// <summary>Bends a walker's direction towards its party, where nothing is between and no corner is near.</summary>
    public Double2 Drawn(int row, Double2 direction, Bend corner, NavMesh? mesh)
    {
        Double2 position = bodies.Position[row], toParty = _toParty[row];
        if (toParty == default || (!corner.IsNone && (mesh!.Vertices[corner.Vertex].Point - position).LengthSquared < 2)
            || mesh?.Walk(bodies.Triangle[row], position, position + toParty) == HalfEdge.None)
            return direction;
        return (direction + direction.Left * Math.Clamp(direction.Cross(toParty), -0.7, 0.7)).Unit();
    }

    private WaypointRoute? Onward(int row) => IsEnabled && Route[row] != 0 && atlas.Routes.Find(Route[row]) is { } route
        && (route.Loops || Waypoint[row] + 1 < route.Points.Length) ? route : null;

    private bool Walks(int row) =>
        IsInParty(row) && (routes.Has(row, RouteFlags.HasRoute) || bodies.Control.IsAloft(row));

    private void Chase(int row)
    {
        int leader = _table.Find(Follow[row]);
        if (leader < 0)
        {
            Abandon(row);
            return;
        }
        _standOff[row] =
            (float)(bodies.Radius[row] + bodies.Radius[leader] + Math.Max(routes.ArrivalDistance[row], FollowGap));
        bool hasMoved = ((Double2)bodies.Position[leader] - routes.Goal[row]).Length > FollowSlack
            || Math.Abs(bodies.Elevation[leader] - routes.GoalElevation[row]) > Limits.StepHeight;
        if (!hasMoved && routes.State[row] != (int)TravelState.HostSteered)
            return;

        // Keeping up with a leader is one arrival, not one for each of its steps.
        bool keepsUp = routes.State[row] == (int)TravelState.Arrived
            && ((Double2)bodies.Position[leader] - bodies.Position[row]).Length < _standOff[row] + 2;
        routes.Send(row, 0, bodies.PlaceOf(leader));
        routes.State[row] = keepsUp ? (int)TravelState.Arrived : routes.State[row];
    }

    private void Abandon(int row)
    {
        events.Raise(EventKind.Unreachable, row, Follow[row] | Route[row]);
        Drop(row);
        routes.Release(row);
        bodies.PreferredVelocity[row] = default;
    }

    /// <summary>All take the pace of the slowest, and those in front slow down and stop for the last.</summary>
    private void KeepUp(int row, in Gathering party)
    {
        Double2 position = bodies.Position[row], toMiddle = party.Sum * (1.0 / party.Count) - position;
        double size = Math.Sqrt(party.Count);
        double lead = Math.Clamp(Lead(row, party.Last), 0, (position - bodies.Position[party.Last]).Length);
        double share = Math.Min(1.1 - lead / (1 + size), 1.1);
        _pace[row] = share < 0.15 ? 0 : (float)Math.Min(party.LeastSpeed * share, bodies.Speed[row]);
        if (toMiddle.Length - 1.5 * bodies.Radius[row] * size is > 0 and < 10 and var excess)
            _toParty[row] = (Float2)(toMiddle.Unit() * excess);
    }

    private void Gather(int row, ref Gathering party) => party = party.Count == 0
        ? new Gathering(1, bodies.Position[row], bodies.Speed[row], row)
        : new Gathering(
            party.Count + 1, party.Sum + bodies.Position[row], Math.Min(party.LeastSpeed, bodies.Speed[row]),
            Lead(row, party.Last) < 0 ? row : party.Last);

    /// <summary>How far one agent is ahead of another, m; without bound if a waypoint is between them.</summary>
    private double Lead(int row, int other)
    {
        double lead = WayLeft(other) - WayLeft(row);
        int passed = Waypoint[row] - Waypoint[other];
        if (passed == 0 || Route[row] != Route[other] || atlas.Routes.Find(Route[row]) is not { } route)
            return lead;

        // On a loop the nearer way round counts. Half way round, the one who has just begun a leg is ahead.
        int count = route.Points.Length;
        double order = route.Loops ? count - 2 * ((passed + count) % count) : passed;
        return Math.CopySign(double.MaxValue, order != 0 ? order : -lead);
    }

    /// <summary>A follower has its leader's way still to go, too.</summary>
    private double WayLeft(int row) => routes.Remaining[row]
        + (Follow[row] != 0 && _table.Find(Follow[row]) is >= 0 and var leader ? routes.Remaining[leader] : 0);

    /// <summary>A party's walkers, and the row of the last of them.</summary>
    private readonly record struct Gathering(int Count, Double2 Sum, float LeastSpeed, int Last);
}
