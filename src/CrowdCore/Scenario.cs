using CrowdCore.Files;
using CrowdCore.Json;
using CrowdCore.Scenarios;

namespace CrowdCore;

/// <summary>A world described in JSON. It can make any number of identical worlds.</summary>
public sealed class Scenario
{
    /// <summary>The newest version of the format that this release reads.</summary>
    public const int FormatVersion = 1;

    private readonly JsonPart _root;
    private readonly string _folder;

    private Scenario(string text, string? path)
    {
        _folder = path is null ? "" : Path.GetDirectoryName(path) ?? "";
        _root = JsonPart.Parse(text, path ?? "the scenario");
        RequireKnown(_root["version"]);
        _root.AllowOnly(
            ["$schema", "version", "name", "time_step", "seed", "duration", "frame_steps", "planning_budget",
                "synthesis_budget", "doorway_width", "playback", .. WorldBuilder.Sections]);
        Name = _root.Find("name")?.Text() ?? Path.GetFileNameWithoutExtension(path) ?? "";
        Duration = _root.Find("duration")?.Number(0, 1e9) ?? 600;
        FrameSteps = (int)(_root.Find("frame_steps")?.Whole(1, int.MaxValue) ?? 1);
        Playback = ReadPlayback(_root.Find("playback"));
        Options = new WorldOptions
        {
            TimeStep = _root.Find("time_step")?.Number(0.001, 1) ?? 0.1,
            Seed = _root.Find("seed")?.Unsigned() ?? 0,
        };
    }

    /// <summary>The scenario's own name, or else its file's.</summary>
    public string Name { get; }

    /// <summary>The most seconds that it asks to be run for.</summary>
    public double Duration { get; }

    /// <summary>The steps that it asks for between two frames of written trajectories.</summary>
    public int FrameSteps { get; }

    /// <summary>What it asks of a playback.</summary>
    public PlaybackOptions Playback { get; }

    /// <summary>Its time step and seed.</summary>
    public WorldOptions Options { get; }

    /// <summary>Reads a file.</summary>
    public static Scenario Load(string path) => new(TextFile.Read(path), path);

    /// <summary>Reads JSON text. Other files are found relative to <paramref name="path"/>, if there is one.</summary>
    public static Scenario Parse(string text, string? path = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new Scenario(text, path);
    }

    /// <summary>Builds the world, with <see cref="Options"/> or with a changed copy of them.</summary>
    public World CreateWorld(WorldOptions? options = null)
    {
        var world = new World(options ?? Options);
        try
        {
            new WorldBuilder(world, _folder, options?.Log).Build(_root);
            return world;
        }
        catch
        {
            world.Dispose();
            throw;
        }
    }

    internal static void RequireKnown(JsonPart version)
    {
        if (version.Whole(1, int.MaxValue) is > FormatVersion and var newer)
            throw version.Refusal($"is {newer}, but this release reads up to {FormatVersion}; upgrade CrowdCore");
    }

    private static PlaybackOptions ReadPlayback(JsonPart? given)
    {
        var usual = new PlaybackOptions();
        given?.AllowOnly("frame_interval", "max_bytes");
        return new PlaybackOptions
        {
            FrameInterval =
                given?.Find("frame_interval")?.Number(0, PlaybackOptions.LongestFrameInterval) ?? usual.FrameInterval,
            MaxBytes = (int?)given?.Find("max_bytes")?.Whole(PlaybackOptions.LeastBytes, PlaybackOptions.MostBytes)
                ?? usual.MaxBytes,
        };
    }
}
