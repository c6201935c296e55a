using System.Numerics;
using System.Runtime.CompilerServices;

namespace CrowdCore.Numerics;

/// <summary>What a stream is drawn for. The values are part of every result: never renumber them.</summary>
internal enum RandomPurpose : ulong
{
    Scatter = 1,
    SourcePlacement = 2,
    FieldDraw = 3,
    Jostle = 4,
    Stop = 5,
    Sway = 6,
    Segment = 7,
    Behavior = 8,
    Wayfinding = 9,
    Forgetting = 10,
    Maze = 11,
    Side = 12,
    Contact = 13,
    Dose = 14,
    Threshold = 15,
    Gesture = 16,
    Departure = 17,
    Placing = 18,
    Move = 19,
    Synthesis = 20,
    Alternative = 32,
    Fitting = 33,
}

/// <summary>
/// Counter-based random numbers: a stream is a pure function of its keys, so there is no generator state to share
/// between workers or to save.
/// </summary>
internal struct RandomStream(ulong seed, RandomPurpose purpose, ulong subject, ulong occasion = 0)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private ulong _counter = Mix(Mix(Mix(seed + (ulong)purpose * GoldenRatio) + subject) + occasion);

    /// <summary>Stafford's 64-bit finaliser, variant 13.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>Uniform from 0 up to, but not including, 1.</summary>
    public double Next() => (long)(Mix(_counter += GoldenRatio) >> 11) * (1.0 / (1L << 53));

    /// <summary>The same for each lane's own subject, to 23 bits, through MurmurHash3's finaliser.</summary>
    public Vector<float> Next(Vector<int> subjects)
    {
        Vector<uint> bits = subjects.As<int, uint>() * 0x9E3779B9
            + new Vector<uint>((uint)Mix(_counter += GoldenRatio));
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return ((bits ^ (bits >> 16)) >> 9 | Vector<float>.One.As<float, uint>()).As<uint, float>() - Vector<float>.One;
    }

    public double Between(double min, double max) => min + (max - min) * Next();

    /// <summary>Uniform in the unit disc, never its centre.</summary>
    public Double2 InDisc()
    {
        while (true)
        {
            var point = new Double2(Between(-1, 1), Between(-1, 1));
            if (point.LengthSquared is > 0 and < 1)
                return point;
        }
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        Double2 point = InDisc();
        return point.X * Math.Sqrt(-2 * ReproducibleMath.Log(point.LengthSquared) / point.LengthSquared);
    }
}
