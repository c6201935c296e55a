using CrowdCore.Numerics;

namespace CrowdCore.Cli.Tracks;

/// <summary>Where one person was, at rising times.</summary>
internal sealed record Walk(string Name, double[] Times, Double2[] Points)
{
    /// <summary>Times that differ by less than this are the same, s.</summary>
    public const double Instant = 1e-4;

    // Nothing is made up across a longer gap, s.
    private const double MaxGap = 1.01;

    /// <summary>The index of the last sample at or before a time, or -1.</summary>
    public int IndexAt(double time) => Array.BinarySearch(Times, time + Instant) is var at && at >= 0 ? at : ~at - 1;

    /// <summary>On the line between two samples; null outside the track, or in a gap.</summary>
    public Double2? At(double time)
    {
        int at = IndexAt(time);
        if (at >= 0 && time - Times[at] < Instant)
            return Points[at];
        return at < 0 || at + 1 == Times.Length || Times[at + 1] - Times[at] > MaxGap ? null
            : Points[at] + (Points[at + 1] - Points[at]) * ((time - Times[at]) / (Times[at + 1] - Times[at]));
    }

    /// <summary>The positions after each step, as far as they are known.</summary>
    public Double2[] After(double time, double timeStep, int steps) =>
        [.. Enumerable.Range(1, steps).Select(step => At(time + step * timeStep)).TakeWhile(point => point is not null)
            .Select(point => point!.Value)];
}

/// <summary>The detections of one moment. Their ids are indices of walks.</summary>
internal sealed record Frame(double Time, Detection[] Detections);

/// <summary>The tracks of one file, by person and by moment.</summary>
internal sealed class Footage(Walk[] walks)
{
    public Walk[] Walks { get; } = walks;

    public Frame[] Frames { get; } =
    [
        .. walks.SelectMany((walk, id) => walk.Times.Zip(
                walk.Points, (time, point) => (Time: time, Detection: new Detection((ulong)id, point.X, point.Y))))
            .GroupBy(row => row.Time, row => row.Detection).OrderBy(group => group.Key)
            .Select(group => new Frame(group.Key, [.. group])),
    ];

    public int Rows => Walks.Sum(walk => walk.Times.Length);

    /// <summary>A frame, and those of so many seconds before it.</summary>
    public ArraySegment<Frame> Window(int last, double history)
    {
        int first = last;
        while (first > 0 && Frames[last].Time - Frames[first - 1].Time <= history + Walk.Instant)
            first--;
        return new ArraySegment<Frame>(Frames, first, last - first + 1);
    }
}
