using System.Diagnostics;
using CrowdCore.Files;

namespace CrowdCore.Cli;

/// <summary>Watches a world being stepped, and writes the three files that describe a run.</summary>
internal sealed class RunReport(World world, string name, string folder, PlaybackOptions playback)
{
    private readonly RunSummary _summary = new(world);
    private readonly string _folder = CreateFolder(folder);

    /// <summary>Returns false if the run was interrupted; the files then hold the part that was run.</summary>
    public bool Write(int frameSteps, long steps, bool stopWhenFinished, Action step)
    {
        world.StartPlayback(playback);
        bool whole = false;
        AtomicFile.Write(Path.Combine(_folder, "trajectories.txt"), stream =>
        {
            var trajectories = new TrajectoryWriter(stream, world, frameSteps);
            trajectories.WriteFrameIfDue();
            whole = Terminal.WithProgress(name, () =>
            {
                if (_summary.Steps >= steps || (stopWhenFinished && _summary.IsFinished))
                    return null;
                long start = Stopwatch.GetTimestamp();
                step();
                _summary.AfterStep(Stopwatch.GetElapsedTime(start));
                trajectories.WriteFrameIfDue();
                return Math.Max((double)_summary.Steps / steps, stopWhenFinished ? _summary.FinishedShare : 0);
            });
        });
        world.WritePlayback(Path.Combine(_folder, "playback.html"), name);
        string ending = !whole ? "interrupted" : _summary.IsFinished ? "finished" : "time_up";
        AtomicFile.Write(Path.Combine(_folder, "summary.json"), stream => _summary.WriteJson(stream, name, ending));
        Console.WriteLine($"{Terminal.Plain(name)}: {_summary}");
        Console.WriteLine($"Open {Path.Combine(_folder, "playback.html")} to watch it.");
        return whole;
    }

    public static string CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return folder;
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            throw new CrowdCoreException(Status.Io, $"cannot make the folder {folder}: {InputFile.Cause(error)}");
        }
    }
}
