using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// crowd.h
internal static unsafe partial class Calls
{
    public static void PresetsList(byte** names, nuint capacity, nuint* count) =>
        Fill<nint>([.. Presets.Names.Select(name => (nint)Lasting(name))], names, capacity, count);

    public static void PresetGet(byte* name, CcFieldDraw* draws, nuint capacity, nuint* count) =>
        Fill<FieldDraw>([.. Presets.Of(Text(name, "name"))], draws, capacity, count);

    public static void AgentsDraw(
        World world, ulong* agents, nuint count, CcFieldDraw* draws, nuint drawCount, ulong seed) =>
        world.Draw(Agents(agents, count), List((FieldDraw*)draws, drawCount, "draws").ToArray(), seed);

    public static void AlarmAdd(World world, CcAlarmDef* given)
    {
        CcAlarmDef def = given is null ? default : ReadSized(given, 48, "def");
        Require.InRange(def.Reserved, 0, 0, "def->reserved");
        world.AddAlarm(new AlarmOptions
        {
            Center = def.Center is null ? null : PointAt(def.Center, def.Dimensions, "def->center"),
            Distance = def.Distance,
            MustBeSeen = def.MustBeSeen != 0,
            Start = def.Start,
            Duration = def.Duration,
        });
    }
}
