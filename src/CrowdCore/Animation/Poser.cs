using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Animation;

/// <summary>Gives agents' poses at any moment of the last step. It changes nothing.</summary>
internal sealed unsafe class Poser
{
    private const int AgentsPerChunk = 128;

    private readonly BodyColumns _bodies;
    private readonly AnimationColumns _columns;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly ChunkJob _pose;

    /// <summary>Two for each worker.</summary>
    private BodyPose[] _scratch = [];
    private Batch _batch;

    public Poser(BodyColumns bodies, AnimationColumns columns, Scheduler scheduler, Clock clock) =>
        (_bodies, _columns, _scheduler, _clock, _pose) = (bodies, columns, scheduler, clock, PoseSome);

    /// <summary>Each agent has room for as many joints; those beyond its own are left alone.</summary>
    public void Read(
        ReadOnlySpan<int> rows, double alpha, PoseSpace space, Span<JointTransform> transforms, int joints,
        Span<FootContacts> contacts)
    {
        Require.InRange(alpha, 0, 1, "alpha");
        Require.InRange((int)space, 0, (int)PoseSpace.Agent, "space");
        Require.InRange(joints, 1, int.MaxValue, "joints_per_agent");
        if (transforms.Length < (long)joints * rows.Length || (!contacts.IsEmpty && contacts.Length < rows.Length))
            throw new CrowdCoreException(
                Status.BufferTooSmall, $"there is no room for {rows.Length} poses of {joints} joints");
        for (int nth = 0; nth < rows.Length; nth++)
        {
            int needed = _columns.SkeletonOf(rows[nth])?.Count
                ?? throw Require.Invalid($"agents[{nth}] has no gait and no graph");
            if (needed > joints)
                throw new CrowdCoreException(
                    Status.BufferTooSmall, $"agents[{nth}] has {needed} joints, but there is room for {joints}");
        }
        if (_scratch.Length == 0)
            _scratch = NewScratch();
        fixed (int* row = rows)
        fixed (JointTransform* transform = transforms)
        fixed (FootContacts* contact = contacts)
        {
            _batch = new Batch
            {
                Rows = row,
                Transforms = transform,
                Contacts = contact,
                Joints = joints,
                Alpha = alpha,
                Space = space
            };
            _scheduler.For(rows.Length, AgentsPerChunk, _pose);
        }
    }

    private BodyPose[] NewScratch() =>
        [.. Enumerable.Range(0, 2 * _scheduler.Workers).Select(_ => new BodyPose(Skeleton.MaxJoints))];

    private void PoseSome(int start, int end, int worker)
    {
        for (int nth = start; nth < end; nth++)
        {
            Skeleton skeleton = _columns.SkeletonOf(_batch.Rows[nth])!;
            FootContacts contacts = Pose(_batch.Rows[nth], _scratch[2 * worker], _scratch[2 * worker + 1]);
            _scratch[2 * worker].Write(
                skeleton, _batch.Space,
                new Span<JointTransform>(_batch.Transforms + (long)nth * _batch.Joints, skeleton.Count));
            if (_batch.Contacts is not null)
                _batch.Contacts[nth] = contacts;
        }
    }

    private FootContacts Pose(int row, BodyPose pose, BodyPose other)
    {
        (Gait? gait, int number) = _columns.GaitOf(row);
        float share = _columns.EdgeOf(row) is null ? 0 : Splines.Smooth(
            _columns.Playing[row].FirstShare
                + (_columns.Playing[row].LastShare - _columns.Playing[row].FirstShare) * (float)_batch.Alpha);
        if (share == 1)
            return PoseByClip(row, pose);
        FootContacts contacts = gait is null ? PoseStill(row, pose) : PoseByGait(row, gait, number, pose);
        if (share == 0)
            return contacts;

        // While one pose fades into another, no foot is sure to be still.
        PoseByClip(row, other);
        pose.BlendTowards(other, share, _columns.GraphOf(row)!.Skeleton.Count);
        return FootContacts.None;
    }

    private FootContacts PoseByGait(int row, Gait gait, int number, BodyPose pose)
    {
        Walker walker = _columns.HasGaits ? _columns.Walker[row] : default;
        if (walker.Gait == number)
            walker.Advance(gait, (float)_batch.Alpha * _clock.Delta);
        else
            walker = Walker.Standing(gait, number, _bodies.Heading[row]);
        walker.Stance(gait).Pose(gait.Cycle, pose, out FootContacts contacts);
        return contacts;
    }

    /// <summary>For a graph that has no walk to steer with.</summary>
    private FootContacts PoseStill(int row, BodyPose pose)
    {
        MotionGraph graph = _columns.GraphOf(row)!;
        (graph.Nearest(graph.Nodes[0], MotionGraph.Base, mustRest: true) ?? graph.Nodes[0]).Still.Poses.Read(0, pose)
            .Place(Rotation.Yaw(_bodies.Heading[row]), default);
        return FootContacts.None;
    }

    /// <summary>
    /// The agent goes straight from the step's start to its end, and the body follows the clip between.
    /// </summary>
    private FootContacts PoseByClip(int row, BodyPose pose)
    {
        ref readonly Playhead playhead = ref _columns.Playing[row];
        MotionGraph graph = _columns.GraphOf(row)!;
        double span = _clock.TimeStep * Edge.Rate, end = _clock.Step * span, time = end - (1 - _batch.Alpha) * span;
        (Piece piece, Edge edge) = PieceAt(playhead, graph, time);
        Double2 offset = default;
        if (_columns.IsDriven(row) && _batch.Alpha < 1)
        {
            (Piece early, Edge earlyEdge) = PieceAt(playhead, graph, end - span);
            (Double2 from, Double2 to) =
                (early.PointAt(earlyEdge, end - span), playhead.Current.PointAt(_columns.EdgeOf(row)!, end));
            offset = piece.PointAt(edge, time) - (from + (to - from) * _batch.Alpha);
        }
        double frame = piece.ShareAt(time) * edge.Length;
        edge.Poses.Sample(frame, pose).Place(Rotation.Yaw((float)piece.HeadingAt(edge, time)), new Float3(offset));
        return edge.ContactsAt(frame);
    }

    private static (Piece, Edge) PieceAt(in Playhead playhead, MotionGraph graph, double time) =>
        time < playhead.Current.Start && graph.Numbered(playhead.Previous.Edge) is { } before
            ? (playhead.Previous, before) : (playhead.Current, graph.Numbered(playhead.Current.Edge)!);

    private struct Batch
    {
        public int* Rows;
        public JointTransform* Transforms;
        public FootContacts* Contacts;
        public int Joints;
        public double Alpha;
        public PoseSpace Space;
    }
}
