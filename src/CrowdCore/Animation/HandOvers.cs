using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>Passes agents between steering and clips: when the crowd allows, and where their feet agree.</summary>
internal sealed class HandOvers(
    BodyColumns bodies, AnimationColumns columns, Demands demands, StripIndex index, Clock clock)
{
    // Density is counted within this distance, m.
    private const double Surroundings = 1.5;

    // It is steered for this many frames at least; and this often, s, it starts whatever its feet are doing.
    private const double Respite = 30, Patience = 1.5;

    // Feet that are this near those of a pose can go on from it, m.
    private const double InStep = 0.35;

    private BodyPose? _scratch;

    private BodyPose Pose => _scratch ??= new BodyPose(Skeleton.MaxJoints);

    /// <summary>
    /// Whether it is too dense for clips, or somebody is about to be touched. Those whose motions were planned together
    /// are no crowd to each other.
    /// </summary>
    public bool IsCrowded(int row)
    {
        (bool isDriven, bool hasMotion, int people) = (columns.IsDriven(row), HasMotion(row), 0);
        bool isWaiting = !isDriven
            || (columns.MotionOf(row) == MotionState.Planning && bodies.Velocity[row] == default);
        double foresight = isWaiting ? 0.5 : Math.Max(2 * clock.Delta, 0.1);
        foreach (int rank in index.Near(bodies.Position[row], Surroundings))
        {
            int other = index.Row[rank];
            Double2 offset = (Double2)bodies.Position[other] - bodies.Position[row];
            bool isPartner = hasMotion && HasMotion(other);
            if (other == row || offset.Length > Surroundings || !bodies.Avoids(row, other) || (isPartner && !isWaiting))
                continue;
            people += isPartner ? 0 : 1;
            bool isFixed = bodies.Control.IsImmovable(other);
            Double2 closing =
                ((Double2)bodies.Velocity[row] - bodies.Velocity[other]) * (isFixed || !isDriven ? foresight : 0);
            double gap =
                (offset - offset.NearestOn(default, closing)).Length - bodies.Radius[row] - bodies.Radius[other];

            // Taking up clips needs room to spare. Those who are steered make way themselves, and pass close.
            double needed = !isDriven && (!isPartner || columns.MotionOf(other) == MotionState.Playing) ? 0.15
                : !isFixed ? -0.05 : closing.Dot(offset) > 0 ? 0.03 : 0;
            if (gap < needed && (isDriven || gap < 0.02 || closing.Length > 0.05 || !IsAtItsMark(row)))
                return true;
        }
        foreach (int rank in index.Kinematic.Span)
        {
            if (index.Row[rank] is var body && bodies.Avoids(row, body)
                && ((Double2)bodies.Position[body] - bodies.Position[row]).Length - bodies.Radius[body] < Surroundings)
                return true;
        }
        return people > columns.ClipDensity[row] * Math.PI * Surroundings * Surroundings * (isDriven ? 1 : 0.6)
            && !IsAtItsMark(row);
    }

    public bool HasMotion(int row) =>
        columns.MotionOf(row) is MotionState.Planning or MotionState.Playing or MotionState.Holding;

    /// <summary>From the node that is most like what it is doing, unless a better moment is soon to come.</summary>
    public void TryTakeOver(int row, MotionGraph graph, double now)
    {
        ref Playhead playhead = ref columns.Playing[row];
        bool isNew = playhead.Graph != columns.Graph[row];
        if (!isNew && (playhead.LastShare > 0 || now < playhead.Switched + Respite))
            return;
        (Gait? gait, int number) = columns.GaitOf(row);
        bool isPosed = gait is not null && columns.Walker[row].Gait == number;
        (Node? node, double mismatch) = Likest(row, graph, isPosed ? gait : null);
        bool isImpatient = new Cadence(clock, Patience).IsDue(bodies.Table.Handles[row]);
        if (node is null || (mismatch > InStep && !isImpatient) || IsCrowded(row))
            return;
        var here = Bearings.At(bodies.Position[row], bodies.Heading[row]);
        Piece start = Piece.Of(node.Still, here, bodies.Elevation[row], now) with { End = now };
        (playhead.Current, playhead.Previous, playhead.Graph, playhead.Switched) =
            (start, start, columns.Graph[row], now);
        (columns.Commitment[row].Elevation, columns.Commitment[row].Stalled) = (bodies.Elevation[row], 0);
        (playhead.LastShare, bodies.Control.Driven[row]) = (isPosed ? 0 : 1, (int)Drive.Planned);
    }

    /// <summary>Its gait goes on from its pose. Any constraints are solved again when it has room.</summary>
    public void Release(int row, double now)
    {
        ref Playhead playhead = ref columns.Playing[row];
        if (playhead.LastShare == 1 && columns.EdgeOf(row) is { } edge && columns.GaitOf(row) is ({ } gait, var number))
            columns.Walker[row] = Resume(row, edge, gait, number, now);
        (bodies.Control.Driven[row], columns.Clip[row], playhead.Switched) = ((int)Drive.None, 0, now);
        demands.Unsolve(row);
    }

    /// <summary>It has to take up clips somewhere, so there it does however many stand about.</summary>
    private bool IsAtItsMark(int row) => HasMotion(row) && demands.Of(bodies.Table.Handles[row]) is [var next, ..]
        && (!next.Has(DemandFlags.HasPosition)
            || ((Double2)next.Point - bodies.Position[row]).Length < 2 * Surroundings);

    /// <summary>A negative number marks it as being at this step's start.</summary>
    private Walker Resume(int row, Edge edge, Gait gait, int number, double now)
    {
        Piece piece = columns.Playing[row].Current;
        double frame = piece.ShareAt(now) * edge.Length;
        float heading = (float)ReproducibleMath.Wrapped(piece.HeadingAt(edge, now));
        edge.Poses.Sample(frame, Pose).Place(Rotation.Yaw(heading), default);
        Float3[] points = Pose.Resolve(edge.Poses.Skeleton).Points;
        return Footfalls.Resume(
            gait, -number, points[gait.Cycle.Feet[0].Leg.Ankle].Planar, points[gait.Cycle.Feet[1].Leg.Ankle].Planar,
            edge.ContactsAt(frame), bodies.Velocity[row], heading);
    }

    private (Node? Node, double Mismatch) Likest(int row, MotionGraph graph, Gait? gait)
    {
        (Double2 Left, Double2 Right)? ankles = null;
        int side = 0;
        if (gait is not null)
        {
            Walker walker = columns.Walker[row];
            walker.Advance(gait, clock.Delta);
            walker.Stance(gait).Pose(gait.Cycle, Pose, out _);
            Pose.Place(Rotation.Yaw(-bodies.Heading[row]), default);
            Float3[] points = Pose.Resolve(gait.Cycle.Skeleton).Points;
            ankles = (points[gait.Cycle.Feet[0].Leg.Ankle].Planar, points[gait.Cycle.Feet[1].Leg.Ankle].Planar);

            // The feet pass each other twice in a cycle, and only the one in the air tells which time it is.
            side = walker.Side;
        }
        (Node? best, double least) = (null, double.MaxValue);
        foreach (Node node in graph.Nodes)
        {
            double mismatch = 0.5 * Math.Abs(node.Speed - ((Double2)bodies.Velocity[row]).Length);
            if (ankles is var (left, right))
            {
                mismatch += ((left - node.Ankles.Left).Length + (right - node.Ankles.Right).Length) / 2
                    + (node.IsRest || ((int)node.Out[0].ContactsAt(0) >> 2 * side & 3) != 0 ? 0 : InStep);
            }
            if (node.IsBase && mismatch < least)
                (best, least) = (node, mismatch);
        }
        return (best, least);
    }
}
