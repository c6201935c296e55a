using CrowdCore.Numerics;

namespace CrowdCore.Cli.Tracks;

/// <summary>The mean distance from the truth over all steps (ADE), and at the last (FDE), m.</summary>
internal readonly record struct Errors(double Average, double Final)
{
    public static Errors Between(Double2[] path, Double2[] truth)
    {
        double sum = 0;
        for (int step = 0; step < truth.Length; step++)
            sum += (path[step] - truth[step]).Length;
        return new Errors(sum / truth.Length, (path[^1] - truth[^1]).Length);
    }

    public static Errors operator +(Errors a, Errors b) => new(a.Average + b.Average, a.Final + b.Final);

    public static Errors operator /(Errors a, double count) => new(a.Average / count, a.Final / count);

    public override string ToString() => $"{Average:0.000} / {Final:0.000}";
}

/// <summary>Pairs of paths that come within 0.2 m, as the literature counts collisions, and within 0.4 m.</summary>
internal readonly record struct Collisions(int Hard, int Soft)
{
    /// <summary>From the first step on, and between steps as well as at them.</summary>
    public static Collisions Among(IReadOnlyList<Double2[]> paths)
    {
        (int hard, int soft) = (0, 0);
        for (int a = 0; a < paths.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                double least = Closest(paths[a], paths[b]);
                (hard, soft) = (hard + (least < 0.2 ? 1 : 0), soft + (least < 0.4 ? 1 : 0));
            }
        }
        return new Collisions(hard, soft);
    }

    public static double Closest(Double2[] a, Double2[] b)
    {
        double least = (a[0] - b[0]).LengthSquared;
        for (int step = 1; step < a.Length; step++)
            least = Math.Min(
                least, default(Double2).NearestOn(a[step - 1] - b[step - 1], a[step] - b[step]).LengthSquared);
        return Math.Sqrt(least);
    }

    public static Collisions operator +(Collisions a, Collisions b) => new(a.Hard + b.Hard, a.Soft + b.Soft);
}

/// <summary>Slides a window along footage, and compares forecasts with what happened.</summary>
internal sealed class Score(Protocol protocol)
{
    /// <summary>The seconds that constant velocity is also fitted over, so as to give it its best chance.</summary>
    private static readonly double[] FittedSpans = [0.4, 0.6, 0.8, 1.2, 1.6, 2.8];

    private readonly Errors[] _fitted = new Errors[FittedSpans.Length];
    private Errors _likeliest, _best, _constant;
    private long _covered;

    /// <summary>One for each window and each person who is present throughout it.</summary>
    public int Samples { get; private set; }

    public Errors Likeliest => _likeliest / Samples;

    /// <summary>The least of each error among the alternatives.</summary>
    public Errors Best => _best / Samples;

    /// <summary>Of repeating the step between the last two detections.</summary>
    public Errors Constant => _constant / Samples;

    /// <summary>Of a least-squares line, over whichever span turns out best on this very footage.</summary>
    public Errors Fitted => _fitted.MinBy(errors => errors.Average) / Samples;

    /// <summary>The share of true positions in the 90% ellipses.</summary>
    public double Coverage => (double)_covered / Samples / protocol.Steps;

    public Collisions Predicted { get; private set; }

    public Collisions UnderConstant { get; private set; }

    public Collisions Recorded { get; private set; }

    /// <summary>Called with each forecast that is scored.</summary>
    public Action<Outlook>? Watcher { get; init; }

    /// <summary>Windows end at least a step apart. A sensor changes what the predictor sees of each.</summary>
    public Score Add(Predictor predictor, Footage footage, Sensor? sensor = null)
    {
        double next = double.NegativeInfinity;
        for (int last = 0; last < footage.Frames.Length; last++)
        {
            double now = footage.Frames[last].Time;
            if (now < next)
                continue;
            Dictionary<ulong, Double2[]> truths = footage.Frames[last].Detections
                .Select(seen => (seen.Id, Walk: footage.Walks[seen.Id]))
                .Where(each => each.Walk.At(now - protocol.History) is not null && each.Walk.IndexAt(now) > 0)
                .Select(each => (each.Id, Truth: each.Walk.After(now, protocol.TimeStep, protocol.Steps)))
                .Where(each => each.Truth.Length == protocol.Steps).ToDictionary();
            if (truths.Count == 0)
                continue;
            next = now + protocol.TimeStep - Walk.Instant;
            Frame[] frames = sensor?.Watch(footage, last) ?? [.. footage.Window(last, protocol.History)];
            Add(Outlook.From(predictor, frames, protocol), frames, truths);
        }
        return this;
    }

    private void Add(Outlook[] outlooks, Frame[] frames, Dictionary<ulong, Double2[]> truths)
    {
        ILookup<ulong, (double Time, Double2 Point)> pasts = frames
            .SelectMany(frame => frame.Detections.Select(seen => (seen, Time: frame.Time - frames[^1].Time)))
            .ToLookup(row => row.seen.Id, row => (row.Time, new Double2(row.seen.X, row.seen.Y)));
        List<Double2[]> predicted = [], constant = [];
        foreach (Outlook outlook in outlooks.Where(outlook => truths.ContainsKey(outlook.Person.Id)))
        {
            Double2[] truth = truths[outlook.Person.Id];
            (double Time, Double2 Point)[] past = [.. pasts[outlook.Person.Id]];
            predicted.Add(outlook.Path);
            constant.Add(Line(past, 0));
            Errors[] each =
                [.. outlook.Alternatives.DefaultIfEmpty(outlook.Path).Select(path => Errors.Between(path, truth))];
            _best += new Errors(each.Min(errors => errors.Average), each.Min(errors => errors.Final));
            _likeliest += Errors.Between(outlook.Path, truth);
            _constant += Errors.Between(constant[^1], truth);
            for (int nth = 0; nth < FittedSpans.Length; nth++)
                _fitted[nth] += Errors.Between(Line(past, FittedSpans[nth]), truth);
            _covered += truth.Where((point, step) => outlook.Covers(step, point)).Count();
            Samples++;
            Watcher?.Invoke(outlook);
        }
        Predicted += Collisions.Among(predicted);
        UnderConstant += Collisions.Among(constant);
        Recorded += Collisions.Among([.. truths.Values]);
    }

    /// <summary>Carries on the line that best fits the last seconds, and at least two detections.</summary>
    private Double2[] Line((double Time, Double2 Point)[] past, double span)
    {
        (double Time, Double2 Point)[] used =
            [.. past.Where((row, nth) => nth >= past.Length - 2 || row.Time >= -span - Walk.Instant)];
        double middle = used.Average(row => row.Time);
        double spread = used.Sum(row => (row.Time - middle) * (row.Time - middle));
        (Double2 last, Double2 center, Double2 velocity) = (used[^1].Point, default, default);
        foreach ((double time, Double2 point) in used)
        {
            center += (point - last) * (1.0 / used.Length);
            velocity += (point - last) * (spread > 0 ? (time - middle) / spread : 0);
        }
        return [.. Enumerable.Range(1, protocol.Steps)
            .Select(step => last + center + velocity * (step * protocol.TimeStep - middle))];
    }
}
