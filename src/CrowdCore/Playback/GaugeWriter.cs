using System.Text.Json;
using CrowdCore.Measures;
using CrowdCore.Simulation;

namespace CrowdCore.Playback;

/// <summary>Writes what the gauges have seen into the player's page.</summary>
internal static class GaugeWriter
{
    public static void Write(Utf8JsonWriter json, Engine engine)
    {
        json.WriteStartArray("gauges");
        for (int nth = 0; nth < engine.Gauges.All.Count; nth++)
        {
            (Gauge gauge, ulong handle) = (engine.Gauges.All[nth], engine.Gauges.All.HandleAt(nth));
            json.WriteStartObject();
            json.WriteString("kind", gauge.Kind.ToString().ToLowerInvariant());
            json.WriteString("name", gauge.Name);
            if (!gauge.IsOnEveryFloor)
                json.WriteNumber("elevation", Math.Round(100 * gauge.Elevation));
            json.WriteCentimetres(
                "line", gauge.Line.SelectMany(place => new double[] { place.Point.X, place.Point.Y }));
            if (gauge.Kind == GaugeKind.Map)
                WriteMap(json, gauge, engine.Gauges.Map(handle));
            else
                WriteCurve(json, gauge, engine.Gauges.Curve(handle, engine.Terrain.Mesh));
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>Each layer is a byte per cell, of which 255 stands for its top.</summary>
    private static void WriteMap(Utf8JsonWriter json, Gauge gauge, MapCell[] cells)
    {
        json.WriteCentimetres(
            "box", [gauge.Region!.Bounds.MinX, gauge.Region.Bounds.MinY, gauge.Columns * gauge.CellSize,
                gauge.Rows * gauge.CellSize]);
        json.WriteNumber("columns", gauge.Columns);
        (string, Func<MapCell, double>)[] layers =
            [("density", cell => cell.Density), ("speed", cell => cell.Speed), ("pressure", cell => cell.Pressure)];
        foreach ((string name, Func<MapCell, double> value) in layers)
        {
            double top = Math.Max(cells.Max(value), 1e-3);
            json.WriteStartObject(name);
            json.WriteNumber("top", top);
            json.WriteBase64String("cells", Array.ConvertAll(cells, cell => (byte)Math.Round(255 * value(cell) / top)));
            json.WriteEndObject();
        }
    }

    private static void WriteCurve(Utf8JsonWriter json, Gauge gauge, GaugeSample[] samples)
    {
        (string, Func<GaugeSample, double>)[] series = gauge.Kind == GaugeKind.Line
            ? [("crossed", sample => sample.Passed)]
            : gauge.Region is null ? [("left", sample => sample.Passed), ("present", sample => sample.Present)]
            : [("people per m²", sample => sample.Density), ("m/s", sample => sample.Speed)];
        void WriteSeries(string name, Func<GaugeSample, double> value)
        {
            json.WriteStartArray(name);
            Array.ForEach(samples, sample => json.WriteNumberValue(Math.Round(value(sample), 2)));
            json.WriteEndArray();
        }
        WriteSeries("times", sample => sample.Time);
        json.WriteStartObject("curves");
        foreach ((string name, Func<GaugeSample, double> value) in series)
            WriteSeries(name, value);
        json.WriteEndObject();
    }
}
