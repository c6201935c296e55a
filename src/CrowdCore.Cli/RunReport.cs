using System.Diagnostics;
using CrowdCore.Files;

namespace CrowdCore.Cli;

/// <summary>Watches a world being stepped, and writes the three files that describe a run.</summary>
internal sealed class RunReport(World world, string name, string folder)
{
    private readonly RunSummary _summary = new(world);

    /// <summary>Returns false if the run was interrupted; the files then hold the part that was run.</summary>
    public bool Write(int frameSteps, long lastStep, bool stopWhenFinished, Action step)
    {
        CreateFolder();
        world.StartPlayback();
        bool whole = false;
        AtomicFile.Write(Path.Combine(folder, "trajectories.txt"), stream =>
        {
            var trajectories = new TrajectoryWriter(stream, world, frameSteps);
            trajectories.WriteFrameIfDue();
            whole = Terminal.WithProgress(name, () =>
            {
                if (world.StepCount >= lastStep || (stopWhenFinished && _summary.IsFinished))
                    return null;
                long start = Stopwatch.GetTimestamp();
                step();
                _summary.AfterStep(Stopwatch.GetElapsedTime(start));
                trajectories.WriteFrameIfDue();
                return Math.Max((double)world.StepCount / lastStep, stopWhenFinished ? _summary.FinishedShare : 0);
            });
        });
        world.WritePlayback(Path.Combine(folder, "playback.html"), name);
        string ending = !whole ? "interrupted" : _summary.IsFinished ? "finished" : "time_up";
        AtomicFile.Write(Path.Combine(folder, "summary.json"), stream => _summary.WriteJson(stream, name, ending));
        Console.WriteLine($"{Terminal.Plain(name)}: {_summary}");
        Console.WriteLine($"Open {Path.Combine(folder, "playback.html")} to watch it.");
        return whole;
    }

    private void CreateFolder()
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw new CrowdCoreException(ErrorCode.Io, $"cannot make the folder {folder}: {InputFile.Cause(error)}");
        }
    }
}
