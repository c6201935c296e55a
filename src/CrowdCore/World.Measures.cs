using CrowdCore.Geometry;
using CrowdCore.Measures;
using CrowdCore.Numerics;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Adds a gauge, which watches every step from now on. Snapshots keep it, and the hash leaves it out.
    /// </summary>
    public GaugeId AddGauge(GaugeOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Origin? origin = options.Outline is null ? Engine.Terrain.Origin : OriginFor(options.Outline);
        var gauge = new GaugeId(Engine.Gauges.Add(Gauge.Of(options, origin ?? default)));
        Engine.Terrain.Origin = origin;
        _recorder?.Add(new Call(RecordKind.AddGauge)
        {
            Outline = options.Outline,
            Text = options.Name,
            Numbers = [(int)options.Kind, options.CellSize, options.IsOnEveryFloor ? 1 : 0],
        });
        return gauge;
    }

    /// <summary>Removes a gauge.</summary>
    public void RemoveGauge(GaugeId gauge)
    {
        Engine.Gauges.Remove(gauge.Value);
        _recorder?.Add(new Call(RecordKind.RemoveGauge) { Handles = [gauge.Value] });
    }

    /// <summary>Has a gauge forget what it has seen, such as the time a crowd took to settle.</summary>
    public void ResetGauge(GaugeId gauge)
    {
        Engine.Gauges.TallyOf(gauge.Value).Reset(Time, TimeStep);
        _recorder?.Add(new Call(RecordKind.ResetGauge) { Handles = [gauge.Value] });
    }

    /// <summary>The gauge with a name.</summary>
    public GaugeId FindGauge(string name) => Engine.Gauges.Find(name) is not 0 and var handle ? new GaugeId(handle)
        : throw Require.Invalid($"there is no gauge named \"{name}\"");

    /// <summary>Every gauge, in the order they were added.</summary>
    public IReadOnlyList<(GaugeId Gauge, GaugeKind Kind, string Name)> ListGauges() =>
    [
        .. Engine.Gauges.All.Items
            .Select((gauge, index) => (new GaugeId(Engine.Gauges.All.HandleAt(index)), gauge.Kind, gauge.Name)),
    ];

    /// <summary>A gauge's totals and means.</summary>
    public GaugeReading ReadGauge(GaugeId gauge) => Engine.Gauges.Read(gauge.Value, Engine.Terrain.Mesh);

    /// <summary>A line's or an area's history, in up to 512 intervals. They begin at 0.5 s, and double.</summary>
    public IReadOnlyList<GaugeSample> ReadCurve(GaugeId gauge) => Engine.Gauges.Curve(gauge.Value, Engine.Terrain.Mesh);

    /// <summary>A map's cells.</summary>
    public GaugeMap ReadMap(GaugeId gauge)
    {
        MapCell[] cells = Engine.Gauges.Map(gauge.Value);
        Gauge map = Engine.Gauges.All.Get(gauge.Value, "gauge");
        var corner = new Double2(map.Region!.Bounds.MinX, map.Region.Bounds.MinY);
        return new GaugeMap(ToWorld(corner, (float)map.Elevation), map.CellSize, map.Columns, cells);
    }
}
