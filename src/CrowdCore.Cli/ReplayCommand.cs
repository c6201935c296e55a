using System.CommandLine;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore replay</c>.</summary>
internal static class ReplayCommand
{
    private const int Diverged = 3;

    private static readonly Argument<string> RecordingPath = new("recording") { Description = "A recording." };
    private static readonly Option<long> From = new("--from") { Description = "Steps into the recording to start at." };
    private static readonly Option<long?> To = new("--to") { Description = "Steps into the recording to stop at." };
    private static readonly Option<string?> Folder = new("--out", "-o") { Description = SharedOptions.FolderText };

    public static Command Create()
    {
        var command = new Command("replay", $"Play a recording and check it. Exits with {Diverged} if the run differs.")
        {
            RecordingPath, From, To, Folder, SharedOptions.Save, SharedOptions.Workers,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult arguments)
    {
        using var replay = new Replay(
            arguments.GetRequiredValue(RecordingPath),
            new WorldOptions { Workers = arguments.GetValue(SharedOptions.Workers), Log = Terminal.Log });
        (long from, long to) = (arguments.GetValue(From), arguments.GetValue(To) ?? replay.Length);
        Require.InRange(from, 0, replay.Length, From.Name);
        Require.InRange(to, from, replay.Length, To.Name);
        replay.Seek(from);
        string name = Path.GetFileNameWithoutExtension(arguments.GetRequiredValue(RecordingPath));
        bool whole = arguments.GetValue(Folder) is { } folder
            ? new RunReport(replay.World, name, folder, new PlaybackOptions())
            .Write(1, to - from, stopWhenFinished: false, () => replay.Advance())
            : Terminal.WithProgress(name, () =>
            {
                if (replay.Position == to)
                    return null;
                replay.Advance();
                return (double)(replay.Position - from) / (to - from);
            });
        if (arguments.GetValue(SharedOptions.Save) is { } path)
            replay.World.SaveFile(path);
        Report(replay, from);
        return !whole ? Terminal.Interrupted : replay.Divergence is null ? 0 : Diverged;
    }

    private static void Report(Replay replay, long from)
    {
        Console.WriteLine($"Played from {from} to {replay.Position} of {replay.Length} steps; "
            + $"the state hash is {replay.World.StateHash():x16}.");
        if (replay.IsCutShort)
            Console.WriteLine("The recording breaks off there, as after a crash.");
        if (replay.Divergence is not { } divergence)
        {
            Console.WriteLine($"All {replay.Cursor.Checks} checks on the way matched.");
            return;
        }
        string what = divergence.Cause == "" ? string.Join(", ", divergence.Columns)
            : $"a refused call: {divergence.Cause}";
        Console.WriteLine($"It first differs at step {divergence.Step} ({divergence.Position} into the recording), "
            + $"in {Terminal.Plain(what)}.");
        string release = Terminal.Plain(replay.Cursor.Release);
        if (release != Snapshots.SnapshotWriter.Release)
            Console.WriteLine($"It was recorded by release {release}; only that one is bound to match.");
    }
}
