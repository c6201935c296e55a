using System.CommandLine;

namespace CrowdCore.Cli;

/// <summary>Options that mean the same in each command.</summary>
internal static class SharedOptions
{
    public const string FolderText = "The folder for summary.json, trajectories.txt and playback.html.";

    public static Option<int> Workers { get; } = new("--workers")
    {
        Description = "Threads; 0 for one per processor. Results do not depend on it.",
    };

    public static Option<string?> Save { get; } = new("--save") { Description = "A file for a snapshot of the end." };

    /// <summary>Refuses a path now, and not after minutes of work.</summary>
    public static void RequireWritable(string path)
    {
        if (path == "" || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new CrowdCoreException(
                Status.Io, $"cannot write {path}: it must name a file in a folder that exists");
    }
}
