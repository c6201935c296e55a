using System.Text;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

/// <summary>The body of each exported function. This part has base.h, world.h, scenario.h and playback.h.</summary>
internal static unsafe partial class Calls
{
    public static void Isa(byte** name) => Out((nint*)name, "out_name") = (nint)Lasting(World.Isa);

    public static void CollectedHeapBytes(ulong* bytes) =>
        Out(bytes, "out_bytes") = (ulong)GC.GetTotalAllocatedBytes(precise: true);

    public static void WorldCreate(CcWorldDef* def, nint* world) =>
        Out(world, "out_world") = WorldTable.Add(new World(OptionsOf(def)));

    public static void WorldCreateFromScenario(CcScenarioDef* given, CcWorldDef* def, nint* world, double* duration)
    {
        ref nint created = ref Out(world, "out_world");
        CcScenarioDef source = ReadSized(given, 24, "scenario");
        Scenario scenario = OptionalText(source.Text, "scenario->text") is { } text
            ? Scenario.Parse(text, OptionalText(source.Path, "scenario->path"))
            : Scenario.Load(Text(source.Path, "scenario->path"));
        WorldOptions options = OptionsOf(def);
        created = WorldTable.Add(scenario.CreateWorld(options with
        {
            TimeStep = scenario.Options.TimeStep,
            Seed = source.OverridesSeed != 0 ? options.Seed : scenario.Options.Seed,
        }));
        SetIfWanted(duration, scenario.Duration);
    }

    public static void WorldDestroy(nint world)
    {
        if (world != 0)
            WorldTable.Destroy(world);
    }

    public static void WorldStep(World world, int steps) => world.Step(steps);

    public static void WorldGetInfo(World world, CcWorldInfo* info) => WriteSized(info, 72, "info", new CcWorldInfo
    {
        Workers = world.Workers,
        TimeStep = world.TimeStep,
        Seed = world.Seed,
        StepCount = world.StepCount,
        Time = world.Time,
        AgentCount = world.AgentCount,
        PendingAgents = world.PendingAgents,
        MemoryBytes = world.MemoryBytes,
        Allocations = world.Allocations,
    });

    public static void WorldGetRunState(World world, int* state) => Out(state, "out_state") = (int)world.RunState;

    public static void WorldHash(World world, ulong* hash) => Out(hash, "out_hash") = world.StateHash();

    public static void WorldEvents(World world, CcEvent* events, nuint capacity, nuint* count) =>
        Fill(world.Events, events, capacity, count);

    public static void PlaybackStart(World world, CcPlaybackDef* given)
    {
        CcPlaybackDef? def = given is null ? null : ReadSized(given, 16, "def");
        world.StartPlayback(def is not { } set ? new PlaybackOptions()
            : new PlaybackOptions { FrameInterval = set.FrameInterval, MaxBytes = set.MaxBytes });
    }

    public static void PlaybackWrite(World world, byte* path, byte* title) =>
        world.WritePlayback(Text(path, "path"), OptionalText(title, "title") ?? "");

    private static WorldOptions OptionsOf(CcWorldDef* given)
    {
        if (given is null)
            return new WorldOptions();
        CcWorldDef def = ReadSized(given, 56, "def");
        return new WorldOptions
        {
            TimeStep = def.TimeStep,
            Seed = def.Seed,
            Workers = def.Workers,
            JobSystem = def.RunTasks is null ? null : new HostJobs(def),
            Log = def.Log is null ? null : LogTo(def),
        };
    }

    private static Action<LogLevel, string> LogTo(CcWorldDef def) => (level, message) =>
    {
        fixed (byte* text = Encoding.UTF8.GetBytes(message + '\0'))
            def.Log(def.LogUser, (int)level, text);
    };
}
