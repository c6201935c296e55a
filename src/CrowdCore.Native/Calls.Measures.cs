using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// measures.h
internal static unsafe partial class Calls
{
    public static void GaugeAdd(World world, CcGaugeDef* given, ulong* gauge)
    {
        CcGaugeDef def = ReadSized(given, 40, "def");
        Require.InRange(def.Reserved, 0, 0, "def->reserved");
        Outline? outline = def.Outline is null ? null : OutlineOf(def.Outline, "def->outline");
        SetIfWanted(gauge, world.AddGauge(new GaugeOptions((GaugeKind)def.Kind, outline)
        {
            Name = OptionalText(def.Name, "def->name") ?? "",
            CellSize = def.CellSize,
            IsOnEveryFloor = def.EveryFloor != 0,
        }).Value);
    }

    public static void GaugeRemove(World world, ulong gauge) => world.RemoveGauge(new GaugeId(gauge));

    public static void GaugeReset(World world, ulong gauge) => world.ResetGauge(new GaugeId(gauge));

    public static void GaugeFind(World world, byte* name, ulong* gauge) =>
        Out(gauge, "out_gauge") = world.FindGauge(Text(name, "name")).Value;

    public static void GaugesList(World world, ulong* gauges, nuint capacity, nuint* count) =>
        Fill<GaugeId>([.. world.ListGauges().Select(entry => entry.Gauge)], gauges, capacity, count);

    public static void GaugeRead(World world, ulong gauge, CcGaugeReading* reading)
    {
        GaugeReading read = world.ReadGauge(new GaugeId(gauge));
        WriteSized(reading, 136, "reading", new CcGaugeReading
        {
            Kind = (int)world.Engine.Gauges.All.Get(gauge, "gauge").Kind,
            Duration = read.Duration,
            Forward = read.Forward,
            Backward = read.Backward,
            Exited = read.Exited,
            FirstTime = read.FirstTime,
            LastTime = read.LastTime,
            Flow = read.Flow,
            Density = read.Density,
            PeakDensity = read.PeakDensity,
            Speed = read.Speed,
            OverlapShare = read.OverlapShare,
            OverlapP99 = read.OverlapP99,
            OverlapMax = read.OverlapMax,
            Acceleration = read.Acceleration,
            Reversals = read.Reversals,
            Penetration = read.Penetration,
        });
    }

    public static void GaugeCurve(World world, ulong gauge, CcGaugeSample* samples, nuint capacity, nuint* count) =>
        Fill<GaugeSample>([.. world.ReadCurve(new GaugeId(gauge))], samples, capacity, count);

    public static void GaugeMap(
        World world, ulong gauge, CcMapGrid* grid, CcMapCell* cells, nuint capacity, nuint* count)
    {
        GaugeMap map = world.ReadMap(new GaugeId(gauge));
        Fill<MapCell>([.. map.Cells], cells, capacity, count);
        SetIfWanted(grid, new CcMapGrid
        {
            Corner = ToC(map.Corner),
            CellSize = map.CellSize,
            Columns = map.Columns,
            Rows = map.Cells.Count / map.Columns,
        });
    }
}
