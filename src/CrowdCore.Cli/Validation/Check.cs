namespace CrowdCore.Cli.Validation;

/// <summary>A published claim, and the scenes that put it to the test.</summary>
internal sealed record Check(string Id, string Claim, Func<Lab, Findings> Run, bool IsQuick = false)
{
    /// <summary>Whether it reads recordings that are not shipped.</summary>
    public bool NeedsData { get; init; }

    public bool IsNamedBy(string id) => Id.Equals(id, StringComparison.OrdinalIgnoreCase)
        || Id.StartsWith(id + ".", StringComparison.OrdinalIgnoreCase);
}

/// <summary>A measured value and its pass mark. One with no mark is only reported.</summary>
internal sealed record Figure(string Name, double Value, bool Passes, string Mark)
{
    /// <summary>Why it misses its mark, where that is known.</summary>
    public string? Reason { get; init; }

    public string? ReasonToShow => Passes ? null : Reason;

    public static Figure Between(string name, double value, double low, double high) =>
        new(name, value, value >= low && value <= high, $"{low:0.###} to {high:0.###}");

    public static Figure Near(string name, double value, double target, double tolerance) =>
        new(name, value, Math.Abs(value - target) <= tolerance, $"{target:0.###} ± {tolerance:0.###}");

    public static Figure AtLeast(string name, double value, double low) =>
        new(name, value, value >= low, $"at least {low:0.###}");

    public static Figure AtMost(string name, double value, double high) =>
        new(name, value, value <= high, $"at most {high:0.###}");

    public static Figure Above(string name, double value, double low) =>
        new(name, value, value > low, $"above {low:0.###}");

    public static Figure Below(string name, double value, double high) =>
        new(name, value, value < high, $"below {high:0.###}");

    public static Figure Noted(string name, double value) => new(name, value, true, "");
}

internal enum SeriesStyle
{
    Ours,
    PublishedLine,
    PublishedPoints,
}

internal sealed record Series(string Name, SeriesStyle Style, IReadOnlyList<(double X, double Y)> Points)
{
    public static Series Ours(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        new(name, SeriesStyle.Ours, [.. x.Zip(y)]);

    public static Series Published(string name, IEnumerable<double> x, IEnumerable<double> y) =>
        new(name, SeriesStyle.PublishedLine, [.. x.Zip(y)]);
}

internal sealed record Plot(string XLabel, string YLabel, params Series[] Series);

internal sealed record Findings(IReadOnlyList<Figure> Figures, Plot? Plot = null);

internal sealed record Result(Check Check, Findings Findings)
{
    public bool Passed => Findings.Figures.All(figure => figure.Passes);
}

/// <summary>Runs a scene on each of a fixed list of seeds. The results do not depend on the workers.</summary>
internal sealed record Lab(int Seeds, int Workers, LabPoints Points)
{
    public T[] Each<T>(Func<ulong, T> run) => Map([.. Enumerable.Range(1, Seeds).Select(seed => (ulong)seed)], run);

    public T[] Map<TCase, T>(TCase[] cases, Func<TCase, T> run)
    {
        var results = new T[cases.Length];
        try
        {
            Parallel.For(
                0, cases.Length,
                new ParallelOptions { MaxDegreeOfParallelism = Workers == 0 ? Environment.ProcessorCount : Workers },
                nth => results[nth] = run(cases[nth]));
        }
        catch (AggregateException failures) when (failures.InnerException is CrowdCoreException refusal)
        {
            throw refusal;
        }
        return results;
    }

    /// <summary>For scenes that take long, or vary little.</summary>
    public Lab AtMost(int seeds) => this with { Seeds = Math.Min(Seeds, seeds) };

    /// <summary>The mean of each of several figures.</summary>
    public double[] Means(Func<ulong, double[]> run) =>
        Each(run) is var runs ? [.. runs[0].Select((_, nth) => runs.Average(figures => figures[nth]))] : [];

    public double Mean(Func<ulong, double> run) => Each(run).Average();
}
