using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// The clips of our own graph. Walks, starts, stops and turns are recorded from the mannequin's gait, once with free
/// arms and once with a load; sitting and lifting are posed.
/// </summary>
internal sealed class Repertoire(Gait gait)
{
    private const float Tick = 1f / Edge.Rate, Degree = float.Pi / 180;

    // Feet are put down within a centimetre of where they stand, so that clips meet.
    private const float Tidiness = 14;

    private readonly List<GraphSource> _clips = [];

    private static Skeleton Skeleton => Mannequin.Skeleton;

    private float Speed => gait.Cycle.Speed;

    public GraphSource[] Make()
    {
        AddWalks();
        AddStartsAndStops();
        AddShuffles();
        GraphSource[] free = [.. _clips];
        foreach (GraphSource clip in free.Where((_, nth) => nth % 4 < 2))
        {
            string? Laden(string? pose) => pose == "standing" ? "holding" : "carrying";
            _clips.Add(new GraphSource(
                $"laden {clip.Name}",
                new Frames(Skeleton, clip.Clip.Count, Tick, (frame, pose) => Hold(clip.Clip.Read(frame, pose), 1)),
                "carry", Laden(clip.From), Laden(clip.To)));
        }
        AddBothWays("sit down", "stand up", "sit", "seated", 1.6f, Sit);
        AddBothWays("lift", "put down", "carry", "holding", 2.4f, Lift);
        return [.. _clips];
    }

    private static IEnumerable<float> BothWays(params float[] degrees) =>
        degrees.SelectMany(angle => new[] { angle * Degree, -angle * Degree });

    private static string Named(string kind, float turn, float amount) =>
        FormattableString.Invariant($"{kind} {amount:0.##} {turn / Degree:+0°;-0°;straight}");

    private static void Hold(BodyPose pose, float share)
    {
        foreach (int shoulder in (ReadOnlySpan<int>)[Mannequin.LeftShoulder, Mannequin.RightShoulder])
        {
            pose.Locals[shoulder] = pose.Locals[shoulder].Towards(Mannequin.Raised(0.2f), share);
            pose.Locals[shoulder + 1] = pose.Locals[shoulder + 1].Towards(Mannequin.Raised(1.35f), share);
        }
    }

    private static float Arch(float share) => Splines.Smooth(2 * share) * Splines.Smooth(2 - 2 * share);

    /// <summary>The feet stay, and the hips go back onto a seat 0.45 m high.</summary>
    private static void Sit(BodyPose pose, float share)
    {
        pose.Root += new Float3(-0.38f, 0, -0.39f) * Splines.Smooth(share) + new Float3(0.03f, 0, -0.02f) * Arch(share);
        pose.Locals[Mannequin.Spine] *= Mannequin.Raised(-0.6f * Arch(share));
        Hold(pose, 0.6f * Splines.Smooth(share));
    }

    private static void Lift(BodyPose pose, float share)
    {
        pose.Root += new Float3(-0.2f, 0, -0.42f) * Arch(share);
        pose.Locals[Mannequin.Spine] *= Mannequin.Raised(-0.9f * Arch(share));
        Hold(pose, Splines.Smooth(2 * share - 1));
        foreach (int shoulder in (ReadOnlySpan<int>)[Mannequin.LeftShoulder, Mannequin.RightShoulder])
            pose.Locals[shoulder] *= Mannequin.Raised(1.2f * Arch(share));
    }

    /// <summary>They run from the middle of a step on the left foot to the same, at the gait's own speed.</summary>
    private void AddWalks()
    {
        void Add(int cycles, float turn, float pace) => Record(
            Named(cycles == 1 ? "stride" : "walk", turn, pace), Striding(), cycles, time =>
            (Speed * (1 + (pace - 1) * Arch(time / (cycles - 0.15f) / Mannequin.Period)),
                turn * Splines.Smooth(time / (cycles - 0.35f) / Mannequin.Period), null));
        foreach (float pace in (ReadOnlySpan<float>)[1, 0.9f, 0.75f, 1.15f])
            Add(1, 0, pace);
        foreach (float turn in BothWays(2, 5, 9, 15, 24, 35))
            Add(1, turn, 1);
        foreach (float pace in (ReadOnlySpan<float>)[1, 0.5f, 0.75f, 1.35f])
            Add(2, 0, pace);
        foreach (float turn in BothWays(4, 12))
        {
            Add(2, turn, 0.7f);
            Add(2, turn, 1.3f);
        }
        foreach (float turn in BothWays(20, 30, 45, 60, 75, 90))
            Add(2, turn, 1 - Math.Abs(turn) / 4);
    }

    private void AddStartsAndStops()
    {
        void Start(float turn, float seconds) => Record(
            Named("start", turn, seconds), Walker.Standing(gait, 1, 0), 1, time =>
            (Speed * Splines.Smooth((time - 0.3f * Math.Abs(turn)) / seconds),
                turn * Splines.Smooth(time / (0.5f + 0.4f * Math.Abs(turn))), null),
            seconds + 0.3f * Math.Abs(turn) + 0.5f);
        void Stop(float turn, float seconds) => Record(Named("stop", turn, seconds), Striding(), 0, time =>
            (Speed * Splines.Smooth(1 - time / seconds), turn * Splines.Smooth(time / seconds), null), seconds);
        foreach (float seconds in (ReadOnlySpan<float>)[0.7f, 0.9f, 1.2f, 1.5f])
            Start(0, seconds);
        foreach (float turn in BothWays(10, 25, 45, 70, 100, 135))
            Start(turn, 0.9f);
        foreach (float seconds in (ReadOnlySpan<float>)[0.7f, 1, 0.85f, 1.15f, 1.35f, 1.6f, 1.9f, 2.2f])
            Stop(0, seconds);
        foreach (float turn in BothWays(8, 20, 35, 55, 75, 90))
            Stop(turn, 1.2f);
    }

    /// <summary>Turns on the spot, and a step or two in any direction.</summary>
    private void AddShuffles()
    {
        foreach (float turn in BothWays(8, 15, 22, 30, 45, 60, 90, 120, 150, 180))
        {
            float seconds = 0.4f + 0.5f * Math.Abs(turn);
            Record(
                Named("turn", turn, 0), Walker.Standing(gait, 1, 0), 0,
                time => (0, turn * Splines.Smooth(time / seconds), null), seconds);
        }
        foreach ((float way, float distance) in new (float, float)[]
        {
            (0, 0.15f), (0, 0.6f), (0, 0.35f), (0, 1), (90, 0.2f), (-90, 0.2f), (90, 0.1f), (-90, 0.1f), (180, 0.3f),
            (180, 0.12f), (45, 0.4f), (-45, 0.4f),
        })
        {
            float seconds = 0.7f + 1.3f * distance;
            Record(
                Named("step", way * Degree, distance), Walker.Standing(gait, 1, 0), 0,
                time => (2 * distance / seconds * Arch(time / seconds), 0, way * Degree), seconds);
        }
    }

    private void AddBothWays(
        string there, string back, string label, string pose, float seconds, Action<BodyPose, float> bend)
    {
        (Stance standing, int frames) = (Walker.Standing(gait, 1, 0).Stance(gait), (int)(seconds * Edge.Rate));
        void Fill(int frame, BodyPose posture)
        {
            standing.Pose(gait.Cycle, posture, out _);
            bend(posture, (float)frame / frames);
            for (int side = 0; side < 2; side++)
                Mannequin.Plant(posture, side, gait.Cycle.Feet[side].Sole.Planted(Footfalls.Home(gait, side, 0), 0));
        }
        _clips.Add(new(there, new Frames(Skeleton, frames + 1, Tick, Fill), label, "standing", pose));
        _clips.Add(new(
            back, new Frames(Skeleton, frames + 1, Tick, (frame, posture) => Fill(frames - frame, posture)),
            label, pose,
            "standing"));
    }

    private Walker Striding()
    {
        var walker = Walker.Standing(gait, 1, 0);
        for (int tick = 0; tick < 5 * Edge.Rate || TimeToNode(walker) > Tick; tick++)
        {
            Footfalls.Command(ref walker, gait, Float3.Forward * Speed, 0, Tick);
            walker.Advance(gait, Tick);
        }
        walker.Advance(gait, TimeToNode(walker));
        return walker;
    }

    private float TimeToNode(in Walker walker) => walker.Side == 0 && walker.Phase <= 0.6f && walker.Cadence > 0
        ? (0.6f - walker.Phase) * 2 * gait.Cycle.Feet[0].Step / walker.Cadence : float.MaxValue;

    /// <param name="name">Of the clip.</param>
    /// <param name="walker">At its start.</param>
    /// <param name="passes">How many times it comes to the walking pose; or zero to end when it stands.</param>
    /// <param name="command">At a time: the speed, the heading, and the direction if that is another.</param>
    /// <param name="least">Seconds before it may end.</param>
    private void Record(
        string name, Walker walker, int passes, Func<float, (float, float, float?)> command, float least = 0.1f)
    {
        string from = walker.IsResting ? "standing" : "walking", to = passes == 0 ? "standing" : "walking";
        (var ticks, Float3 position, float end) = (new List<(Walker Walker, Float3 Position)>(), default, -1);
        for (float time = 0; end < 0; time += Tick)
        {
            (float speed, float heading, float? direction) = command(time + Tick / 2);
            Float3 velocity = Rotation.Yaw(direction ?? heading) * Float3.Forward * speed;
            Footfalls.Command(ref walker, gait, velocity, heading, Tick, Tidiness);
            ticks.Add((walker, position));
            if (time > least && (to == "walking" ? TimeToNode(walker) <= Tick && --passes == 0
                : walker is { Cadence: 0, IsResting: true, Pace.Value: 0, Facing.Left: 0 }))
                end = time + (to == "walking" ? TimeToNode(walker) : 0);
            walker.Advance(gait, Tick, Tidiness);
            position += velocity * Tick;
        }
        int frames = (int)Math.Round(end * Edge.Rate);
        _clips.Add(new GraphSource(name, new Frames(Skeleton, frames + 1, Tick, (frame, pose) =>
        {
            float time = end * frame / frames;
            int tick = Math.Min((int)(time * Edge.Rate), ticks.Count - 1);
            (Walker then, Float3 start) = ticks[tick];
            then.Advance(gait, time = Math.Max(time - tick * Tick, 0), Tidiness);
            then.Stance(gait).Pose(gait.Cycle, pose, out _);
            pose.Root += start + new Float3(then.Velocity * time);
        }), "walk", from, to));
    }
}
