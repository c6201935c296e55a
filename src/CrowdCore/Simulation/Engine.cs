using CrowdCore.Animation;
using CrowdCore.Behavior;
using CrowdCore.Geometry;
using CrowdCore.Measures;
using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Population;
using CrowdCore.Spatial;
using CrowdCore.Steering;
using CrowdCore.Storage;
using CrowdCore.Threading;
using CrowdCore.Wayfinding;

namespace CrowdCore.Simulation;

/// <summary>One world's state and stages, wired together, and the order in which a step runs them.</summary>
internal sealed class Engine : IDisposable
{
    // Room for the events of any ordinary step, so that the first arrivals allocate nothing.
    private const int UsualEvents = 1024;

    private readonly GaitStage _gaits;
    private readonly Director _director;
    private readonly ChunkJob _keepPoses;

    public Engine(WorldOptions options)
    {
        Clock.Validate(options.TimeStep);
        Require.InRange(options.Workers, 0, Limits.Workers, "workers");
        Clock = new Clock { TimeStep = options.TimeStep, Seed = options.Seed };
        Bodies = new BodyColumns(new AgentTable(Heap));
        Terrain = new Terrain(Table, options.Log);
        Events = new EventLog(Heap, Bodies);
        Events.Reserve(UsualEvents);
        int workers = options.Workers == 0 ? Math.Min(Environment.ProcessorCount, Limits.Workers) : options.Workers;
        Scheduler = new Scheduler(workers, options.JobSystem);
        _keepPoses = (start, end, _) => Bodies.KeepPoses(start, end);
        var index = new StripIndex(Heap, Bodies, Scheduler);
        Navigation = new NavigationStage(Heap, Bodies, Terrain, index, Events, Scheduler, Clock);
        Wayfinding = new WayfindingStage(Heap, Bodies, Terrain, Navigation, Events, Clock);
        Steering = new SteeringStage(Heap, Bodies, index, Events, Scheduler, Clock);
        Panic = new PanicStage(Bodies, Terrain, index, Events, Scheduler, Clock);
        Minds = new MindStage(
            Heap, Bodies, Terrain, Navigation, index, Events, Scheduler, Clock, row => Behavior!.GesturesOf(row));
        var settings = new Settings(Bodies, Navigation.Routes, Minds, Clock);
        Roster = new Roster(Table);
        Behavior = new BehaviorStage(
            Heap,
            new Scene(
                Heap, Bodies, Navigation, Minds, Wayfinding.Building, index, Terrain, Roster, settings, Events, Clock),
            Scheduler);
        Animation = new AnimationColumns(Bodies);
        (_gaits, Poser) = (new(Bodies, Animation, Scheduler, Clock), new(Bodies, Animation, Scheduler, Clock));
        Clips = new ClipStage(Heap, Bodies, Animation, Navigation, Terrain, index, Events, Clock);
        _director = new Director(Behavior.Scene, Animation, Clips.Demands, Behavior.Situations.Mover);
        Sources = new SourceStage(Heap, Bodies, Navigation, Terrain, Roster, settings, Events, Clock);
        Gauges = new GaugeStage(Bodies, index, Clock);
        Rows = new RowFinder(Heap, Table);
        Writer = new AgentWriter(Heap, Bodies, Navigation, Terrain, Rows, Roster, settings, Clock);
        Reader = new AgentReader(Bodies, Terrain, Rows, Scheduler);
        Placement = new Placement(Terrain, Bodies, Navigation);
        ShapeEditor = new ShapeEditor(Terrain, Table, Placement);
        Plans = new PlanLoader(Terrain, Placement, Navigation, Wayfinding.Building, Clock);
        Table.Enable(Layer.Body);
    }

    public Clock Clock { get; }

    public NativeHeap Heap { get; } = new();

    public Scheduler Scheduler { get; }

    public Terrain Terrain { get; }

    public BodyColumns Bodies { get; }

    public AgentTable Table => Bodies.Table;

    public EventLog Events { get; }

    public SourceStage Sources { get; }
    public Roster Roster { get; }
    public BehaviorStage Behavior { get; }

    public NavigationStage Navigation { get; }

    public WayfindingStage Wayfinding { get; }

    public SteeringStage Steering { get; }

    public PanicStage Panic { get; }

    public MindStage Minds { get; }

    public AnimationColumns Animation { get; }
    public ClipStage Clips { get; }
    public Poser Poser { get; }

    /// <summary>Rises with every change of clips, gaits and graphs.</summary>
    public long LibraryChanges { get; private set; }

    public GaugeStage Gauges { get; }

    public RowFinder Rows { get; }

    public AgentWriter Writer { get; }

    public AgentReader Reader { get; }

    public Placement Placement { get; }

    public ShapeEditor ShapeEditor { get; }

    public PlanLoader Plans { get; }

    /// <summary>
    /// Whether a door is still to move, or a hazard to spread and drive out those whom it has cut off.
    /// </summary>
    public bool MayOpenWays => !Navigation.Doors.IsEmpty || Wayfinding.Building.IsHazardStillSpreading;

    public RunState FindRunState()
    {
        bool isCutOff = false;
        for (int row = 0; row < Table.Count; row++)
        {
            var state =
                Navigation.Routes.IsEnabled ? (TravelState)Navigation.Routes.State[row] : TravelState.HostSteered;
            if (state == TravelState.Walking
                || (state == TravelState.HostSteered && Bodies.PreferredVelocity[row] != default))
                return RunState.UnderWay;
            isCutOff |= state == TravelState.Unreachable;
        }
        return Sources.Pending != 0 || Behavior.IsUnderWay || Clips.IsUnderWay || (isCutOff && MayOpenWays)
            ? RunState.UnderWay
            : Table.Count > 0 && Minds.IsUnderWay ? RunState.Settled : RunState.Finished;
    }

    public void LibraryChanged(Library library)
    {
        (Animation.Library, Roster.Animations) = (library, (library.Gaits.Names.Count, library.Graphs.Names.Count));
        LibraryChanges++;
    }

    public void Step()
    {
        NavMesh? mesh = Terrain.Mesh;
        Events.BeginStep(Clock.Step + 1, Terrain.Origin?.Offset ?? default);
        Sources.Emit();
        Behavior.Update(mesh);
        Scheduler.For(Table.Count, Scheduler.LightChunk, _keepPoses);
        Navigation.Prepare();
        Wayfinding.Update();
        Navigation.Plan(mesh);
        Minds.Prepare();
        Clips.Prepare();
        Steering.Prepare(mesh);
        Minds.Update(mesh, Roster.Classes.Count);
        Panic.Update(mesh);
        Steering.Paces.Update(mesh);
        Navigation.BeforeSteering(mesh);
        Clips.BeforeSteering(_director);
        Behavior.BeforeSteering();
        Minds.Urges.Apply();
        Steering.Step(mesh);
        Minds.Urges.Withdraw();
        Behavior.AfterSteering();
        Clips.AfterSteering();
        Gauges.WatchMoves();
        int earlierEvents = Events.Events.Length;
        Navigation.AfterSteering(mesh);
        Gauges.WatchExits(Events.Events[earlierEvents..], Terrain.Origin?.Offset ?? default);
        _gaits.Update(mesh);
        Clock.Step++;
    }

    public void Dispose()
    {
        Scheduler.Dispose();
        Heap.Dispose();
    }
}
