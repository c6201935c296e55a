using CrowdCore.Navigation;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>The fields that say where an agent goes. Each takes the place of the others.</summary>
internal sealed class Orders(BodyColumns bodies, NavigationStage navigation)
{
    private readonly NavigationColumns _routes = navigation.Routes;
    private readonly Itineraries _itineraries = navigation.Itineraries;

    public static bool IsOrder(Field field) => field is Field.Goal or Field.PreferredVelocity || IsHandle(field);

    public static bool IsHandle(Field field) => field is Field.Exit or Field.Follow or Field.Route;

    /// <summary>Of an order that is a handle, for a row that may not exist yet.</summary>
    public void Check(Field field, ulong handle, int row)
    {
        if (field == Field.Exit)
            navigation.Exits.RequireDestination(handle, "exit");
        else if (field == Field.Route && handle != 0)
            navigation.Atlas.Routes.Get(handle, "route");
        else if (field == Field.Follow)
            CheckOther(handle, row, "follow", "follow");
    }

    /// <summary>Refuses a handle that is neither zero nor another agent's.</summary>
    public void CheckOther(ulong handle, int row, string name, string verb)
    {
        if (handle != 0 && bodies.Table.Find(handle) is var other && (other < 0 || other == row))
        {
            throw other < 0
                ? Handle.Stale(handle, HandleKind.Agent, name) : Require.Invalid($"an agent cannot {verb} itself");
        }
    }

    public void Give(int row, Place goal)
    {
        _itineraries.Drop(row);
        _routes.Send(row, 0, goal);
    }

    /// <summary>A handle of zero stops the agent.</summary>
    public void Give(int row, Field field, ulong handle)
    {
        if (handle != 0 && field != Field.Exit
            && (field == Field.Follow ? _itineraries.Follow : _itineraries.Route)[row] == handle)
            return;
        _itineraries.Drop(row);
        if (handle == 0)
        {
            _routes.Release(row);
            bodies.PreferredVelocity[row] = default;
        }
        else if (field == Field.Exit)
        {
            _routes.Send(row, handle, default);
        }
        else if (field == Field.Follow)
        {
            _itineraries.Follow[row] = handle;
            _routes.Send(row, 0, bodies.PlaceOf(bodies.Table.Find(handle)));
        }
        else
        {
            _itineraries.Route[row] = handle;
            _routes.Send(row, 0, navigation.Atlas.Routes.Find(handle)?.Points[0] ?? bodies.PlaceOf(row));
        }
    }

    /// <summary>It keeps its destination.</summary>
    public void Teleport(int row, Place place)
    {
        bodies.Put(row, place);
        if (!_routes.IsEnabled || _routes.State[row] == (int)TravelState.HostSteered)
            return;
        _routes.DropRoute(row);
        _routes.Patience.Reset(row);
        _routes.Flags[row] &= RouteFlags.NeedsRoute | RouteFlags.Landed;
        bodies.PreferredVelocity[row] = default;
    }

    /// <summary>Follows the writing of a preferred velocity.</summary>
    public void HandToHost(int row)
    {
        _itineraries.Drop(row);
        if (_routes.IsEnabled)
            _routes.Release(row);
        if (bodies.Control.IsEnabled && bodies.Control.Kinematic[row] != 0)
            bodies.Velocity[row] = bodies.PreferredVelocity[row];
    }
}
