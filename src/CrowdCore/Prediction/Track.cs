using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>The mean time and place of one or more detections that came close together.</summary>
internal readonly record struct Fix(double Time, Double2 Point, int Detections);

/// <summary>The last few seconds of one person's detections, at any rate.</summary>
internal struct Track(ulong id)
{
    public const int Capacity = 48;

    // Detections within this many seconds are merged, so that the ring always spans what the model looks at.
    private const double MergeSpan = 0.075;

    // After a jump of more than so many metres, plus so many a second, or after a silence of so many seconds, the
    // tracker has given the id to somebody else.
    private const double JumpSlack = 2, JumpSpeed = 12, Silence = 60;

    private Ring _fixes;
    private int _newest;
    private double _mergingSince;

    public ulong Id { get; } = id;

    public int Count { get; private set; }

    public double LastSeen { get; private set; }

    public Double2? Goal { get; set; }

    /// <summary>Zero is the newest.</summary>
    public readonly Fix this[int back] => _fixes[back <= _newest ? _newest - back : _newest - back + Capacity];

    public void Add(double time, Double2 point)
    {
        Fix last = this[0];
        double gap = time - last.Time;
        if (Count > 0 && (gap > Silence || (point - last.Point).Length > JumpSlack + JumpSpeed * gap))
            (Count, Goal) = (0, null);
        LastSeen = time;
        if (Count > 0 && time - _mergingSince < MergeSpan)
        {
            double share = 1.0 / (last.Detections + 1);
            _fixes[_newest] = new Fix(
                last.Time + (time - last.Time) * share, last.Point + (point - last.Point) * share, last.Detections + 1);
            return;
        }
        (_newest, _mergingSince, Count) = ((_newest + 1) % Capacity, time, Math.Min(Count + 1, Capacity));
        _fixes[_newest] = new Fix(time, point, 1);
    }

    [InlineArray(Capacity)]
    private struct Ring
    {
        private Fix _first;
    }
}
