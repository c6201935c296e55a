using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Population;
using CrowdCore.Spatial;
using CrowdCore.Steering;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Simulation;

/// <summary>One world's state and stages, wired together, and the order in which a step runs them.</summary>
internal sealed class Engine : IDisposable
{
    // Room for the events of any ordinary step, so that the first arrivals allocate nothing.
    private const int UsualEvents = 1024;

    public Engine(WorldOptions options)
    {
        Require.InRange(options.TimeStep, 0.001, 1, "time_step");
        Require.InRange(options.Workers, 0, Limits.Workers, "workers");
        (TimeStep, Seed) = (options.TimeStep, options.Seed);
        Terrain = new Terrain(options.Log);
        Bodies = new BodyColumns(new AgentTable(Heap));
        Events = new EventLog(Heap, Bodies);
        Events.Reserve(UsualEvents);
        int workers = options.Workers == 0 ? Math.Min(Environment.ProcessorCount, Limits.Workers) : options.Workers;
        Scheduler = new Scheduler(workers, options.JobSystem);
        Navigation = new NavigationStage(Heap, Bodies, Events, Scheduler, Seed, (float)TimeStep);
        Steering = new SteeringStage(Heap, Bodies, new StripIndex(Heap, Bodies), Scheduler, (float)TimeStep);
        Sources = new SourceStage(Heap, Bodies, Navigation, Terrain, Events, Seed);
        var rows = new RowFinder(Heap, Table);
        Writer = new AgentWriter(Heap, Bodies, Navigation, Terrain, rows);
        Reader = new AgentReader(Table, Terrain, rows);
        ShapeEditor = new ShapeEditor(Terrain, Bodies, Navigation);
        Table.Enable(Layer.Body);
    }

    public double TimeStep { get; }

    public ulong Seed { get; }

    public long StepCount { get; private set; }

    public double Time => StepCount * TimeStep;

    public NativeHeap Heap { get; } = new();

    public Scheduler Scheduler { get; }

    public Terrain Terrain { get; }

    public BodyColumns Bodies { get; }

    public AgentTable Table => Bodies.Table;

    public EventLog Events { get; }

    public SourceStage Sources { get; }

    public NavigationStage Navigation { get; }

    public SteeringStage Steering { get; }

    public AgentWriter Writer { get; }

    public AgentReader Reader { get; }

    public ShapeEditor ShapeEditor { get; }

    public void Step()
    {
        NavMesh? mesh = Terrain.Mesh;
        Events.BeginStep(StepCount + 1, Terrain.Origin?.Offset ?? default);
        Sources.Emit(Time, StepCount);
        Navigation.BeforeSteering(mesh, StepCount);
        Steering.Step(mesh, StepCount);
        Navigation.AfterSteering();
        StepCount++;
    }

    public void Dispose()
    {
        Scheduler.Dispose();
        Heap.Dispose();
    }
}
