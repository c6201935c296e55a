using CrowdCore.Navigation;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>What the parts of wayfinding share within a step. Only serial code uses it.</summary>
internal sealed class Situation(
    BodyColumns bodies, NavigationColumns routes, Building building, EventLog events, Clock clock)
{
    public BodyColumns Bodies => bodies;

    public AgentTable Table => bodies.Table;

    public NavigationColumns Routes => routes;

    public GuidanceColumns Guidance => routes.Guidance;

    public Building Building => building;

    public EventLog Events => events;

    public Clock Clock => clock;

    public WayfindingColumns Columns { get; } = new(bodies.Table);

    public MentalMaps Maps { get; } = new(bodies.Table);

    public RoomGraph Graph { get; set; } = null!;

    /// <summary>Done in this step, in about the units of the planning budget.</summary>
    public long Work { get; set; }

    /// <summary>The room that it has entered, or -1.</summary>
    public int RoomOf(int row) => Guidance.Room[row] - 1;

    /// <summary>The way out of its room that it has chosen or waits at, or -1.</summary>
    public int WayOf(int row) => Graph.WayFrom(RoomOf(row), Guidance.Gate[row] - 1);

    /// <summary>The way back out by the gate that it came in at, or -1.</summary>
    public int WayBack(int row) => Graph.WayFrom(RoomOf(row), Columns.Entrance[row] - 1);

    /// <summary>Whether it is on its way, and so may be queued behind or followed.</summary>
    public bool IsGoing(int row) => RoomOf(row) != None && routes.IsWalking(row) && !bodies.Alert.Holds(row)
        && !bodies.Control.IsHeld(row) && bodies.Speed[row] > 0;
}
