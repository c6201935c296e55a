using System.CommandLine;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore run</c>.</summary>
internal static class RunCommand
{
    private static readonly Argument<string> ScenarioPath = new("scenario") { Description = "A scenario file." };
    private static readonly Option<ulong?> Seed = new("--seed") { Description = "In place of the scenario's seed." };

    private static readonly Option<string> Folder = new("--out", "-o")
    {
        Description = SharedOptions.FolderText,
        Required = true,
    };

    private static readonly Option<double?> Duration = new("--duration")
    {
        Description = "The most seconds to simulate, in place of the scenario's.",
    };

    private static readonly Option<string?> Record = new("--record") { Description = "A file for a recording." };

    private static readonly Option<int?> FrameSteps = new("--frame-steps")
    {
        Description = "Steps from one frame of trajectories.txt to the next, in place of the scenario's.",
    };

    private static readonly Option<double?> PlaybackInterval = new("--playback-interval")
    {
        Description = "Seconds between the frames of playback.html before any thinning, in place of the scenario's.",
    };

    private static readonly Option<int?> PlaybackBytes = new("--playback-max-bytes")
    {
        Description = "The size that playback.html is thinned to, in place of the scenario's.",
    };

    private static readonly Option<int?> Runs = new("--runs")
    {
        Description = "Run this many seeds in a row, several at once, and write only runs.json and runs.html.",
    };

    private static readonly Option<int> Bvh = new("--bvh")
    {
        Description = "Write the poses of this many animated agents, as agent_1.bvh and so on.",
    };

    public static Command Create()
    {
        var command = new Command("run", "Simulate a scenario until everybody has finished or its time is up.")
        {
            ScenarioPath, Folder, Seed, Runs, Duration, FrameSteps, PlaybackInterval, PlaybackBytes, Record, Bvh,
            SharedOptions.Save, SharedOptions.Workers,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult arguments)
    {
        var scenario = Scenario.Load(arguments.GetRequiredValue(ScenarioPath));
        double duration = arguments.GetValue(Duration) ?? scenario.Duration;
        Require.InRange(duration, 0, 1e9, Duration.Name);
        int frameSteps = arguments.GetValue(FrameSteps) ?? scenario.FrameSteps;
        Require.InRange(frameSteps, 1, int.MaxValue, FrameSteps.Name);
        Require.InRange(arguments.GetValue(Bvh), 0, BvhExport.MostAgents, Bvh.Name);
        var playback = new PlaybackOptions
        {
            FrameInterval = arguments.GetValue(PlaybackInterval) ?? scenario.Playback.FrameInterval,
            MaxBytes = arguments.GetValue(PlaybackBytes) ?? scenario.Playback.MaxBytes,
        };
        playback.Validate(PlaybackInterval.Name, PlaybackBytes.Name);
        long steps = (long)Math.Ceiling(duration / scenario.Options.TimeStep - 1e-6);
        ulong seed = arguments.GetValue(Seed) ?? scenario.Options.Seed;
        if (arguments.GetValue(Runs) is { } runs)
            return Repeat(arguments, scenario, seed, runs, steps);
        using World world = scenario.CreateWorld(scenario.Options with
        {
            Seed = seed,
            Workers = arguments.GetValue(SharedOptions.Workers),
            Log = Terminal.Log,
        });
        RunGauges.AddUsual(world);
        var report = new RunReport(world, scenario.Name, arguments.GetRequiredValue(Folder), playback);
        if (arguments.GetValue(Record) is { } recording)
            world.StartRecording(recording);
        var poses = new BvhExport(world, arguments.GetValue(Bvh));
        bool whole = report.Write(frameSteps, steps, stopWhenFinished: true, () =>
        {
            world.Step();
            poses.AfterStep();
        });
        poses.Write(arguments.GetRequiredValue(Folder));
        if (arguments.GetValue(SharedOptions.Save) is { } snapshot)
            world.SaveFile(snapshot);
        if (arguments.GetValue(Record) is not null)
            world.StopRecording();
        return whole ? 0 : Terminal.Interrupted;
    }

    private static int Repeat(ParseResult arguments, Scenario scenario, ulong seed, int runs, long steps)
    {
        Require.InRange(runs, 1, RepeatedRuns.MostRuns, Runs.Name);
        Require.InRange(arguments.GetValue(SharedOptions.Workers), 0, Limits.Workers, SharedOptions.Workers.Name);
        Option[] forOneRun = [Record, SharedOptions.Save, FrameSteps, PlaybackInterval, PlaybackBytes, Bvh];
        if (Array.Find(forOneRun, option => arguments.GetResult(option) is { Implicit: false }) is { } single)
            throw Require.Invalid(
                $"{single.Name} is for one run; leave out {Runs.Name}, and choose that with {Seed.Name}");
        return new RepeatedRuns(scenario, seed, runs, steps)
            .Write(arguments.GetRequiredValue(Folder), arguments.GetValue(SharedOptions.Workers)) ? 0
            : Terminal.Interrupted;
    }
}
