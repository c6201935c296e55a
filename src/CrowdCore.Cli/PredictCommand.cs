using System.CommandLine;
using CrowdCore.Cli.Tracks;
using CrowdCore.Files;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore predict</c>.</summary>
internal static class PredictCommand
{
    private static readonly Protocol Usual = new();
    private static readonly Argument<string> Tracks = new("tracks") { Description = "A table of time, id, x and y." };

    private static readonly Option<string?> Folder = new("--out", "-o")
    {
        Description = "A folder for score.json, and for one moment's forecast.json and forecast.svg.",
    };

    private static readonly Option<double?> At = new("--at")
    {
        Description = "That moment, in the file's seconds. The default is the last of those with the most people.",
    };

    private static readonly Option<double> TimeStep = WithDefault("--time-step", "Seconds a step.", Usual.TimeStep);
    private static readonly Option<int> Steps = WithDefault("--steps", "Steps to predict.", Usual.Steps);
    private static readonly Option<int> Samples = WithDefault("--samples", "Alternative paths.", Usual.Alternatives);
    private static readonly Option<double> History = WithDefault("--history", "Seconds to look back.", Usual.History);
    private static readonly Option<double> Radius = WithDefault("--radius", "Of a body, m.", 0.2);
    private static readonly Option<double> Noise = WithDefault("--noise", "The tracker's, m; 0 to estimate it.", 0.0);
    private static readonly Option<string?> Plan = new("--plan") { Description = "A floor: .wkt, .map, .nav or .obj." };
    private static readonly Option<string?> Model = new("--model") { Description = "A file from crowdcore fit." };

    private static readonly Option<string[]> Destinations = new("--destination")
    {
        Description = "X,Y of a place that people make for, in metres. Repeat it for each.",
    };

    public static Command Create()
    {
        Command command = new Command("predict", "Predict the people in a track file, and score that against the file.")
        {
            Tracks, Folder, At, TimeStep, Steps, Samples, History, Radius, Noise, Plan, Destinations, Model,
        }.WithTrackOptions();
        command.SetAction(Run);
        return command;
    }

    private static Option<T> WithDefault<T>(string name, string description, T value) =>
        new(name) { Description = description, DefaultValueFactory = _ => value };

    private static int Run(ParseResult arguments)
    {
        var protocol = new Protocol(
            arguments.GetValue(TimeStep), arguments.GetValue(Steps), arguments.GetValue(Samples),
            arguments.GetValue(History));
        Require.InRange(protocol.History, 0, 600, History.Name);
        using var world = new World(new WorldOptions { Log = Terminal.Log });
        if (arguments.GetValue(Plan) is { } plan)
            world.LoadGeometry(plan);
        using var predictor = new Predictor(new PredictorOptions
        {
            Noise = arguments.GetValue(Noise),
            Radius = arguments.GetValue(Radius),
            Model = arguments.GetValue(Model),
        });
        predictor.SetFloor(world);
        predictor.SetDestinations(Array.ConvertAll(arguments.GetValue(Destinations) ?? [], ParsePoint));
        string path = arguments.GetRequiredValue(Tracks);
        Footage footage = TrackOptions.Read(arguments, path);
        ArraySegment<Frame> window = footage.Window(Moment(footage, arguments.GetValue(At)), protocol.History);
        var shown = new Showing(footage, window, protocol, Outlook.From(predictor, window, protocol));
        string? folder = arguments.GetValue(Folder) is { } given ? RunReport.CreateFolder(given) : null;
        if (folder is not null)
        {
            AtomicFile.Write(Path.Combine(folder, "forecast.json"), file => ForecastReport.WriteJson(file, shown));
            AtomicFile.Write(
                Path.Combine(folder, "forecast.svg"),
                file => ForecastPicture.Write(file, Path.GetFileName(path), shown, world, predictor));
        }
        Score score = new Score(protocol).Add(predictor, footage);
        Console.Write(ForecastReport.Table(footage, protocol, score));
        if (folder is not null)
            AtomicFile.Write(Path.Combine(folder, "score.json"), file => ForecastReport.WriteJson(file, score));
        return 0;
    }

    private static Point ParsePoint(string text) => TableRow.Split(text, ',') is { Cells.Length: 2, Numbers: 2 } row
        ? new Point(row.Number(0, "x"), row.Number(1, "y"))
        : throw Require.Invalid($"{Destinations.Name} is \"{text}\"; it must be two numbers, as in 3.5,10");

    private static int Moment(Footage footage, double? time)
    {
        if (time is not { } given)
            return footage.Frames.Index().Reverse().MaxBy(frame => frame.Item.Detections.Length).Index;
        Require.InRange(given, footage.Frames[0].Time, footage.Frames[^1].Time, At.Name);
        return Array.FindLastIndex(footage.Frames, frame => frame.Time <= given + Walk.Instant);
    }
}
