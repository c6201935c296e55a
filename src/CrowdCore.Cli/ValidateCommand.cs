using System.CommandLine;
using CrowdCore.Cli.Validation;
using CrowdCore.Files;

namespace CrowdCore.Cli;

/// <summary><c>crowdcore validate</c>.</summary>
internal static class ValidateCommand
{
    private const int Failed = 3;

    private static readonly Argument<string[]> Ids = new("id")
    {
        Description = "Checks such as hidac.H2, or a whole set such as hidac. None means all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string?> Json = new("--json") { Description = "A file for the results." };
    private static readonly Option<string?> Html = new("--html") { Description = "A file for a report with plots." };
    private static readonly Option<bool> Quick = new("--quick") { Description = "Only the checks that take seconds." };
    private static readonly Option<bool> List = new("--list") { Description = "Name the checks, and run none." };

    private static readonly Option<int> Seeds = new("--seeds")
    {
        Description = "Runs of each scene. The pass marks are meant for the default.",
        DefaultValueFactory = _ => 20,
    };

    private static readonly Option<string?> Data = new("--data")
    {
        Description = "A folder with points to draw in empirical/, and recordings in juelich/, eth-ucy/ and mocap/.",
    };

    public static Command Create()
    {
        var command = new Command(
            "validate", $"Check the models against published results. Exits with {Failed} if any fails.")
        {
            Ids, Json, Html, Quick, List, Seeds, Data, SharedOptions.Workers,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult arguments)
    {
        Check[] checks = Choose(arguments.GetValue(Ids) ?? [], arguments.GetValue(Quick));
        if (arguments.GetValue(List))
        {
            Array.ForEach(checks, check => Console.WriteLine($"{check.Id,-30} {check.Claim}"));
            return 0;
        }
        Require.InRange(arguments.GetValue(Seeds), 1, 10_000, Seeds.Name);
        Require.InRange(arguments.GetValue(SharedOptions.Workers), 0, Limits.Workers, "--workers");
        if (arguments.GetValue(Data) is null && checks.All(check => check.NeedsData))
            throw Require.Invalid($"{checks[0].Id} needs the recordings; give {Data.Name}");
        (string? json, string? html) = (arguments.GetValue(Json), arguments.GetValue(Html));
        foreach (string path in new[] { json, html }.OfType<string>())
            SharedOptions.RequireWritable(path);
        var lab = new Lab(
            arguments.GetValue(Seeds), arguments.GetValue(SharedOptions.Workers),
            LabPoints.Read(arguments.GetValue(Data)));
        var results = new List<Result>();
        foreach (Check check in checks)
        {
            if (check.NeedsData && lab.Points.Folder is null)
            {
                Console.WriteLine($"skip  {check.Id}: it needs the recordings; give {Data.Name}.");
                continue;
            }
            results.Add(new Result(check, check.Run(lab)));
            Console.Write(TextReport.Rows(results[^1]));
        }
        Console.WriteLine(
            $"{results.Count(result => result.Passed)} of {results.Count} checks passed, on {lab.Seeds} seeds.");
        if (json is not null)
            AtomicFile.Write(json, file => TextReport.WriteJson(file, results, lab.Seeds));
        if (html is not null)
            AtomicFile.Write(html, file => HtmlReport.Write(file, results, lab.Seeds));
        return results.All(result => result.Passed) ? 0 : Failed;
    }

    private static Check[] Choose(string[] ids, bool quickOnly)
    {
        Check[] all = [.. HidacWalking.Checks, .. HidacCrowds.Checks, .. HidacPanic.Checks];
        all = [.. all.OrderBy(check => int.Parse(check.Id["hidac.H".Length..], provider: null)), .. Calibration.Checks,
            .. EscapePanic.Checks,
            .. ProxyScenes.Checks, .. RightOfWayTrials.Checks, .. WayportalLevels.Checks, .. DensityFilterFlows.Checks,
            .. Tawaf.Checks, .. PedvoDefaults.Checks, .. JuelichReruns.Checks,
            .. MacesCrowds.Checks.Concat(MacesScenes.Checks).OrderBy(check => check.Id.TrimEnd('a', 'b').Length)
                .ThenBy(check => check.Id, StringComparer.Ordinal),
            .. Pmfserv.Checks, .. Personalities.Checks, .. Emotions.Checks,
            .. UniversityChecks.Checks.Concat(NeedChecks.Checks).Concat(ActionChecks.Checks)
                .OrderBy(check => check.Id.Length).ThenBy(check => check.Id, StringComparer.Ordinal),
            .. SituationScenes.Checks.Concat(SituationCosts.Checks).Append(CityChecks.Life)
                .OrderBy(check => check.Id, StringComparer.Ordinal),
            .. GaitChecks.Checks, .. TreeChecks.Checks, .. SynthesisChecks.Checks, CityChecks.Costs,
            .. Rimea.Checks, .. Imo.Checks, .. Forecasts.Checks];
        if (ids.FirstOrDefault(id => !all.Any(check => check.IsNamedBy(id))) is { } unknown)
            throw Require.Invalid($"there is no check \"{unknown}\"; --list names them");
        Check[] chosen =
            [.. all.Where(check => (ids.Length == 0 || ids.Any(check.IsNamedBy)) && (check.IsQuick || !quickOnly))];
        return chosen.Length > 0 ? chosen : throw Require.Invalid("none of those checks is a quick one");
    }
}
