using System.CommandLine;
using CrowdCore.Cli.Tracks;

namespace CrowdCore.Cli;

/// <summary>How the commands that read track files are told their layout.</summary>
internal static class TrackOptions
{
    private static readonly Option<string?> Columns = new("--columns")
    {
        Description = "Names for the columns, such as time,id,x,y or id,frame,x,y,z, in place of a header.",
    };

    private static readonly Option<double?> FrameRate = new("--frame-rate")
    {
        Description = "Frames a second, for a file that counts frames.",
    };

    private static readonly Option<string?> Unit = new("--unit") { Description = "Of x and y: m, cm or mm." };

    public static Command WithTrackOptions(this Command command)
    {
        command.Add(Columns);
        command.Add(FrameRate);
        command.Add(Unit);
        return command;
    }

    /// <summary>Prints how the file was understood, so that a wrong guess shows.</summary>
    public static Footage Read(ParseResult arguments, string path)
    {
        var format = new TrackFormat(
            arguments.GetValue(Columns), arguments.GetValue(FrameRate), arguments.GetValue(Unit));
        Footage footage = TrackFile.Read(path, format, out string reading);
        Console.Error.WriteLine(Terminal.Plain($"{path}: read as {reading}"));
        return footage;
    }
}
