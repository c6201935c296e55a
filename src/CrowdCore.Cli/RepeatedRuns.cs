using System.Text.Json;
using CrowdCore.Cli.Validation;
using CrowdCore.Files;

namespace CrowdCore.Cli;

/// <summary>Runs a scenario on several seeds at once, and writes the distribution of the time that it takes.</summary>
internal sealed class RepeatedRuns(Scenario scenario, ulong firstSeed, int count, long steps)
{
    public const int MostRuns = 100_000;

    private readonly Outcome?[] _outcomes = new Outcome?[count];
    private volatile bool _isStopped;
    private int _done;

    /// <summary>Returns false if it was interrupted; the files then hold the runs that had ended.</summary>
    public bool Write(string folder, int workers)
    {
        RunReport.CreateFolder(folder);
        var lab = new Lab(count, workers, LabPoints.Read(null));
        Task all = Task.Run(() =>
            lab.Map([.. Enumerable.Range(0, count)], nth => _outcomes[nth] = Run(firstSeed + (ulong)nth)));
        bool whole =
            Terminal.WithProgress(scenario.Name, () => Task.WaitAny([all], 50) == 0 ? null : (double)_done / count);
        _isStopped = true;
        all.GetAwaiter().GetResult();

        Outcome[] ended = [.. _outcomes.OfType<Outcome>()];
        double[] times = [.. ended.Select(run => run.Time).OfType<double>().Order()];
        (string Name, double? Value)[] statistics = Statistics(times, ended.Length);
        AtomicFile.Write(Path.Combine(folder, "runs.json"), file => WriteJson(file, ended, statistics, whole));
        AtomicFile.Write(Path.Combine(folder, "runs.html"), file => HtmlReport.WriteOne(
            file, scenario.Name, $"{times.Length} of {ended.Length} runs finished. Times are in seconds.", statistics,
            new Plot("time, s", "share of the runs finished", Series.Ours(
                $"seeds from {firstSeed}", times, times.Select((_, nth) => (nth + 1.0) / ended.Length)))));
        Console.WriteLine(
            $"{Terminal.Plain(scenario.Name)}: {times.Length} of {ended.Length} runs finished" + string.Concat(
            statistics.Where(each => each.Value is not null).Select(each => $", {each.Name} {each.Value:0.#} s")));
        Console.WriteLine($"Open {Path.Combine(folder, "runs.html")} to see the distribution.");
        return whole;
    }

    /// <summary>
    /// A run that did not finish counts as longer than all others, so whatever depends on it is unknown.
    /// </summary>
    private static (string, double?)[] Statistics(double[] times, int runs)
    {
        double? Percentile(int percent) =>
            Math.Max((percent * runs + 99) / 100, 1) is var rank && rank <= times.Length ? times[rank - 1] : null;
        bool isComplete = runs > 0 && times.Length == runs;
        return
        [
            ("mean", isComplete ? times.Average() : null),
            ("deviation", isComplete && runs > 1 ? times.Deviation() * Math.Sqrt(runs / (runs - 1.0)) : null),
            ("min", Percentile(0)), ("median", Percentile(50)), ("p95", Percentile(95)), ("max", Percentile(100)),
        ];
    }

    private Outcome? Run(ulong seed)
    {
        if (_isStopped)
            return null;
        try
        {
            using World world = scenario.CreateWorld(scenario.Options with { Seed = seed });
            var summary = new RunSummary(world);
            while (summary.Steps < steps && !summary.IsFinished && !_isStopped)
            {
                world.Step();
                summary.AfterStep(default);
            }
            Interlocked.Increment(ref _done);
            return _isStopped ? null
                : new Outcome(seed, summary.CompletionTime, summary.Agents, summary.Left, world.StateHash());
        }
        catch (CrowdCoreException refusal)
        {
            _isStopped = true;
            throw refusal.At($"seed {seed}");
        }
    }

    private void WriteJson(Stream file, Outcome[] ended, (string Name, double? Value)[] statistics, bool whole)
    {
        using var json = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteString("name", scenario.Name);
        json.WriteBoolean("interrupted", !whole);
        json.WriteNumber("finished", ended.Count(run => run.Time is not null));
        json.WriteStartObject("time");
        Array.ForEach(statistics, each => json.WriteRounded(each.Name, each.Value));
        json.WriteEndObject();
        json.WriteStartArray("runs");
        foreach (Outcome run in ended)
        {
            json.WriteStartObject();
            json.WriteNumber("seed", run.Seed);
            json.WriteRounded("time", run.Time);
            json.WriteNumber("agents", run.Agents);
            json.WriteNumber("remaining", run.Left);
            json.WriteString("state_hash", $"{run.Hash:x16}");
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private sealed record Outcome(ulong Seed, double? Time, long Agents, int Left, ulong Hash);
}
