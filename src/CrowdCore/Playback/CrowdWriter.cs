using System.Text.Json;
using CrowdCore.Simulation;
using CrowdCore.Storage;

namespace CrowdCore.Playback;

/// <summary>Writes the people into the player's page: what their fields mean, and then their frames.</summary>
internal static class CrowdWriter
{
    // Beyond these, objects go by number.
    private const int MostObjectNames = 5000;

    /// <summary>The most that <see cref="WriteFrames"/> writes besides the channels' bytes.</summary>
    public static int Overhead(CrowdLog crowd) => 400 + 50 * crowd.Fields.Count(field => field.IsInUse);

    public static void WriteMeanings(Utf8JsonWriter json, Engine engine, CrowdLog crowd)
    {
        json.WriteStartArray("origin");
        json.WriteNumberValue(engine.Terrain.Origin?.Offset.X ?? 0);
        json.WriteNumberValue(engine.Terrain.Origin?.Offset.Y ?? 0);
        json.WriteEndArray();
        json.WriteStartArray("fields");
        foreach (FieldLog field in crowd.Fields.Where(field => field.IsInUse))
            WriteMeaning(json, engine, field);
        json.WriteEndArray();

        json.WriteStartArray("handleKinds");
        foreach (string kind in FieldInfo.NamesOf<HandleKind>())
            json.WriteStringValue(kind);
        json.WriteEndArray();
        json.WriteStartObject("handleNames");
        json.WriteString($"{ExitId.Nearest.Value}", "nearest");
        Registry<Navigation.Exit> exits = engine.Navigation.Exits.All;
        for (int nth = 0; nth < exits.Count; nth++)
            json.WriteString($"{exits.HandleAt(nth)}", exits[nth].Name);
        Behavior.Scene scene = engine.Behavior.Scene;
        foreach (var thing in scene.Things.All.Indices.Take(MostObjectNames).Select(index => scene.Things.All[index]))
        {
            json.WriteString(
                $"{thing.Handle}", $"{scene.Script.Objects.Names[(int)thing.Kind]} {Handle.Slot(thing.Handle) + 1}");
        }
        json.WriteEndObject();
    }

    public static void WriteFrames(Utf8JsonWriter json, Clock clock, PlaybackCapture capture)
    {
        CrowdLog crowd = capture.Crowd;
        json.WriteNumber("startTime", capture.FirstStep * clock.TimeStep);
        json.WriteNumber("endTime", clock.Time);
        json.WriteNumber("askedInterval", capture.AskedStepsPerFrame * clock.TimeStep);
        json.WriteNumber("frameInterval", capture.StepsPerFrame * clock.TimeStep);
        json.WriteNumber("frameCount", crowd.FrameCount);
        json.WriteNumber("seatCount", crowd.Seating.Count);
        json.WriteNumber("peoplePerSeat", 1 << crowd.Seating.Halvings);
        json.WriteBase64String("slotsOfSeats", crowd.Seating.Export());
        json.WriteBase64String("headCount", crowd.Export(crowd.HeadCount));
        json.WriteBase64String("tenants", crowd.Export(crowd.Tenants));
        json.WriteStartArray("logs");
        foreach (FieldLog field in crowd.Fields.Where(field => field.IsInUse))
        {
            json.WriteStartObject();
            json.WriteNumber("stride", field.Stride);
            json.WriteStartArray("channels");
            foreach (Channel channel in field.Channels)
            {
                json.WriteBase64StringValue(crowd.Export(channel));
                json.Flush();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteMeaning(Utf8JsonWriter json, Engine engine, FieldLog field)
    {
        FieldInfo info = field.Info;
        json.WriteStartObject();
        json.WriteString("name", info.Name);
        json.WriteString("unit", info.Unit);
        json.WriteString("type", info switch
        {
            { Field: Field.Position or Field.Goal } => "point",
            { Type: DataType.F64 } => info.Components > 1 ? "vector" : "real",
            { Type: DataType.U64 } => info.Field == Field.UserData ? "long" : "handle",
            _ => "whole",
        });
        if (engine.Behavior.Script.Needs.FirstOrDefault(need => need.Field == info.Field) is { } own)
            json.WriteString("alias", engine.Behavior.Script.Needs.Names[own.Number - 1]);
        json.WriteStartArray("defaults");
        for (int channel = 0; channel < field.Channels.Length; channel++)
            json.WriteNumberValue(field.DefaultOf(channel));
        json.WriteEndArray();
        json.WriteStartArray("valueNames");
        foreach (string name in ValueNames(engine, info))
            json.WriteStringValue(name);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>From zero up. A field that is named after a kind of name holds those; so do the three listed.</summary>
    private static IEnumerable<string> ValueNames(Engine engine, FieldInfo info)
    {
        NameKind kind = info.Field switch
        {
            Field.PopulationClass => NameKind.Class,
            Field.Task => NameKind.Action,
            Field.Home => NameKind.Zone,
            Field.Clip => NameKind.None, // an edge of the agent's own graph
            _ => info.Type == DataType.I32 && Enum.TryParse($"{info.Field}", out NameKind same) ? same : NameKind.None,
        };
        return kind == NameKind.None ? info.ValueNames
            : (engine.Animation.Library.ShelfOf(kind)?.Names ?? engine.Behavior.Script.Names(kind).Names)
            .Prepend("none");
    }
}
