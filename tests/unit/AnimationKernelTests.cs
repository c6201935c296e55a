using System.Numerics;
using CrowdCore.Animation;
using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class AnimationKernelTests
{
    [Test]
    public void Rotations_agree_with_the_frameworks() => ForSeeds(200, random =>
    {
        (Float3 axis, Float3 point, float angle) =
            (AnyPoint(random).Unit(), AnyPoint(random), (float)random.Between(-20, 20));
        (Rotation other, Rotation turn) = (Rotation.About(AnyPoint(random).Unit(), 2), Rotation.About(axis, angle));
        var plain = new Quaternion(other.Lanes[0], other.Lanes[1], other.Lanes[2], other.Lanes[3]);
        Vector3 wanted = Vector3.Transform(
            new(point.X, point.Y, point.Z), Quaternion.CreateFromAxisAngle(new(axis.X, axis.Y, axis.Z), angle) * plain);
        Assert.That((turn * other * point - new Float3(wanted.X, wanted.Y, wanted.Z)).Length, Is.LessThan(2e-5));
        Assert.That(
            (Rotation.Onto(turn * Float3.Left, turn * Float3.Up) * point - turn * point).Length, Is.LessThan(2e-5));
    });

    [Test]
    public void A_leg_reaches_its_target_with_the_knee_towards_the_pole() => ForSeeds(200, random =>
    {
        (Leg leg, var pose) = (Mannequin.Legs[random.Next(2)], new BodyPose(Mannequin.Skeleton.Count));
        Array.Fill(pose.Locals, Rotation.None);
        pose.Locals[0] = Rotation.About(AnyPoint(random).Unit(), 1);
        Float3 offset = (AnyPoint(random) * 0.5f - Float3.Up).Unit() * (float)random.Between(0.2, 1.1);
        Float3 pole = Rotation.Yaw((float)random.Between(0, 7)) * Float3.Forward;
        leg.Solve(pose.Locals, pose.Locals[0], offset, pole, Rotation.None);
        Float3[] points = pose.Resolve(Mannequin.Skeleton).Points;
        Float3 reached = offset.Unit() * Math.Min(offset.Length, Leg.Straightest * leg.Length), thigh =
            points[leg.Knee] - points[leg.Hip];
        Assert.That((points[leg.Ankle] - points[leg.Hip] - reached).Length, Is.LessThan(1e-4));
        Assert.That(thigh.Dot(pole.Cross(offset)), Is.EqualTo(0).Within(1e-4));
        Assert.That((thigh - offset.Unit() * thigh.Dot(offset.Unit())).Dot(pole), Is.Positive);
        Assert.That(new Float3(pose.Rotations[leg.Ankle].Lanes).Length, Is.LessThan(1e-4));
    });

    [Test]
    public void Every_kind_of_tree_agrees_with_brute_force_and_with_every_other()
    {
        (int hits, int misses, MobbVariant[] variants) = (0, 0, Enum.GetValues<MobbVariant>());
        ForSeeds(1500, random =>
        {
            (Float2[] first, Float2[] second) = (AnyPath(random), AnyPath(random));
            var placing = Bearings.At(random.InSquare(-3, 3), random.Between(-4, 4));
            (int delay, float reach) = (random.Next(-second.Length, first.Length + 1), (float)random.Between(0.01, 3));
            bool truth = first.Where((point, frame) => (uint)(frame - delay) < second.Length
                && (placing.Place(second[frame - delay]) - point).Length < reach).Any();
            _ = truth ? Interlocked.Increment(ref hits) : Interlocked.Increment(ref misses);
            foreach ((MobbVariant ours, MobbVariant theirs) in variants.SelectMany(
                one => variants.Select(other => (one, other))))
            {
                var test = new MobbTest(
                    new(first, ours, random.Next(3) == 0 ? int.MaxValue : random.Next(1, 12)), new(second, theirs),
                    placing, delay, reach);
                Assert.That(test.Hits(), Is.EqualTo(truth), $"{ours} against {theirs}");
            }
        });
        Assert.That(Math.Min(hits, misses), Is.GreaterThan(300));
    }

    [Test]
    public void A_walker_has_no_jump_as_a_foot_lands_or_lifts() => ForSeeds(20, random =>
    {
        (Gait gait, var pose) = (new Library().Gaits[1]!, new BodyPose(Mannequin.Skeleton.Count));
        (var walker, Float3 velocity) =
            (Animation.Walker.Standing(gait, 1, 0), Float3.Forward * (float)random.Between(0.3, 2.2));
        for (int step = 0; step < 40; step++, walker.Advance(gait, 0.1f))
            Footfalls.Command(ref walker, gait, velocity, 0, 0.1f);
        Float3[][] frames = [.. Enumerable.Range(0, 2400).Select(frame =>
        {
            var then = walker;
            then.Advance(gait, frame / 2000f);
            then.Stance(gait).Pose(gait.Cycle, pose, out _);
            return pose.Resolve(Mannequin.Skeleton).Points.ToArray();
        })];

        // Between half milliseconds, as a change of velocity in m/s.
        Assert.That(
            frames.Skip(2).SelectMany((now, frame) => now.Select(
                (point, joint) => 2000 * (point + frames[frame][joint] - frames[frame + 1][joint] * 2).Length)).Max(),
            Is.LessThan(0.35));
    });

    [Test]
    public void The_edges_of_our_graph_begin_and_end_in_their_nodes_and_keep_their_feet()
    {
        MotionGraph graph = new Library().Graphs[1]!;
        foreach (Edge edge in graph.Edges)
        {
            foreach ((int frame, Node node) in new[] { (0, edge.From), (edge.Length, edge.To) })
            {
                Assert.That(
                    edge.Poses.Resolved(frame).Points.Zip(
                        node.Still.Poses.Resolved(0).Points, (one, other) => (one - other).Length).Max(),
                    Is.LessThan(1e-4), edge.Name);
            }
            for ((int frame, int toe, double slide) = (0, Mannequin.Legs[0].Toe, 0.0); frame < edge.Length; frame++)
            {
                Double2 At(int at) =>
                    Bearings.At(edge.PointAt(at), edge.HeadingAt(at)).Place(edge.Poses.Resolved(at).Points[toe].Planar);
                slide = edge.ContactsAt(frame).HasFlag(FootContacts.LeftBall)
                    ? slide + (At(frame + 1) - At(frame)).Length : 0;
                Assert.That(slide, Is.LessThan(0.025), edge.Name);
            }
        }
    }

    [Test]
    public void Our_graph_keeps_the_numbers_that_snapshots_know_its_edges_by()
    {
        string edges = string.Join(' ', new Library().Graphs[1]!.Edges.Select(
            edge => $"{edge.Name}:{edge.From.Index}-{edge.To.Index}:{edge.Length}"));
        Assert.That(
            System.IO.Hashing.XxHash3.HashToUInt64(System.Text.Encoding.UTF8.GetBytes(edges)),
            Is.EqualTo(6765759373019645223UL));
    }

    private static Float3 AnyPoint(Random random) => new(random.InSquare(-1, 1), (float)random.Between(-1, 1));

    /// <summary>It may stand, go straight, wind, or come back to where it began.</summary>
    private static Float2[] AnyPath(Random random)
    {
        (int frames, Bearings at) = (random.Next(1, 150), Bearings.At(default, 0));
        (double speed, double bend) =
            (random.Next(4) * 0.04, new[] { 0, 0.05, Math.Tau / Math.Max(frames - 1, 1) }[random.Next(3)]);
        return [.. Enumerable.Range(0, frames).Select(
            _ => (Float2)(at = at.Then(Bearings.At(new(speed, 0), bend))).Point)];
    }
}
