using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Prediction;

namespace CrowdCore.Cli.Tracks;

/// <summary>What to forecast, and from how many seconds of the past.</summary>
internal sealed record Protocol(double TimeStep = 0.4, int Steps = 12, int Alternatives = 20, double History = 2.8);

/// <summary>One person's part of a forecast, copied out of the predictor.</summary>
internal sealed record Outlook(
    PersonEstimate Person, Double2[] Path, Matrix2[] Covariances, Double2[][] Alternatives, double[] Weights)
{
    public Double2 Start => new(Person.X, Person.Y);

    /// <summary>From some frames alone.</summary>
    public static Outlook[] From(Predictor predictor, IReadOnlyList<Frame> frames, Protocol protocol)
    {
        predictor.Reset();
        foreach (Frame frame in frames)
            predictor.Observe(frame.Time, frame.Detections);
        predictor.Predict(protocol.TimeStep, protocol.Steps, protocol.Alternatives);
        (int people, int steps, int each) = (predictor.People.Length, protocol.Steps, protocol.Alternatives);
        (var paths, var alternatives) = (new Double2[people * steps], new Double2[people * each * steps]);
        (var covariances, double[] weights) = (new Matrix2[people * steps], new double[people * each]);
        predictor.ReadPaths(MemoryMarshal.Cast<Double2, double>(paths.AsSpan()));
        predictor.ReadAlternatives(MemoryMarshal.Cast<Double2, double>(alternatives.AsSpan()));
        predictor.ReadCovariances(MemoryMarshal.Cast<Matrix2, double>(covariances.AsSpan()));
        predictor.ReadWeights(weights);
        return
        [
            .. predictor.People.ToArray().Select((person, nth) => new Outlook(
                person, Part(paths, nth, steps), Part(covariances, nth, steps),
                [.. Part(alternatives, nth, each * steps).Chunk(steps)], Part(weights, nth, each))),
        ];

        static T[] Part<T>(T[] all, int nth, int length) => all[(nth * length)..((nth + 1) * length)];
    }

    /// <summary>Whether a point is in the ellipse that should hold 90%.</summary>
    public bool Covers(int step, Double2 point)
    {
        (Matrix2 inverse, Double2 off) = (Covariances[step].Inverse, point - Path[step]);
        return off.X * (inverse.XX * off.X + 2 * inverse.XY * off.Y) + inverse.YY * off.Y * off.Y <= Course.Ninety;
    }
}
