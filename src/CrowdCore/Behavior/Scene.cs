using CrowdCore.Geometry;
using CrowdCore.Mind;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Population;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>All that conditions may read, and that targets and actions may change.</summary>
internal sealed class Scene
{
    public Scene(
        NativeHeap heap, BodyColumns bodies, NavigationStage navigation, MindStage minds, StripIndex index,
        Terrain terrain, Roster roster, Settings settings, Clock clock)
    {
        (Minds, Index) = (minds, index);
        (Bodies, Routes, Terrain, Roster, Settings, Clock) =
            (bodies, navigation.Routes, terrain, roster, settings, clock);
        (Orders, Columns) = (new Orders(bodies, navigation), new BehaviorColumns(bodies.Table));
        (Signals, Stations) = (new Signals(bodies.Table, clock), new Stations(heap, this));
    }

    public Script Script { get; set; } = new();
    public BodyColumns Bodies { get; }
    public BehaviorColumns Columns { get; }
    public NavigationColumns Routes { get; }
    public MindStage Minds { get; }

    /// <summary>Up to date only if the script looks around.</summary>
    public StripIndex Index { get; }
    public Terrain Terrain { get; }
    public Roster Roster { get; }
    public Settings Settings { get; }
    public Orders Orders { get; }
    public Signals Signals { get; }
    public Stations Stations { get; }
    public Clock Clock { get; }

    public double TimeInState(int row) =>
        Math.Clamp((Clock.Step - (long)Columns.EntryStep[row]) * Clock.TimeStep, 0, FieldInfo.Of(Field.StateTime).Max);

    /// <summary>
    /// Keys the random choices of one part of a behaviour, which stay the same for one stay in a state.
    /// </summary>
    public ulong Occasion(int row, int part) =>
        RandomStream.Mix(
            RandomStream.Mix(Bodies.Table.Handles[row]) + ((ulong)Columns.Entries[row] << 32 | (uint)part));

    public RandomStream Random(int row, int part) => new(Clock.Seed, RandomPurpose.Behavior, Occasion(row, part));

    public bool Is(int row, TravelState state) => Routes.IsEnabled && Routes.State[row] == (int)state;

    public Place MarkOf(int row) => new(Columns.Mark[row], Columns.MarkElevation[row], HalfEdge.None);

    public void Stop(int row)
    {
        Bodies.PreferredVelocity[row] = default;
        Orders.HandToHost(row);
    }
}
