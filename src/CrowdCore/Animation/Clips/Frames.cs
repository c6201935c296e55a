using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Poses of one skeleton at even intervals. The root moves, and the other joints only turn.</summary>
internal sealed class Frames
{
    private readonly Float3[] _roots;

    /// <summary>Frame after frame, each with the sign that is nearer the one before.</summary>
    private readonly Rotation[] _locals;

    /// <param name="skeleton">Of every pose.</param>
    /// <param name="count">At least one.</param>
    /// <param name="interval">In s.</param>
    /// <param name="fill">Sets the root and the local rotations of each frame, in turn.</param>
    public Frames(Skeleton skeleton, int count, double interval, Action<int, BodyPose> fill)
    {
        (Skeleton, Interval, int joints) = (skeleton, interval, skeleton.Count);
        (_roots, _locals, var pose) = (new Float3[count], new Rotation[count * joints], new BodyPose(joints));
        for (int frame = 0; frame < count; frame++)
        {
            fill(frame, pose);
            _roots[frame] = pose.Root;
            for (int joint = 0, at = frame * joints; joint < joints; joint++, at++)
                _locals[at] = pose.Locals[joint].Beside(frame == 0 ? Rotation.None : _locals[at - joints]);
        }
    }

    public Skeleton Skeleton { get; }
    public double Interval { get; }
    public int Count => _roots.Length;
    public double Duration => (Count - 1) * Interval;

    public BodyPose Read(int frame, BodyPose pose)
    {
        pose.Root = _roots[frame];
        _locals.AsSpan(frame * Skeleton.Count, Skeleton.Count).CopyTo(pose.Locals);
        return pose;
    }

    /// <summary>A new pose, with its joints resolved.</summary>
    public BodyPose Resolved(int frame) => Read(frame, new BodyPose(Skeleton.Count)).Resolve(Skeleton);

    /// <summary>Between frames, by cubics. Beyond the ends it is still.</summary>
    public BodyPose Sample(double frame, BodyPose pose)
    {
        if (Count == 1)
            return Read(0, pose);
        int from = Math.Clamp((int)frame, 0, Count - 2), joints = Skeleton.Count;
        (bool isFirst, bool isLast) = (from == 0, from == Count - 2);
        var weights = new CubicWeights((float)Math.Clamp(frame - from, 0, 1));
        (var start, var end) = (_roots[from].Lanes, _roots[from + 1].Lanes);
        pose.Root = new Float3(weights.Of(
            isFirst ? start + start - end : _roots[from - 1].Lanes, start, end,
            isLast ? end + end - start : _roots[from + 2].Lanes));
        for (int joint = 0, at = from * joints; joint < joints; joint++, at++)
        {
            (start, end) = (_locals[at].Lanes, _locals[at + joints].Lanes);
            pose.Locals[joint] = Rotation.Nearest(weights.Of(
                isFirst ? start + start - end : _locals[at - joints].Lanes, start, end,
                isLast ? end + end - start : _locals[at + 2 * joints].Lanes));
        }
        return pose;
    }

    /// <summary>The same from end to end, in a whole number of intervals.</summary>
    public Frames Resampled(double interval)
    {
        int intervals = Math.Max((int)Math.Round(Duration / interval), 1);
        return new Frames(
            Skeleton, intervals + 1, interval, (frame, pose) => Sample((double)frame * (Count - 1) / intervals, pose));
    }
}
