using CrowdCore.Geometry;
using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Population;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>All that conditions may read, and that targets and deeds may change.</summary>
internal sealed class Scene
{
    private readonly Wayfinding.Building _building;

    public Scene(
        NativeHeap heap, BodyColumns bodies, NavigationStage navigation, MindStage minds, Wayfinding.Building building,
        StripIndex index, Terrain terrain, Roster roster, Settings settings, EventLog events, Clock clock)
    {
        AgentTable table = bodies.Table;
        (Bodies, Navigation, Routes, Minds, _building) = (bodies, navigation, navigation.Routes, minds, building);
        (Index, Terrain, Roster, Settings, Events, Clock) = (index, terrain, roster, settings, events, clock);
        (Orders, Columns, Social) = (new(bodies, navigation), new(table), new(table));
        (Signals, Day, Calendar, Errands) =
            (new(table, clock), new(table, clock), new(heap, table, this), new(table, clock));
        (Things, Reservations) = (new(heap, table, this), new(heap, table, this));
        (Situations, Members) = (new(heap, table, this), new(table, this));
    }

    public Script Script { get; set; } = new();
    public BodyColumns Bodies { get; }
    public BehaviorColumns Columns { get; }
    public SocialColumns Social { get; }
    public NavigationStage Navigation { get; }
    public NavigationColumns Routes { get; }
    public MindStage Minds { get; }

    /// <summary>Before the steering stage has sorted it, up to date only if the script looks around.</summary>
    public StripIndex Index { get; }
    public Terrain Terrain { get; }
    public Roster Roster { get; }
    public Settings Settings { get; }
    public Orders Orders { get; }
    public EventLog Events { get; }
    public Clock Clock { get; }
    public Signals Signals { get; }
    public DayClock Day { get; }
    public Calendar Calendar { get; }
    public ErrandQueue Errands { get; }
    public Things Things { get; }
    public Reservations Reservations { get; }
    public Situations Situations { get; }
    public Memberships Members { get; }

    /// <summary>Counts the objects that serial searches look at, and the triangles that walks do.</summary>
    public long Work { get; set; }

    public Atlas Atlas => Navigation.Atlas;

    public Itineraries Itineraries => Navigation.Itineraries;

    public double TimeInState(int row) =>
        Math.Clamp((Clock.Step - (long)Columns.EntryStep[row]) * Clock.TimeStep, 0, FieldInfo.Of(Field.StateTime).Max);

    public bool Is(int row, TravelState state) => Routes.IsEnabled && Routes.State[row] == (int)state;

    public bool IsPanicking(int row) => Bodies.Panic.IsEnabled && Bodies.Panic.Level[row] > PanicColumns.Threshold;

    public Place MarkOf(int row) => new(Columns.Mark[row], Columns.MarkElevation[row], HalfEdge.None);

    public Routine RoutineOf(int row) =>
        Roster.ClassOf[row] - 1 is var nth && (uint)nth < (uint)Script.Routines.Count ? Script.Routines[nth]
            : Routine.None;

    /// <summary>The room of each triangle; null on the endless plane. Only serial code may ask.</summary>
    public int[]? Rooms() => _building.Graph?.RoomOf;

    public void Stop(int row)
    {
        Bodies.PreferredVelocity[row] = default;
        Orders.HandToHost(row);
    }

    /// <summary>What a walk would cost an agent, m; infinite where there is no way. Only serial code may ask.</summary>
    public double Walk(int row, Place from, Place to)
    {
        if (Terrain.Mesh is not { } mesh)
            return from.DistanceTo(to);
        if ((from.Triangle == HalfEdge.None ? mesh.Locate(from) : from) is not { } start)
            return double.PositiveInfinity;
        if (mesh.Sees(start, to))
            return from.DistanceTo(to);
        RouteSearches searches = Atlas.SearchesOn(mesh);
        Passage passage = Atlas.Costs.For(mesh, searches.WidthFor(Bodies.Clearance(row)), Routes.Filter[row]);
        searches.Work = 0;
        double? cost = mesh.Locate(to) is { } end ? searches.Single(start, end, passage)?.Cost : null;
        Work += searches.Work;
        return cost ?? double.PositiveInfinity;
    }
}
