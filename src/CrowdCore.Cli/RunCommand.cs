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

    public static Command Create()
    {
        var command = new Command("run", "Simulate a scenario until everybody has finished or its time is up.")
        {
            ScenarioPath, Folder, Seed, Duration, FrameSteps, Record, SharedOptions.Save, SharedOptions.Workers,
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
        using World world = scenario.CreateWorld(scenario.Options with
        {
            Seed = arguments.GetValue(Seed) ?? scenario.Options.Seed,
            Workers = arguments.GetValue(SharedOptions.Workers),
            Log = Terminal.Log,
        });
        long steps = (long)Math.Ceiling(duration / world.TimeStep - 1e-6);
        RunGauges.AddUsual(world);
        var report = new RunReport(world, scenario.Name, arguments.GetRequiredValue(Folder));
        if (arguments.GetValue(Record) is { } recording)
            world.StartRecording(recording);
        bool whole = report.Write(frameSteps, steps, stopWhenFinished: true, () => world.Step());
        if (arguments.GetValue(SharedOptions.Save) is { } snapshot)
            world.SaveFile(snapshot);
        if (arguments.GetValue(Record) is not null)
            world.StopRecording();
        return whole ? 0 : Terminal.Interrupted;
    }
}
