using System.Text.Json;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Simulation;

namespace CrowdCore.Playback;

/// <summary>Writes the place, as it is now, into the player's page.</summary>
internal static class PlanWriter
{
    // More than these are not drawn, to keep the page small.
    private const int MostSlots = 100_000, MostSituations = 5000;

    public static void Write(Utf8JsonWriter json, Engine engine)
    {
        Behavior.Scene scene = engine.Behavior.Scene;
        json.WriteCentimetres("slots", scene.Things.All.Indices
            .SelectMany(index => scene.Things.KindOf(index).Slots.Select(scene.Things.All[index].At)).Take(MostSlots)
            .SelectMany(slot => new double[] { slot.Point.X, slot.Point.Y, slot.Elevation }));
        json.WriteStartArray("areas");
        for (int index = 0; index < engine.Terrain.Shapes.Count; index++)
        {
            Shape shape = engine.Terrain.Shapes[index];
            if (shape.Region is { } region)
                WriteArea(
                    json, shape.Kind.ToString().ToLowerInvariant(), "", region, engine.Terrain.Shapes.HandleAt(index));
        }
        foreach (Population.Source source in engine.Sources.All.Items)
            WriteArea(json, "source", "", source.Region);
        foreach (Navigation.Exit exit in engine.Navigation.Exits.All.Items)
            WriteArea(json, "exit", exit.Name, exit.Region);
        foreach (Behavior.Extent extent in scene.Situations.All.Indices.Take(MostSituations).Select(
            scene.Situations.ExtentOf))
        {
            if (extent.Region is not null)
                WriteArea(json, "situation", "", extent.Region, 0, extent.Shift, extent.Rise);
        }
        foreach (Measures.Gauge gauge in engine.Gauges.All.Items.Where(gauge => gauge.Kind == GaugeKind.Area))
        {
            if (gauge.Region is not null)
                WriteArea(json, "gauge", "", gauge.Region);
        }
        json.WriteEndArray();
        json.WriteCentimetres("facets", engine.Terrain.Shapes.Items.SelectMany(shape => shape.Surface?.Facets ?? [])
            .SelectMany(facet => new[] { facet.A, facet.B, facet.C })
            .SelectMany(corner => new[] { corner.Planar.X, corner.Planar.Y, corner.Height }));
        json.WriteCentimetres("links", engine.Navigation.Atlas.Links.Items
            .SelectMany(link => new[] { link.From, link.To })
            .SelectMany(end => new double[] { end.Point.X, end.Point.Y }));
        json.WriteCentimetres("signs", engine.Wayfinding.Building.Signs.Marks.All.ToArray()
            .SelectMany(sign => new[] { sign.Position.X, sign.Position.Y, sign.Position.Elevation }));
    }

    private static void WriteArea(
        Utf8JsonWriter json, string kind, string name, Region region, ulong handle = 0, Double2 shift = default,
        double rise = 0)
    {
        json.WriteStartObject();
        json.WriteNumber("id", Storage.Handle.Slot(handle));
        json.WriteString("kind", kind);
        json.WriteString("name", name);
        json.WriteNumber("elevation", PageJson.Centimetres(region.Elevation + rise));
        json.WriteStartArray("rings");
        foreach (Double2[] ring in region.Points)
        {
            json.WriteStartArray();
            foreach (double coordinate in ring.SelectMany(point => new[] { point.X + shift.X, point.Y + shift.Y }))
                json.WriteNumberValue(PageJson.Centimetres(coordinate));
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }
}
