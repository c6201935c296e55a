using CrowdCore.Cli.Tracks;
using CrowdCore.Numerics;
using CrowdCore.Prediction;
using static CrowdCore.Cli.Validation.Figure;

namespace CrowdCore.Cli.Validation;

/// <summary>Prediction on ETH and UCY. Means give the five scenes equal weight.</summary>
internal static class Forecasts
{
    private static readonly Sensor Noisy = new(Interval: 0.1, Noise: 0.05);

    public static Check[] Checks =>
    [
        OnData("accuracy", "On scenes left out of the fit, errors are well below constant velocity's.", Accuracy),
        OnData("collisions", "Predicted people collide a fifth as often as under constant velocity.", Collide),
        OnData("ellipses", "The 90% ellipses hold 85 to 95% of true positions.", Ellipses),
        OnData("noise", "With noisy, patchy or young tracks, it beats the best straight line.", Noise),
        OnData("risk", "A ghost robot meets people as often as its risk says.", Risk),
        OnData("parts", "The fitted model, what it sees of others, and avoidance each contribute.", Contributions),
        .. PlannedForecasts.Checks,
    ];

    public static Check OnData(string name, string claim, Func<HeldOut, Figure[]> run) =>
        new($"prediction.{name}", claim, lab => new Findings(run(HeldOut.Of(lab)))) { NeedsData = true };

    public static Figure[] Both(string name, Errors errors) =>
        [Noted($"{name}: ADE, m", errors.Average), Noted($"{name}: FDE, m", errors.Final)];

    private static Errors Mean(this Score[] scores, Func<Score, Errors> errors) =>
        scores.Select(errors).Aggregate((a, b) => a + b) / scores.Length;

    private static Collisions Total(this Score[] scores, Func<Score, Collisions> collisions) =>
        scores.Select(collisions).Aggregate((a, b) => a + b);

    private static Figure[] Accuracy(HeldOut data)
    {
        (Errors one, Errors best) = (data.Plain.Mean(score => score.Likeliest), data.Plain.Mean(score => score.Best));
        Errors constant = data.Plain.Mean(score => score.Constant);
        return
        [
            AtMost("one prediction: ADE, m", one.Average, 0.5), AtMost("one prediction: FDE, m", one.Final, 1.05),
            AtMost("best of 20: ADE, m", best.Average, 0.22), AtMost("best of 20: FDE, m", best.Final, 0.38),

            // These show that the windows are those of the published protocol.
            Near("samples", data.Plain.Sum(score => score.Samples), 34_161, 0),
            Near("constant velocity: ADE, m", constant.Average, 0.534, 0.001),
            Near("constant velocity: FDE, m", constant.Final, 1.148, 0.001),
            .. Both("best of 5", data.Scores(alternatives: 5).Mean(score => score.Best)),
            .. HeldOut.Names.Zip(data.Plain, (name, score) =>
                Both($"{name}, one", score.Likeliest).Concat(Both($"{name}, best of 20", score.Best)))
                .SelectMany(four => four),
        ];
    }

    private static Figure[] Collide(HeldOut data)
    {
        (Collisions ours, Collisions constant) =
            (data.Plain.Total(score => score.Predicted), data.Plain.Total(score => score.UnderConstant));
        Collisions recorded = data.Plain.Total(score => score.Recorded);
        return
        [
            AtMost("within 0.2 m, over constant velocity's", (double)ours.Hard / constant.Hard, 0.2),
            AtMost("within 0.4 m, over constant velocity's", (double)ours.Soft / constant.Soft, 0.2),
            Noted("pairs within 0.2 m: predicted", ours.Hard),
            Noted("pairs within 0.2 m: constant velocity", constant.Hard),
            Noted("pairs within 0.2 m: recorded", recorded.Hard), Noted("pairs within 0.4 m: predicted", ours.Soft),
            Noted("pairs within 0.4 m: constant velocity", constant.Soft),
            Noted("pairs within 0.4 m: recorded", recorded.Soft),
        ];
    }

    private static Figure[] Ellipses(HeldOut data) =>
    [
        Between("held, mean of the scenes", data.Plain.Average(score => score.Coverage), 0.85, 0.95),
        Between(
            "held, of all samples",
            data.Plain.Sum(score => score.Coverage * score.Samples) / data.Plain.Sum(score => score.Samples),
            0.85, 0.95),
        .. HeldOut.Names.Zip(data.Plain, (name, score) => Noted($"held in {name}", score.Coverage)),
    ];

    private static Figure[] Noise(HeldOut data)
    {
        (string Name, Sensor Sensor, double Mark)[] cases =
        [
            ("10 Hz, 5 cm", Noisy, 0.9), ("uneven, 30% lost", Noisy with { Unevenness = 0.5, Misses = 0.3 }, 0.9),
            ("two samples", new Sensor(History: 0.4), 1), ("two at 10 Hz, 5 cm", Noisy with { History = 0.1 }, 1),
            ("one sample", new Sensor(History: 0), 1),
        ];
        return [.. cases.SelectMany(each =>
        {
            Score[] scores = data.Scores(each.Sensor);
            (Errors ours, Errors line) = (scores.Mean(score => score.Likeliest), scores.Mean(score => score.Fitted));
            return (Figure[])
            [
                // From one sample, nothing can do much better than standing still.
                each.Sensor.History > 0
                    ? Below($"{each.Name}: ADE over the best line's", ours.Average / line.Average, each.Mark)
                    : Noted($"{each.Name}: ADE over the best line's", ours.Average / line.Average),
                .. Both(each.Name, ours), .. Both($"{each.Name}, best of 20", scores.Mean(score => score.Best)),
                .. Both($"{each.Name}, best line", line),
                .. Both($"{each.Name}, last step", scores.Mean(score => score.Constant)),
                Noted($"{each.Name}: held by the ellipses", scores.Average(score => score.Coverage)),
            ];
        })];
    }

    private static Figure[] Contributions(HeldOut data)
    {
        (string Name, Score[] Scores)[] cases =
        [
            ("smoother alone", data.Unfitted(radius: 0)), ("smoother and avoidance", data.Unfitted(radius: 0.2)),
            ("own track alone", data.Scores(radius: 0, omitted: Parts.Others)),
            ("no cues from others", data.Scores(omitted: Parts.Others)),
            ("no companions", data.Scores(omitted: Parts.Companions)), ("no flow", data.Scores(omitted: Parts.Flow)),
            ("no encounters", data.Scores(omitted: Parts.Encounters)), ("no avoidance", data.Scores(radius: 0)),
            ("all", data.Plain),
        ];
        double Ade(int nth) => cases[nth].Scores.Mean(score => score.Likeliest).Average;
        return
        [
            Above("ADE saved by the fitted model, m", Ade(1) - Ade(8), 0),
            Above("ADE saved by cues from others, m", Ade(3) - Ade(8), 0),
            Above("collisions saved by avoidance", cases[7].Scores.Total(score => score.Predicted).Hard
                - data.Plain.Total(score => score.Predicted).Hard, 0),
            .. cases.SelectMany((each, nth) => (Figure[])
            [
                .. Both(each.Name, each.Scores.Mean(score => score.Likeliest)),
                .. nth < 2 ? [] : Both($"{each.Name}, best of 20", each.Scores.Mean(score => score.Best)),
                Noted($"{each.Name}: pairs within 0.2 m", each.Scores.Total(score => score.Predicted).Hard),
            ]),
            .. Both("smoother alone, 10 Hz, 5 cm", data.Unfitted(radius: 0, Noisy).Mean(score => score.Likeliest)),
        ];
    }

    /// <summary>Recorded people cannot heed a robot that was never there, so they test the unheeded risk.</summary>
    private static Figure[] Risk(HeldOut data)
    {
        (double Risk, bool Met)[] trials =
            [.. data.Each((predictor, files) => files.SelectMany(file => Ghosts(predictor, file)).ToArray())
                .SelectMany(some => some)];
        double[] edges = [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1];
        return
        [
            Noted("trajectories", trials.Length),
            .. trials.GroupBy(trial => Array.FindIndex(edges, 1, edge => trial.Risk <= edge)).OrderBy(bin => bin.Key)
                .Select(bin => Near(
                    $"met, of {bin.Count()} with risk {edges[bin.Key - 1]} to {edges[bin.Key]}",
                    bin.Share(trial => trial.Met), bin.Average(trial => trial.Risk), 0.1)),
        ];
    }

    /// <summary>Straight runs that start near somebody, among the people whose whole future is recorded.</summary>
    private static IEnumerable<(double Risk, bool Met)> Ghosts(Predictor predictor, Footage footage)
    {
        const double RobotRadius = 0.3, Reach = RobotRadius + 0.2;
        var protocol = new Protocol(Alternatives: 0);
        var outcome = new WhatIfOutcome[1];
        for (int last = 0; last < footage.Frames.Length; last += 2)
        {
            Frame frame = footage.Frames[last];
            Dictionary<ulong, Double2[]> truths = frame.Detections.Select(seen => (seen.Id, (Double2[])
                    [new(seen.X, seen.Y),
                        .. footage.Walks[seen.Id].After(frame.Time, protocol.TimeStep, protocol.Steps)]))
                .Where(each => each.Item2.Length > protocol.Steps).ToDictionary();
            if (truths.Count == 0)
                continue;
            Outlook.From(predictor, [.. footage.Window(last, protocol.History).Select(each =>
                each with { Detections = [.. each.Detections.Where(seen => truths.ContainsKey(seen.Id))] })], protocol);
            var random = new RandomStream(2, RandomPurpose.Fitting, (ulong)last);
            for (int nth = 0; nth < 8; nth++)
            {
                Double2 start = truths.Values.ElementAt((int)(random.Next() * truths.Count))[0] + random.InDisc() * 5;
                Double2 stride = random.InDisc() * (1.5 * protocol.TimeStep);
                Double2[] run = [.. Enumerable.Range(0, protocol.Steps + 1).Select(step => start + stride * step)];
                predictor.WhatIf([.. run.SelectMany(point => new[] { point.X, point.Y })], outcome, RobotRadius);
                yield return (
                    outcome[0].RiskUnheeded, truths.Values.Any(truth => Collisions.Closest(run, truth) < Reach));
            }
        }
    }
}
