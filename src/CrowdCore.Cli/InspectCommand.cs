using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrowdCore.Files;
using CrowdCore.Snapshots;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore inspect</c>.</summary>
internal static class InspectCommand
{
    private static readonly Argument<string> FilePath = new("file") { Description = "A snapshot or a recording." };
    private static readonly Option<bool> Json = new("--json") { Description = "Print JSON." };

    public static Command Create()
    {
        var command =
            new Command("inspect", "Check a snapshot or a recording, and say what it holds.") { FilePath, Json };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(FilePath);
        JsonObject facts = IsRecording(path) ? OfRecording(path) : OfSnapshot(path);
        if (arguments.GetValue(Json))
        {
            Console.WriteLine(facts.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
            return;
        }
        foreach ((string key, JsonNode? value) in facts)
            Console.WriteLine(
                $"{key,-15} {Terminal.Plain(value is JsonArray list ? string.Join(", ", list) : $"{value}")}");
    }

    private static bool IsRecording(string path)
    {
        using FileStream file = InputFile.Open(path);
        Span<byte> start = stackalloc byte[RecordFile.Magic.Length];
        return file.CanSeek && start[..file.ReadAtLeast(start, start.Length, false)].SequenceEqual(RecordFile.Magic);
    }

    private static JsonObject OfRecording(string path)
    {
        using var replay = new Replay(path);
        return WithWorld(replay.World, new JsonObject
        {
            ["kind"] = "recording",
            ["format_version"] = replay.Cursor.FormatVersion,
            ["release"] = replay.Cursor.Release,
            ["length"] = replay.Length,
            ["calls"] = replay.Cursor.Calls,
            ["key_frames"] = replay.Cursor.KeyFrames,
            ["is_cut_short"] = replay.IsCutShort,
        });
    }

    private static JsonObject OfSnapshot(string path)
    {
        byte[] bytes = InputFile.Read(path, SnapshotSeal.MaxBytes);
        try
        {
            var summary = SnapshotSummary.Of(bytes);
            var facts = new JsonObject
            {
                ["kind"] = summary.Kind == SnapshotKind.Full ? "snapshot" : "light_snapshot",
                ["format_version"] = summary.FormatVersion,
                ["release"] = summary.Release,
                ["columns"] = new JsonArray([.. summary.Columns.Select(name => JsonValue.Create(name))]),
                ["time_step"] = summary.TimeStep,
                ["seed"] = summary.Seed,
                ["step"] = summary.StepCount,
                ["agents"] = summary.AgentCount,
            };
            using World? world = summary.Kind == SnapshotKind.Full ? World.Load(bytes) : null;
            return world is null ? facts : WithWorld(world, facts);
        }
        catch (CrowdCoreException refusal)
        {
            throw refusal.At(path);
        }
    }

    private static JsonObject WithWorld(World world, JsonObject facts)
    {
        (facts["time_step"], facts["seed"], facts["step"]) = (world.TimeStep, world.Seed, world.StepCount);
        facts["agents"] = world.AgentCount;
        facts["shapes"] = world.Engine.Terrain.Shapes.Count;
        facts["exits"] = world.ListExits().Count;
        facts["sources"] = world.Engine.Sources.All.Count;
        facts["state_hash"] = $"{world.StateHash():x16}";
        return facts;
    }
}
