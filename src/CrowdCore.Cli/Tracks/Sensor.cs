using CrowdCore.Numerics;
using CrowdCore.Prediction;

namespace CrowdCore.Cli.Tracks;

/// <summary>A made-up tracker that watches recorded people. It uses nothing after a window's end.</summary>
/// <param name="Interval">Mean seconds between frames; 0 keeps the recorded frames.</param>
/// <param name="Noise">The standard deviation along each axis, m.</param>
/// <param name="Unevenness">The share by which each interval may be longer or shorter.</param>
/// <param name="Misses">The share of detections that are lost, the last frame's aside.</param>
/// <param name="History">The seconds that it sees.</param>
internal sealed record Sensor(
    double Interval = 0, double Noise = 0, double Unevenness = 0, double Misses = 0, double History = Motion.Memory)
{
    /// <summary>The times of its frames, rising, up to one of the footage's.</summary>
    public double[] Times(Footage footage, int last, ref RandomStream random)
    {
        if (Interval == 0)
            return [.. footage.Window(last, History).Select(frame => frame.Time)];
        var times = new List<double>();
        for (double ago = 0; ago <= History + Walk.Instant;
            ago += Interval * (1 + random.Between(-Unevenness, Unevenness)))
            times.Add(footage.Frames[last].Time - ago);
        times.Reverse();
        return [.. times];
    }

    public Double2? Detect(Double2? truth, bool isLast, ref RandomStream random)
    {
        if ((!isLast && Misses > 0 && random.Next() < Misses) || truth is not { } point)
            return null;
        Double2 direction = Noise > 0 ? random.InDisc() : default;

        // Marsaglia's polar method gives both axes at once.
        return Noise == 0 ? point
            : point + direction
                * (Noise * Math.Sqrt(-2 * ReproducibleMath.Log(direction.LengthSquared) / direction.LengthSquared));
    }

    /// <summary>Of those who are in the last frame.</summary>
    public Frame[] Watch(Footage footage, int last)
    {
        var random = new RandomStream(1, RandomPurpose.Fitting, (ulong)last);
        Frame present = footage.Frames[last];
        return
        [
            .. Times(footage, last, ref random).Select(time => new Frame(time,
            [
                .. from seen in present.Detections
                   let point = Detect(footage.Walks[seen.Id].At(time), time == present.Time, ref random)
                   where point is not null
                   select new Detection(seen.Id, point.Value.X, point.Value.Y),
            ])),
        ];
    }
}
