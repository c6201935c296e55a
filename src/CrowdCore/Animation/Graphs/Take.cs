using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>A clip on its way into a graph: its path on the ground, its poses from that, and where it is cut.</summary>
internal sealed class Take
{
    // In comparing poses, a velocity counts as the way that it goes in this long, s.
    private const float Foresight = 0.1f;
    private const int EasingFrames = 9;

    private readonly Bearings[] _path;

    public Take(string name, Frames clip, Leg[] legs)
    {
        Frames even = clip.Resampled(1.0 / Edge.Rate);
        (Name, _path, BodyPose[] poses) =
            (name, new Bearings[even.Count], [.. Enumerable.Range(0, even.Count).Select(even.Resolved)]);
        for (int frame = 0; frame < even.Count; frame++)
        {
            (Float3 point, float heading) = Leg.Pelvis(legs, poses[frame]);
            double before = frame == 0 ? 0 : _path[frame - 1].Heading;
            _path[frame] = Bearings.At(point.Planar, before + ReproducibleMath.Wrapped(heading - before));
        }
        Rotation Unturn(int frame) => Rotation.Yaw((float)-_path[frame].Heading);
        Poses = new Frames(even.Skeleton, even.Count, even.Interval, (frame, pose) =>
            even.Read(frame, pose).Place(Unturn(frame), Unturn(frame) * new Float3(_path[frame].Point * -1)));
        Features = [.. poses.Select((pose, frame) =>
        {
            (int before, int after) = (Math.Max(frame - 1, 0), Math.Min(frame + 1, even.Count - 1));
            return (Float3[])[
                .. pose.Points.Select(point => Unturn(frame) * (point - new Float3(_path[frame].Point))),
                .. poses[after].Points.Zip(poses[before].Points, (later, earlier) =>
                    Unturn(frame) * (later - earlier) * (Foresight * Edge.Rate / (after - before)))];
        })];
    }

    public string Name { get; }
    public Frames Poses { get; }

    /// <summary>For each frame: where every joint is, and then how it moves.</summary>
    public Float3[][] Features { get; }

    /// <summary>The node at each frame where it is cut.</summary>
    public SortedList<int, Hub> Cuts { get; } = [];

    /// <summary>Whether shared poses are looked for in it.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The root mean square over joints, m; or something over a limit, if it is.</summary>
    public static float Distance(Float3[] one, Float3[] other, float limit = float.MaxValue)
    {
        (float sum, float most) = (0, limit * limit * one.Length / 2);
        for (int nth = one.Length - 1; nth >= 0 && sum <= most; nth--)
            sum += (one[nth] - other[nth]).Dot(one[nth] - other[nth]);
        return float.Sqrt(2 * sum / one.Length);
    }

    public Hub HubAt(int frame, string name)
    {
        Float3[] moves = Features[frame][Poses.Skeleton.Count..];
        bool isRest = moves.Sum(move => move.Length) / moves.Length < 0.15f * Foresight;
        return new Hub(new Node(name, isRest, isRest ? 0 : moves[0].Length / Foresight), this, frame);
    }

    /// <summary>
    /// The part between two cuts, with its ends eased into the shared poses. The path gives way meanwhile, so that the
    /// foot that is down stays where it was.
    /// </summary>
    public Edge Cut(int first, int last, int label, Leg[] legs)
    {
        (int joints, int length, int[] ends) = (Poses.Skeleton.Count, last - first, [first, last]);
        BodyPose[] own = Array.ConvertAll(ends, Poses.Resolved);
        float Share(int end, int frame) =>
            1 - Splines.Smooth((float)Math.Abs(frame - ends[end]) / Math.Min(length, EasingFrames));
        var poses = new Frames(Poses.Skeleton, length + 1, Poses.Interval, (frame, pose) =>
        {
            Poses.Read(first + frame, pose);
            for (int end = 0; end < 2; end++)
            {
                (BodyPose wanted, float share) = (Cuts[ends[end]].Pose, Share(end, first + frame));
                pose.Root += (wanted.Root - own[end].Root) * share;
                for (int joint = 0; joint < joints; joint++)
                {
                    Rotation gap = wanted.Locals[joint] * own[end].Locals[joint].Inverse;
                    pose.Locals[joint] = Rotation.None.Towards(gap, share) * pose.Locals[joint];
                }
            }
        });
        Double2[] slips = Array.ConvertAll(ends, frame => SlipAt(frame, legs));
        Bearings[] path = [.. Enumerable.Range(first, length + 1).Select(frame => _path[frame] with
        {
            Point = _path[frame].Point - slips[0] * Share(0, frame) - slips[1] * Share(1, frame),
        })];
        path = Array.ConvertAll(path, at => path[0].Inverse.Then(at));
        return new Edge(
            Name, label, Cuts[first].Node, Cuts[last].Node, poses, Array.ConvertAll(path, at => (Float2)at.Point),
            Array.ConvertAll(path, at => (float)at.Heading), legs);
    }

    /// <summary>How far the shared pose would move the slower foot; or at rest, both on average.</summary>
    private Double2 SlipAt(int frame, Leg[] legs)
    {
        (Float3[] own, Hub hub) = (Features[frame], Cuts[frame]);
        Leg[] down = hub.Node.IsRest ? legs : [legs.MinBy(leg => own[Poses.Skeleton.Count + leg.Toe].Length)!];
        return down.Aggregate(default(Double2), (sum, leg) => sum + (hub.Features[leg.Toe] - own[leg.Toe]).Planar)
            .TurnedBy(_path[frame].Facing) * (1.0 / down.Length);
    }
}

/// <summary>A node, and the frame that gives it its pose.</summary>
internal sealed record Hub(Node Node, Take Take, int Frame)
{
    public BodyPose Pose { get; } = Take.Poses.Resolved(Frame);

    public Float3[] Features => Take.Features[Frame];
}
