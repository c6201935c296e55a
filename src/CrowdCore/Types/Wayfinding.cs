namespace CrowdCore;

/// <summary>How an agent finds its way.</summary>
public enum Role
{
    /// <summary>It takes the shortest open route, as if it saw everything, and heeds no hazard.</summary>
    None = 0,

    /// <summary>When it knows no route, it copies somebody, and explores only if alone.</summary>
    Follower = 1,

    /// <summary>When it knows no route, it explores.</summary>
    UntrainedLeader = 2,

    /// <summary>It knows every room, but must learn of hazards and locks like anybody else.</summary>
    TrainedLeader = 3,

    /// <summary>Its traits choose one of the three, and set what it tells and its impatience.</summary>
    ByPersonality = 4,
}

/// <summary>What an agent tells those in its room.</summary>
public enum Telling
{
    /// <summary>It only listens.</summary>
    Nothing = 0,

    /// <summary>Hazards, locks and explored rooms, up to two doors away.</summary>
    Warnings = 1,

    /// <summary>Those, and its whole route to an exit.</summary>
    Routes = 2,
}

/// <summary>How an agent explores.</summary>
public enum SearchMethod
{
    /// <summary>It tries new doors, and goes back to the nearest untried one.</summary>
    DepthFirst = 0,

    /// <summary>It takes any door, as a baseline.</summary>
    Random = 1,
}

/// <summary>Why an agent chose its door.</summary>
public enum Reason
{
    /// <summary>It has no role, or no destination.</summary>
    None = 0,

    /// <summary>Its destination is in its room.</summary>
    InSight = 1,

    /// <summary>It is on the shortest route that it knows.</summary>
    KnownRoute = 2,

    /// <summary>A shorter route that it knows may be blocked.</summary>
    Detour = 3,

    /// <summary>A shorter route has a queue.</summary>
    Congestion = 4,

    /// <summary>A sign shows it.</summary>
    Sign = 5,

    /// <summary>Its leader takes it.</summary>
    Leader = 6,

    /// <summary>It waits there for its leader.</summary>
    Waiting = 7,

    /// <summary>It has not tried it yet.</summary>
    Exploring = 8,

    /// <summary>It leads back to a door that it has not tried.</summary>
    Backtracking = 9,

    /// <summary>It has tried everything, and looks again.</summary>
    Rechecking = 10,

    /// <summary>No door of its room is open to it.</summary>
    Trapped = 11,
}

/// <summary>Whether an agent with a reaction time has set out.</summary>
public enum AlertState
{
    /// <summary>No alarm, and no news of a hazard, has reached it.</summary>
    Unaware = 0,

    /// <summary>Its reaction time is running.</summary>
    Reacting = 1,

    /// <summary>It has set out.</summary>
    Moving = 2,
}

/// <summary>What an agent believes of a room or a portal.</summary>
[Flags]
public enum Knowledge
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>It can plan a route through it.</summary>
    Known = 1,

    /// <summary>It has been in the room, or has been told of it by somebody who has.</summary>
    Explored = 2,

    /// <summary>The room leads to no exit.</summary>
    DeadEnd = 4,

    /// <summary>The room is hazardous, or the portal is shut.</summary>
    Blocked = 8,
}

/// <summary>Something that makes rooms impassable to those with a role, such as a fire.</summary>
/// <param name="Center">On the floor. It blocks this room, and then those that it reaches.</param>
public sealed record HazardOptions(Point Center)
{
    /// <summary>How far it reaches through doors, open or not, m. With a speed, zero means without end.</summary>
    public double Distance { get; init; }

    /// <summary>How fast it spreads, m/s; zero for at once.</summary>
    public double Speed { get; init; }

    /// <summary>In world time, s. A time already past means now.</summary>
    public double Start { get; init; }
}

/// <summary>A room. Rooms are numbered from 1, and anew whenever the geometry, the links or the exits change.</summary>
/// <param name="Center">A point well inside it.</param>
/// <param name="Area">In m².</param>
/// <param name="IsHazardous">Whether a hazard blocks it now.</param>
public readonly record struct RoomInfo(Point Center, double Area, bool IsHazardous);

/// <summary>An opening or a link between two rooms, or an exit. Portals are numbered like rooms.</summary>
/// <param name="Center">Where it is.</param>
/// <param name="Width">In m.</param>
/// <param name="From">A room.</param>
/// <param name="To">Another; or 0 beyond an exit.</param>
public readonly record struct PortalInfo(Point Center, double Width, int From, int To)
{
    /// <summary>The door in it, if any.</summary>
    public ShapeId Door { get; init; }

    /// <summary>The exit that it is, if any.</summary>
    public ExitId Exit { get; init; }

    /// <summary>The link that it is, if any.</summary>
    public LinkId Link { get; init; }

    /// <summary>Whether a closed door shuts it now.</summary>
    public bool IsShut { get; init; }
}
