using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

[Flags]
internal enum RouteFlags : byte
{
    None = 0,

    /// <summary>The planner owes the agent a route before it next moves.</summary>
    NeedsRoute = 1,

    /// <summary>Many set out for its goal together, so it goes on using their shared search.</summary>
    SharesGoal = 2,

    /// <summary>Its corner no longer follows from its corridor.</summary>
    NeedsCorner = 4,

    /// <summary>Set and cleared within a step: it has just reached its goal or its exit.</summary>
    Finished = 8,
}

/// <summary>What agents have once anybody in the world has been given a destination.</summary>
internal sealed class NavigationColumns(AgentTable table)
{
    public Column<int> State { get; } = table.Declare<int>(Field.TravelState, Layer.Navigation);

    public Column<Float2> Goal { get; } = table.Declare<Float2>(Field.Goal, Layer.Navigation);

    public Column<float> GoalElevation { get; } = table.Declare<float>(Field.GoalElevation, Layer.Navigation);

    public Column<ulong> Exit { get; } = table.Declare<ulong>(Field.Exit, Layer.Navigation);

    /// <summary>The exit that the route leads to, which tells more than <see cref="ExitId.Nearest"/>.</summary>
    public Column<ulong> ChosenExit { get; } = table.Declare<ulong>("chosen_exit", Layer.Navigation);

    public Column<float> ArrivalDistance { get; } = table.Declare<float>(Field.ArrivalDistance, Layer.Navigation);

    public Column<RouteFlags> Flags { get; } = table.Declare<RouteFlags>("route_flags", Layer.Navigation);

    public Column<Corridor> Corridor { get; } = table.Declare<Corridor>("corridor", Layer.Navigation);

    /// <summary>The triangle that the corridor starts in.</summary>
    public Column<int> CorridorStart { get; } = table.Declare<int>("corridor_start", Layer.Navigation);

    public Column<Bend> Corner { get; } = table.Declare<Bend>("corner", Layer.Navigation);

    /// <summary>Recent time spent hardly moving, s.</summary>
    public Column<float> HeldUp { get; } = table.Declare<float>("held_up", Layer.Navigation, min: 0, max: 1000);

    public bool IsEnabled => table.IsEnabled(Layer.Navigation);

    /// <summary>Sends an agent to an exit, or with no exit to a goal.</summary>
    public void Send(int row, ulong exit, Place goal)
    {
        // A host that repeats the same order every frame costs no search and gets no second arrival.
        if (State[row] != (int)TravelState.HostSteered && Exit[row] == exit
            && (exit != 0 || (Goal[row] == goal.Point && GoalElevation[row] == goal.Elevation)))
            return;
        Release(row);
        (State[row], Flags[row]) = ((int)TravelState.Walking, RouteFlags.NeedsRoute);
        (Exit[row], Goal[row], GoalElevation[row]) = (exit, goal.Point, goal.Elevation);
    }

    /// <summary>Hands an agent back to the host.</summary>
    public void Release(int row)
    {
        (State[row], Flags[row], Exit[row], ChosenExit[row]) = ((int)TravelState.HostSteered, RouteFlags.None, 0, 0);
        (Corridor[row], Corner[row], HeldUp[row]) = (default, default, 0);
    }

    /// <summary>Drops the route of an agent whose place, size or surroundings have changed.</summary>
    public void Reroute(int row)
    {
        if (State[row] == (int)TravelState.HostSteered)
            return;
        Flags[row] |= RouteFlags.NeedsRoute;
        (Corridor[row], Corner[row]) = (default, default);
    }

    /// <summary>Whether a snapshot has the routes of those who have a destination.</summary>
    public bool AreIn(StoredState stored) => !stored.Has(State)
        || (stored.Has(Flags) && stored.Has(Corridor) && stored.Has(CorridorStart) && stored.Has(Corner));

    public void Check(StoredState stored, ReadOnlySpan<int> triangles, NavMesh? mesh)
    {
        ReadOnlySpan<int> states = stored.Of(State), starts = stored.Of(CorridorStart);
        ReadOnlySpan<RouteFlags> flags = stored.Of(Flags);
        ReadOnlySpan<Corridor> corridors = stored.Of(Corridor);
        ReadOnlySpan<Bend> corners = stored.Of(Corner);
        for (int row = 0; row < states.Length; row++)
        {
            if (states[row] is not ((int)TravelState.Walking or (int)TravelState.Arrived)
                || (flags[row] & RouteFlags.NeedsRoute) != 0)
                continue;
            if (starts[row] != triangles[row] || !corridors[row].CanStartIn(triangles[row])
                || Math.Abs((long)corners[row].Code) > (mesh?.Vertices.Length ?? 0))
                throw Require.Invalid($"the route of agent {row} does not lie on the mesh");
        }
    }
}
