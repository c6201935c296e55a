using System.CommandLine;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore run</c>.</summary>
internal static class RunCommand
{
    private const int Interrupted = 130;

    private static readonly Argument<string> ScenarioPath = new("scenario") { Description = "A scenario file." };
    private static readonly Option<ulong?> Seed = new("--seed") { Description = "In place of the scenario's seed." };

    private static readonly Option<string> Folder = new("--out", "-o")
    {
        Description = "The folder for summary.json, trajectories.txt and playback.html.",
        Required = true,
    };

    private static readonly Option<double?> Duration = new("--duration")
    {
        Description = "The most seconds to simulate, in place of the scenario's.",
    };

    private static readonly Option<int> Workers = new("--workers")
    {
        Description = "Threads; 0 for one per processor. Results do not depend on it.",
    };

    private static readonly Option<int> FrameSteps = new("--frame-steps")
    {
        Description = "Steps from one frame of trajectories.txt to the next.",
        DefaultValueFactory = _ => 1,
    };

    public static Command Create()
    {
        var command = new Command("run", "Simulate a scenario until everybody has finished or its time is up.")
        {
            ScenarioPath, Folder, Seed, Duration, Workers, FrameSteps,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult arguments)
    {
        var scenario = Scenario.Load(arguments.GetRequiredValue(ScenarioPath));
        double duration = arguments.GetValue(Duration) ?? scenario.Duration;
        Require.InRange(duration, 0, 1e9, Duration.Name);
        Require.InRange(arguments.GetValue(FrameSteps), 1, int.MaxValue, FrameSteps.Name);
        using World world = scenario.CreateWorld(scenario.Options with
        {
            Seed = arguments.GetValue(Seed) ?? scenario.Options.Seed,
            Workers = arguments.GetValue(Workers),
            Log = Terminal.Log,
        });
        long lastStep = (long)Math.Ceiling(duration / world.TimeStep - 1e-6);
        var report = new RunReport(world, scenario.Name, arguments.GetRequiredValue(Folder));
        bool whole = report.Write(arguments.GetValue(FrameSteps), lastStep, stopWhenFinished: true, () => world.Step());
        return whole ? 0 : Interrupted;
    }
}
