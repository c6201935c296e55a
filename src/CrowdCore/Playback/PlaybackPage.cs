using System.Text;
using System.Text.Json;
using CrowdCore.Files;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Simulation;

namespace CrowdCore.Playback;

/// <summary>
/// Writes a captured run into the player's page. Lengths in the page are centimetres from the origin.
/// </summary>
internal static class PlaybackPage
{
    // More than these are not drawn, to keep the page small.
    private const int MostSlots = 100_000, MostSituations = 5000;

    private static readonly string[] Scripts =
        ["player.gauges.js", "player.colours.js", "player.figures.js", "player.js"];

    public static void Write(string path, string title, Engine engine, PlaybackCapture capture)
    {
        string[] halves = Resource("player.html")
            .Replace("/*script*/", string.Concat(Scripts.Select(Resource)), StringComparison.Ordinal)
            .Split("/*run*/");
        AtomicFile.Write(path, file =>
        {
            file.Write(Encoding.UTF8.GetBytes(halves[0]));

            // The writer's default escaping covers < and &, so no name can close the script element.
            using (var json = new Utf8JsonWriter(file))
                WriteRun(json, title, engine, capture);
            file.Write(Encoding.UTF8.GetBytes(halves[1]));
        });
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PlaybackPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void WriteRun(Utf8JsonWriter json, string title, Engine engine, PlaybackCapture capture)
    {
        json.WriteStartObject();
        json.WriteString("title", title);
        json.WriteNumber("startTime", capture.FirstStep * engine.Clock.TimeStep);
        json.WriteNumber("frameInterval", capture.StepsPerFrame * engine.Clock.TimeStep);
        json.WriteNumber("frameCount", capture.FrameCount);
        Behavior.Scene scene = engine.Behavior.Scene;
        WriteNames(json, "states", scene.Script.States);
        WriteNames(json, "actions", scene.Script.Actions);
        WriteNumbers(json, "slots", scene.Things.All.Indices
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
        WriteNumbers(json, "facets", engine.Terrain.Shapes.Items.SelectMany(shape => shape.Surface?.Facets ?? [])
            .SelectMany(facet => new[] { facet.A, facet.B, facet.C })
            .SelectMany(corner => new[] { corner.Planar.X, corner.Planar.Y, corner.Height }));
        WriteNumbers(json, "links", engine.Navigation.Atlas.Links.Items.SelectMany(link => new[] { link.From, link.To })
            .SelectMany(end => new double[] { end.Point.X, end.Point.Y }));
        WriteNumbers(json, "signs", engine.Wayfinding.Building.Signs.Marks.All.ToArray()
            .SelectMany(sign => new[] { sign.Position.X, sign.Position.Y, sign.Position.Elevation }));
        capture.Conditions.Write(json);
        capture.Figures.Write(json);
        GaugeWriter.Write(json, engine);
        json.WriteBase64String("tracks", EncodeTracks(capture));
        json.WriteEndObject();
    }

    public static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> metres)
    {
        json.WriteStartArray(name);
        foreach (double length in metres)
            json.WriteNumberValue(Centimetres(length));
        json.WriteEndArray();
    }

    private static void WriteNames(Utf8JsonWriter json, string key, Behavior.Named names)
    {
        json.WriteStartArray(key);
        foreach (string name in names.Names)
            json.WriteStringValue(name);
        json.WriteEndArray();
    }

    private static void WriteArea(
        Utf8JsonWriter json, string kind, string name, Region region, ulong handle = 0, Double2 shift = default,
        double rise = 0)
    {
        json.WriteStartObject();
        json.WriteNumber("id", Storage.Handle.Slot(handle));
        json.WriteString("kind", kind);
        json.WriteString("name", name);
        json.WriteNumber("elevation", Centimetres(region.Elevation + rise));
        json.WriteStartArray("rings");
        foreach (Double2[] ring in region.Points)
        {
            json.WriteStartArray();
            foreach (double coordinate in ring.SelectMany(point => new[] { point.X + shift.X, point.Y + shift.Y }))
                json.WriteNumberValue(Centimetres(coordinate));
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>
    /// Tracks one after another, as zigzag varints: first frame, frame count, radius, then each frame's change of x,
    /// y, elevation, mark and feeling. An agent starts a new track when its radius changes, or it comes back.
    /// </summary>
    private static ReadOnlySpan<byte> EncodeTracks(PlaybackCapture capture)
    {
        var open = new Dictionary<ulong, Track>();
        var tracks = new List<Track>();
        for (int frame = 0; frame < capture.FrameCount; frame++)
        {
            foreach (PlaybackCapture.Sample sample in capture.Frame(frame))
            {
                int radius = Centimetres(sample.Radius);
                if (!open.TryGetValue(sample.Agent, out Track? track) || track.Radius != radius
                    || track.FirstFrame + track.Frames != frame)
                    tracks.Add(track = open[sample.Agent] = new Track(frame, radius));
                track.Add(
                    Centimetres(sample.Position.X), Centimetres(sample.Position.Y), Centimetres(sample.Elevation),
                    sample.Mark, sample.Feeling);
            }
        }
        var bytes = new List<byte>();
        foreach (Track track in tracks)
        {
            foreach (int number in (ReadOnlySpan<int>)[track.FirstFrame, track.Frames, track.Radius])
                AddVarint(bytes, number);
            bytes.AddRange(track.Moves);
        }
        return bytes.ToArray();
    }

    public static int Centimetres(double metres) => (int)Math.Round(metres * 100);

    public static void AddVarint(List<byte> bytes, int number)
    {
        uint rest = (uint)(number << 1 ^ number >> 31);
        for (; rest >= 0x80; rest >>= 7)
            bytes.Add((byte)(rest | 0x80));
        bytes.Add((byte)rest);
    }

    private sealed record Track(int FirstFrame, int Radius)
    {
        private int _x, _y, _z, _mark, _feeling;

        public int Frames { get; private set; }

        public List<byte> Moves { get; } = [];

        public void Add(int x, int y, int z, int mark, int feeling)
        {
            AddVarint(Moves, x - _x);
            AddVarint(Moves, y - _y);
            AddVarint(Moves, z - _z);
            AddVarint(Moves, mark - _mark);
            AddVarint(Moves, feeling - _feeling);
            (_x, _y, _z, _mark, _feeling) = (x, y, z, mark, feeling);
            Frames++;
        }
    }
}
