using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Where a foot is planted: the point of the ground beneath its ankle, and the way that it points.</summary>
internal record struct Footprint(float X, float Y, float Z, float Yaw)
{
    public readonly Float3 Point => new(X, Y, Z);
}

/// <summary>A foot in one pose. Pitch lifts the toes; they bend up from the foot by an angle of their own.</summary>
internal readonly record struct FootPose(Float3 Ankle, float Yaw, float Pitch, float ToeBend);

/// <summary>The shape of a foot, along x from the ground beneath its ankle; m.</summary>
internal readonly record struct Sole(float AnkleHeight, float BallAhead, float BallHeight)
{
    public float HeelAhead => -0.35f * BallAhead;

    /// <summary>Where pitching puts the ankle, about a pivot from the ball at 0 to the heel at 1.</summary>
    public Float3 AnkleAt(float pitch, float pivot)
    {
        (float cosine, float sine) = ReproducibleMath.QuickUnitAt(pitch);
        (float x, float z) = (BallAhead + (HeelAhead - BallAhead) * pivot, BallHeight * (1 - pivot));
        return new Float3(x - x * cosine - (AnkleHeight - z) * sine, 0, z - x * sine + (AnkleHeight - z) * cosine);
    }

    /// <summary>It rolls on its heel or its ball, so that what touches the ground stays still.</summary>
    public FootPose Planted(in Footprint print, float pitch) => new(
        print.Point + Rotation.Yaw(print.Yaw) * AnkleAt(pitch, pitch > 0 ? 1 : 0), print.Yaw, pitch,
        Math.Max(-pitch, 0));

    /// <summary>The share of its way through a swing is from 0 to 1.</summary>
    public FootPose Swinging(Float3 ground, float yaw, float pitch, float pivot, float share) => new(
        ground + Rotation.Yaw(yaw) * AnkleAt(pitch, pivot), yaw, pitch,
        Math.Max(-pitch, 0) * (1 - Splines.Smooth(1.5f * share)));
}

/// <summary>What one foot does in a canonical cycle, and the step that begins as it lands.</summary>
internal sealed class Foot
{
    public const int SwingSamples = 32;

    public required Leg Leg { get; init; }
    public required Sole Sole { get; init; }

    /// <summary>When it is flat and points along x: the ankle's rotation, and the toes' from that.</summary>
    public required Rotation Level { get; init; }
    public required Rotation LevelToes { get; init; }

    /// <summary>
    /// As shares of the cycle: when it lands, how long until the other does, and how long it is down.
    /// </summary>
    public required float Lands { get; init; }
    public required float Step { get; init; }
    public required float Stance { get; init; }

    /// <summary>The share of its step for which the other foot is still down.</summary>
    public required float DoubleSupport { get; init; }

    /// <summary>Where it lands, from the ideal position at that moment.</summary>
    public required Footprint Print { get; init; }

    /// <summary>As it leaves the ground, and as it lands.</summary>
    public required (float Leaving, float Landing) Pivots { get; init; }

    /// <summary>
    /// Through its swing: the share of the way that it has come, and its offsets left, up and in yaw.
    /// </summary>
    public required Vector128<float>[] Swing { get; init; }

    /// <summary>The samples are mirrored at both ends, so that it leaves and lands at rest.</summary>
    public Vector128<float> SwingAt(float share)
    {
        int from = Math.Clamp((int)(share * SwingSamples), 0, SwingSamples - 1);
        return new CubicWeights(share * SwingSamples - from).Of(
            Swing[Math.Abs(from - 1)], Swing[from], Swing[from + 1],
            Swing[SwingSamples - Math.Abs(SwingSamples - from - 2)]);
    }
}
