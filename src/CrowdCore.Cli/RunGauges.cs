using System.Text.Json;
using CrowdCore.Numerics;

namespace CrowdCore.Cli;

/// <summary>The gauges that every run has, and all gauges' part of its summary.</summary>
internal static class RunGauges
{
    private const int MostFloors = 8, MapCells = 20_000;

    /// <summary>One for the whole world and a map of each floor, unless the scenario has its own.</summary>
    public static void AddUsual(World world)
    {
        IReadOnlyList<Measures.Gauge> own = [.. world.Engine.Gauges.All.Items];
        string Free(string name) => own.Any(gauge => gauge.Name == name) ? "" : name;
        if (!own.Any(gauge => gauge is { Kind: GaugeKind.Area, Region: null }))
            world.AddGauge(new GaugeOptions(GaugeKind.Area) { Name = Free("everybody") });
        if (own.Any(gauge => gauge.Kind == GaugeKind.Map) || Extent(world) is not { } box)
            return;
        double[] floors =
            [.. world.Engine.Terrain.Shapes.Items.Where(shape => shape is { IsFloor: true, Region: not null })
            .Select(shape => shape.Region!.Elevation).Distinct().Order()];
        bool isStoreyed = floors.Length is > 1 and <= MostFloors;
        double cell = Math.Max(Math.Sqrt(box.Width * box.Height / MapCells), (box.Width + box.Height) / 1000);
        foreach (double floor in isStoreyed ? floors : [0])
        {
            world.AddGauge(new GaugeOptions(GaugeKind.Map, Outline.FromPolygon(
                [box.MinX, box.MinY, box.MaxX, box.MinY, box.MaxX, box.MaxY, box.MinX, box.MaxY], elevation: floor))
            {
                Name = Free(isStoreyed ? $"floor at {floor} m" : "floor"),
                CellSize = Math.Ceiling(2 * cell) / 2,
                IsOnEveryFloor = !isStoreyed,
            });
        }
    }

    public static void WriteJson(Utf8JsonWriter json, World world)
    {
        json.WriteStartArray("gauges");
        foreach ((GaugeId gauge, GaugeKind kind, string name) in world.ListGauges())
        {
            GaugeReading reading = world.ReadGauge(gauge);
            json.WriteStartObject();
            json.WriteString("name", name);
            json.WriteString("kind", kind.ToString().ToLowerInvariant());
            json.WriteRounded("duration", reading.Duration);
            if (kind == GaugeKind.Map)
                WriteMap(json, world.ReadMap(gauge));
            else
                WriteReading(json, reading, world.ReadCurve(gauge), kind);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>That of the floor; on the endless plane, of everything that is placed or aimed at.</summary>
    private static Box? Extent(World world)
    {
        Simulation.Engine engine = world.Engine;
        if (engine.Terrain.Origin is not { Offset: var origin })
            return null;
        IEnumerable<Double2> points = world.FloorEdges().Select(edge => edge.From.Planar - origin);
        bool hasFloor = engine.Terrain.Shapes.Items.Any(shape => shape.IsFloor);
        if (!hasFloor)
        {
            points = points.Concat(engine.Sources.All.Items.SelectMany(source => source.Region.Points[0]))
                .Concat(engine.Navigation.Exits.All.Items.SelectMany(exit => exit.Region.Points[0]))
                .Concat(Enumerable.Range(0, world.AgentCount).Select(row => (Double2)engine.Bodies.Position[row]));
        }
        Box box = Box.Of(points).Grown(hasFloor ? 0 : 2);
        double Within(double local) => Math.Clamp(local, -Limits.Extent, Limits.Extent);
        return box.Width > 0 && box.Height > 0 ? new Box(
            origin.X + Within(box.MinX), origin.Y + Within(box.MinY), origin.X + Within(box.MaxX),
            origin.Y + Within(box.MaxY))
            : null;
    }

    private static void WriteReading(
        Utf8JsonWriter json, GaugeReading reading, IReadOnlyList<GaugeSample> curve, GaugeKind kind)
    {
        bool anyPassed = reading.Forward + reading.Backward + reading.Exited > 0;
        (string, double?)[] own = kind == GaugeKind.Line
            ? [("forward", reading.Forward), ("backward", reading.Backward)] :
        [
            ("exited", reading.Exited), ("density", reading.Density), ("peak_density", reading.PeakDensity),
            ("overlap_share", reading.OverlapShare), ("overlap_p99", reading.OverlapP99),
            ("overlap_max", reading.OverlapMax),
            ("acceleration", reading.Acceleration), ("reversals", reading.Reversals),
        ];
        foreach ((string key, double? number) in own)
            json.WriteRounded(key, number);
        json.WriteRounded("first_time", anyPassed ? reading.FirstTime : null);
        json.WriteRounded("last_time", anyPassed ? reading.LastTime : null);
        json.WriteRounded("flow", reading.Flow);
        json.WriteRounded("speed", reading.Speed);
        json.WriteStartObject("curve");
        json.WriteRounded("time", curve.Select(sample => sample.Time));
        json.WriteRounded("passed", curve.Select(sample => sample.Passed));
        json.WriteRounded("flow", curve.Select(sample => sample.Flow));
        json.WriteRounded("speed", curve.Select(sample => sample.Speed));
        if (kind == GaugeKind.Area)
        {
            json.WriteRounded("present", curve.Select(sample => sample.Present));
            json.WriteRounded("density", curve.Select(sample => sample.Density));
        }
        json.WriteEndObject();
    }

    private static void WriteMap(Utf8JsonWriter json, GaugeMap map)
    {
        json.WriteRounded("corner", [map.Corner.X, map.Corner.Y, map.Corner.Elevation ?? 0]);
        json.WriteRounded("cell_size", map.CellSize);
        json.WriteNumber("columns", map.Columns);
        json.WriteNumber("rows", map.Cells.Count / map.Columns);
        json.WriteRounded("density", map.Cells.Select(cell => cell.Density));
        json.WriteRounded("speed", map.Cells.Select(cell => cell.Speed));
        json.WriteRounded("pressure", map.Cells.Select(cell => cell.Pressure));
    }
}
