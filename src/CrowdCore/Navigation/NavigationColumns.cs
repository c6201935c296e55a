using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

[Flags]
internal enum RouteFlags : ushort
{
    None = 0,

    /// <summary>Its corridor and its leg are valid, though perhaps for an earlier goal.</summary>
    HasRoute = 1,

    /// <summary>It waits for the planner.</summary>
    NeedsRoute = 2,

    /// <summary>There may be a better route. The planner looks when it has budget to spare.</summary>
    WantsReview = 4,

    /// <summary>Its corner no longer follows from its corridor.</summary>
    NeedsCorner = 8,

    /// <summary>Its route ends short of its destination.</summary>
    IsPartial = 16,

    /// <summary>Its next link is taken from the far end.</summary>
    LinksBackwards = 32,

    /// <summary>It is as near its goal as it will try to get.</summary>
    IsResting = 64,

    /// <summary>It steps out of somebody's way.</summary>
    IsYielding = 128,

    /// <summary>It goes round people who stand, by turning left or right.</summary>
    SkirtsLeft = 256,
    SkirtsRight = 512,

    /// <summary>It has been reported as stuck.</summary>
    IsStuck = 1024,

    /// <summary>
    /// News for the serial end of a step: it is at the end of its leg, or of its link, newly stuck, or cut off.
    /// </summary>
    Finished = 2048,
    Landed = 4096,
    GotStuck = 8192,
    GotCutOff = 16384,

    /// <summary>Somebody near gives way, or wants to go through its doorway the other way.</summary>
    IsContested = 32768,

    Skirts = SkirtsLeft | SkirtsRight,
}

/// <summary>What agents have once anybody in the world has been given a destination.</summary>
internal sealed class NavigationColumns(AgentTable table)
{
    public const float MaxRemaining = 1e9f;

    // How far a goal that has lost its floor is moved, m.
    private const double GoalReach = 50;

    public Column<int> State { get; } = table.Declare<int>(Field.TravelState, Layer.Navigation);

    public Column<Float2> Goal { get; } = table.Declare<Float2>(Field.Goal, Layer.Navigation);

    public Column<float> GoalElevation { get; } = table.Declare<float>(Field.GoalElevation, Layer.Navigation);

    public Column<ulong> Exit { get; } = table.Declare<ulong>(Field.Exit, Layer.Navigation);

    /// <summary>The exit that the route leads to, which tells more than <see cref="ExitId.Nearest"/>.</summary>
    public Column<ulong> ChosenExit { get; } = table.Declare<ulong>("chosen_exit", Layer.Navigation);

    public Column<float> ArrivalDistance { get; } = table.Declare<float>(Field.ArrivalDistance, Layer.Navigation);

    public Column<int> Filter { get; } = table.Declare<int>(Field.Filter, Layer.Navigation);

    public Column<RouteFlags> Flags { get; } = table.Declare<RouteFlags>("route_flags", Layer.Navigation);

    public Column<Corridor> Corridor { get; } = table.Declare<Corridor>("corridor", Layer.Navigation);

    /// <summary>The triangle that the corridor starts in.</summary>
    public Column<int> CorridorStart { get; } = table.Declare<int>("corridor_start", Layer.Navigation);

    public Column<Bend> Corner { get; } = table.Declare<Bend>("corner", Layer.Navigation);

    /// <summary>Where the corridor leads; or on a link, its far end.</summary>
    public Column<Float2> LegEnd { get; } =
        table.Declare<Float2>("leg_end", Layer.Navigation, default, -Limits.Stored, Limits.Stored);

    public Column<float> LegElevation { get; } =
        table.Declare("leg_elevation", Layer.Navigation, 0f, -Limits.Elevation, Limits.Elevation);

    public Column<int> LegTriangle { get; } = table.Declare<int>("leg_triangle", Layer.Navigation);

    /// <summary>The link at the end of the leg, or zero.</summary>
    public Column<ulong> NextLink { get; } = table.Declare<ulong>("next_link", Layer.Navigation);

    /// <summary>The cost of the route when it was planned, less the way made since.</summary>
    public Column<float> Remaining { get; } = table.Declare("remaining", Layer.Navigation, 0f, 0, MaxRemaining);

    public PatienceColumns Patience { get; } = new(table);

    public GuidanceColumns Guidance { get; } = new(table);

    public bool IsEnabled => table.IsEnabled(Layer.Navigation);

    public bool IsWalking(int row) => State[row] == (int)TravelState.Walking;

    public bool Has(int row, RouteFlags any) => (Flags[row] & any) != 0;

    public void Set(int row, RouteFlags flags, bool on) => Flags[row] = on ? Flags[row] | flags : Flags[row] & ~flags;

    public Place GoalOf(int row) => new(Goal[row], GoalElevation[row], HalfEdge.None);

    public Place? GoalOn(NavMesh mesh, int row) =>
        mesh.Locate(GoalOf(row)) ?? mesh.Nearest(Goal[row], GoalElevation[row], GoalReach);

    /// <summary>
    /// Sends an agent to an exit, or with no exit to a goal. It keeps to its old route until it has a new one, and
    /// needs none while the goal stays in one triangle.
    /// </summary>
    public void Send(int row, ulong exit, Place goal)
    {
        // A host that repeats the same order every frame costs no search and gets no second arrival.
        bool hadDestination = State[row] != (int)TravelState.HostSteered;
        if (hadDestination && Exit[row] == exit && (exit != 0 || GoalOf(row) == goal with { Triangle = HalfEdge.None }))
            return;

        bool keepsRoute = exit == 0 && Exit[row] == 0 && NextLink[row] == 0 && goal.Triangle != HalfEdge.None
            && LegTriangle[row] == goal.Triangle && !Guidance.IsUnderWay(row)
            && (Flags[row] & (RouteFlags.HasRoute | RouteFlags.IsPartial)) == RouteFlags.HasRoute;
        if (keepsRoute)
            (LegEnd[row], LegElevation[row]) = (goal.Point, goal.Elevation);
        Flags[row] = Flags[row] & ~RouteFlags.IsResting | (keepsRoute ? RouteFlags.NeedsCorner : RouteFlags.NeedsRoute);

        // A goal that creeps along out of reach is not news every frame.
        if (State[row] != (int)TravelState.Unreachable || exit != 0
            || ((Double2)goal.Point - Goal[row]).LengthSquared > 1)
            State[row] = (int)TravelState.Walking;
        (Exit[row], ChosenExit[row], Goal[row], GoalElevation[row]) = (exit, 0, goal.Point, goal.Elevation);
    }

    /// <summary>Hands an agent back to the host.</summary>
    public void Release(int row)
    {
        if (State[row] == (int)TravelState.HostSteered)
            return;
        DropRoute(row);
        (State[row], Exit[row], ChosenExit[row]) = ((int)TravelState.HostSteered, 0, 0);
        Flags[row] &= RouteFlags.Landed;
        Patience.Reset(row);
    }

    /// <summary>For an agent whose place or mesh has changed.</summary>
    public void DropRoute(int row)
    {
        Reroute(row);
        Flags[row] &= ~RouteFlags.HasRoute;
        (Corridor[row], Corner[row], NextLink[row]) = (default, default, 0);
    }

    /// <summary>For an agent whose route may no longer be open to it.</summary>
    public void Reroute(int row)
    {
        if (State[row] != (int)TravelState.HostSteered)
            Flags[row] |= RouteFlags.NeedsRoute;
    }

    /// <summary>Whether a snapshot has the routes of those who have a destination.</summary>
    public bool AreIn(StoredState stored) => !(stored.Has(State) || stored.Has(Flags))
        || (stored.Has(Flags) && stored.Has(Corridor) && stored.Has(CorridorStart) && stored.Has(Corner)
            && stored.Has(LegEnd));

    public void Check(StoredState stored, ReadOnlySpan<int> triangles, NavMesh? mesh)
    {
        ReadOnlySpan<int> starts = stored.Of(CorridorStart);
        ReadOnlySpan<RouteFlags> flags = stored.Of(Flags);
        ReadOnlySpan<Corridor> corridors = stored.Of(Corridor);
        ReadOnlySpan<Bend> corners = stored.Of(Corner);
        for (int row = 0; row < flags.Length; row++)
        {
            if ((flags[row] & RouteFlags.HasRoute) != 0
                && (starts[row] != triangles[row] || !corridors[row].CanStartIn(triangles[row])
                || (mesh is not null && triangles[row] == HalfEdge.None)
                || Math.Abs((long)corners[row].Code) > (mesh?.Vertices.Length ?? 0)))
                throw Require.Invalid($"the route of agent {row} does not lie on the mesh");
        }
    }
}
