using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// The canonical clip of Curtis, "Pedestrian Velocity Obstacles": two steps along x that loop, from the landing of the
/// left foot. The legs are kept as the paths of the feet, and the rest as rotations.
/// </summary>
internal sealed class Cycle
{
    public const int BodySamples = 32, LegSamples = 96;

    public required Skeleton Skeleton { get; init; }

    /// <summary>Left, then right.</summary>
    public required Foot[] Feet { get; init; }

    /// <summary>In m/s, and steps per second.</summary>
    public required float Speed { get; init; }
    public required float Frequency { get; init; }

    /// <summary>The joints that the legs hang from, root first; and the first of each part above the legs.</summary>
    public required int[] Girdle { get; init; }
    public required int[] Trunk { get; init; }

    /// <summary>The joints that turn as the clip has them; and for each sample, their rotations.</summary>
    public required int[] Moving { get; init; }
    public required Rotation[] Body { get; init; }

    /// <summary>Each joint's mean, in which one stands.</summary>
    public required Rotation[] Standing { get; init; }

    /// <summary>For each sample: the pelvis from the ideal position, and its yaw.</summary>
    public required Vector128<float>[] Pelvis { get; init; }

    /// <summary>For each sample: the pitch of each foot, and the yaw of each knee's pole.</summary>
    public required Vector128<float>[] Legs { get; init; }

    /// <summary>The clip's own values of the gait functions.</summary>
    public required float Flexion { get; init; }
    public required float Swivel { get; init; }
    public required float Apex { get; init; }
    public required float Nadir { get; init; }

    /// <summary>When in a step the pelvis is highest, as an angle of a wave with one turn to a step.</summary>
    public required float Crest { get; init; }

    /// <summary>Of one who stands: the height of the hips, and how far each is from the middle; m.</summary>
    public required float Height { get; init; }
    public required float HalfWidth { get; init; }

    public float StepLength => Speed / Frequency;
    public float LegLength => Math.Min(Feet[0].Leg.Length, Feet[1].Leg.Length);
    public float DoubleSupport => (Feet[0].DoubleSupport + Feet[1].DoubleSupport) / 2;

    /// <summary>Of its tables.</summary>
    public int Bytes =>
        16 * (Body.Length + Standing.Length + Pelvis.Length + Legs.Length + Feet.Sum(foot => foot.Swing.Length));

    /// <summary>At a share of the cycle, from 0 up to 1.</summary>
    public static Vector128<float> Sample(Vector128<float>[] loop, float phase)
    {
        int count = loop.Length, from = Math.Clamp((int)(phase * count), 0, count - 1);
        int to = from + 1 == count ? 0 : from + 1;
        return new CubicWeights(phase * count - from).Of(
            loop[from == 0 ? count - 1 : from - 1], loop[from], loop[to], loop[to + 1 == count ? 0 : to + 1]);
    }

    /// <summary>Sets every joint, with its swing about the mean multiplied by a factor.</summary>
    public void SampleBody(float phase, float factor, Rotation[] locals)
    {
        Standing.CopyTo(locals.AsSpan());
        int from = Math.Clamp((int)(phase * BodySamples), 0, BodySamples - 1), count = Moving.Length;
        var weights = new CubicWeights(phase * BodySamples - from);
        ReadOnlySpan<Rotation> Row(int sample) => Body.AsSpan(sample % BodySamples * count, count);
        ReadOnlySpan<Rotation> before = Row(from + BodySamples - 1), start = Row(from), end = Row(from + 1),
            after = Row(from + 2);
        for (int nth = 0; nth < count; nth++)
        {
            ref Rotation local = ref locals[Moving[nth]];
            Vector128<float> swung = weights.Of(before[nth].Lanes, start[nth].Lanes, end[nth].Lanes, after[nth].Lanes);
            local = Rotation.Nearest(local.Lanes + (swung - local.Lanes) * factor);
        }
    }
}
