using System.CommandLine;
using CrowdCore.Cli.Tracks;
using CrowdCore.Prediction;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore fit</c>.</summary>
internal static class FitCommand
{
    private static readonly Argument<string[]> Files = new("tracks")
    {
        Description = "Files of tracks, as crowdcore predict reads them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Model =
        new("--out", "-o") { Description = "The model's file.", Required = true };
    private static readonly Option<ulong> Seed = new("--seed") { Description = "Keys every random choice." };

    private static readonly Option<int> Rounds = new("--rounds")
    {
        Description = $"Each draws {Examples.Count} examples.",
        DefaultValueFactory = _ => Fitter.UsualRounds,
    };

    public static Command Create()
    {
        Command command = new Command("fit", "Fit a model for prediction to recorded tracks.")
        {
            Files, Model, Rounds, Seed,
        }.WithTrackOptions();
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(Model);
        Require.InRange(arguments.GetValue(Rounds), 1, 100_000, Rounds.Name);
        SharedOptions.RequireWritable(path);
        using var fitter = new Fitter(
            [.. arguments.GetRequiredValue(Files).Select(file => TrackOptions.Read(arguments, file))],
            arguments.GetValue(Rounds), arguments.GetValue(Seed));
        if (!Terminal.WithProgress("Fitting", fitter.Advance))
            return Terminal.Interrupted;
        ModelFile.Write(path, fitter.Weights);
        Console.WriteLine(Terminal.Plain($"Wrote {path}."));
        return 0;
    }
}
