using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>
/// Something that an agent could do next, as far as weights need to know: what it is called, where and how it leaves
/// the agent, and when. Moves, actions and the clips of a motion graph are such.
/// </summary>
internal struct Candidate
{
    /// <summary>That of a move or of a clip's sub-graph, from 1; or the negative of an action's number.</summary>
    public int Label;

    /// <summary>From where the agent is to where it ends, m; and the unit direction that it faces then.</summary>
    public Double2 Travel, Facing;

    /// <summary>From its present heading, rad; and s.</summary>
    public double Turn, Duration;

    public bool FollowsRoute;

    /// <summary>For a clip, its edge from 1; and whether it ends at rest.</summary>
    public int Clip;
    public bool Stops;

    /// <summary>Whether it leads into a preferred sub-graph. Like an action, that may interrupt a route.</summary>
    public bool Enters;

    public readonly bool IsAction => Label < 0;

    public readonly bool IsOnTheSpot => Travel == default;
}

/// <summary>One agent's choice, as a weight sees it.</summary>
internal ref struct Prospect
{
    public Scene Scene;
    public int Row;

    /// <summary>The index of the situation that gave the weight, or -1.</summary>
    public int Situation;

    /// <summary>The unit direction of its route, or zero if it is going nowhere.</summary>
    public Double2 Wish;

    /// <summary>Where it will keep itself if it stays on the spot. A weight may shift this a little.</summary>
    public Double2 Anchor;

    /// <summary>
    /// The nearest rim that it must not be pushed over: the unit direction away from it, and its distance, m.
    /// </summary>
    public (Double2 Inwards, double Distance)? Rim;

    public ReadOnlySpan<Candidate> Candidates;

    /// <summary>For the weight to fill, from zero: above for good and below for bad.</summary>
    public Span<float> Scores;

    public readonly Double2 Position => Scene.Bodies.Position[Row];
}

/// <summary>Sung's behaviour function. A candidate's weight is the sigmoid of its score times alpha.</summary>
internal abstract class Weight
{
    /// <summary>A score that rules a candidate out, whatever the weight's settings.</summary>
    public const float Vetoed = float.MinValue;

    /// <summary>Its key in files, and a name of its own; it is suppressed by either.</summary>
    public string Kind { get; set; } = "";
    public string? Name { get; set; }

    public float Alpha { get; set; }

    /// <summary>Whether a score below zero rules a candidate out.</summary>
    public bool IsStrict { get; set; }

    /// <summary>Whether it depends on the situation that gave it, so that two of the same are not one.</summary>
    public virtual bool IsRelative => false;

    public abstract void Score(ref Prospect prospect);

    /// <summary>By how well each leads in a unit direction. Turning towards it is next best to walking there.</summary>
    protected static void ScoreHeadway(ref Prospect prospect, Double2 way)
    {
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            ref readonly Candidate candidate = ref prospect.Candidates[nth];
            double cosine = candidate.Facing.Dot(way);
            prospect.Scores[nth] =
                (float)(candidate.IsAction ? 0
                    : candidate.IsOnTheSpot ? cosine - (candidate.Enters ? 0.5 : 2.5) : 4 * cosine - 3.5);
        }
    }
}

/// <summary>TargetFind: keeps to the route.</summary>
internal sealed class KeepToRoute : Weight
{
    // Within this of its goal, m, or held up this long, s, it leaves the way to navigation and its courtesies.
    private const double LastStretch = 1.5, HeldUp = 0.5;

    public override void Score(ref Prospect prospect)
    {
        if (prospect.Wish == default)
            return;
        ScoreHeadway(ref prospect, prospect.Wish);
        (Navigation.NavigationColumns routes, int row) = (prospect.Scene.Routes, prospect.Row);
        bool defers = routes.IsWalking(row) && (routes.Patience.Jam[row] > HeldUp || routes.Patience.Ticket[row] != 0
            || routes.Has(row, Navigation.RouteFlags.IsYielding | Navigation.RouteFlags.IsContested)
            || (routes.LegEnd[row] - prospect.Position).Length < LastStretch);
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            if (prospect.Candidates[nth].FollowsRoute)
                prospect.Scores[nth] = 1;
            else if (prospect.Candidates[nth] is { Clip: > 0, IsOnTheSpot: false, Enters: false } clip)
                prospect.Scores[nth] = ScoreOf(clip, prospect);
            else if (defers && !prospect.Candidates[nth].IsAction)
                prospect.Scores[nth] -= 3;
        }
    }

    /// <summary>No clip follows a route exactly, and there are many, so they are told apart finely.</summary>
    private static float ScoreOf(in Candidate clip, in Prospect prospect) => (float)(0.5 - (clip.Stops ? 1 : 0)
        - 4 * (clip.Facing - prospect.Wish).Length
        - 2.5 * Math.Abs(clip.Travel.Length / clip.Duration - prospect.Scene.Bodies.Speed[prospect.Row]));
}

/// <summary>
/// Don't turn: a tenth of the degrees by which a move bends less than 30. Turns on the spot are alike.
/// </summary>
internal sealed class KeepStraight : Weight
{
    public override void Score(ref Prospect prospect)
    {
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            if (prospect.Candidates[nth] is { IsAction: false, FollowsRoute: false } move)
                prospect.Scores[nth] =
                    (float)(move.IsOnTheSpot && move.Turn != 0 ? -2 : 3 - 18 / Math.PI * Math.Abs(move.Turn));
        }
    }
}

/// <summary>
/// Collision: by the least gap that a move leaves to the nearest few, if they go on as they are. Steering sees to the
/// rest, so it rules out only pressing on somebody ahead who waits to go the same way.
/// </summary>
internal sealed class KeepApart : Weight
{
    private const int Heeded = 5;

    // People are heeded from this far, and this gap is enough; m.
    private const double Reach = 2, Gap = 0.2;

    public override void Score(ref Prospect prospect)
    {
        (Spatial.StripIndex index, BodyColumns bodies) = (prospect.Scene.Index, prospect.Scene.Bodies);
        Span<(double Squared, int Rank)> nearest = stackalloc (double, int)[Heeded + 1];
        int count = 0;
        foreach (int rank in index.Near(prospect.Position, Reach))
        {
            double squared = (index.Motion[rank].First - prospect.Position).LengthSquared;
            if (squared > Reach * Reach || index.Row[rank] == prospect.Row
                || !bodies.Avoids(prospect.Row, index.Row[rank]))
                continue;
            int at = count;
            for (; at > 0 && nearest[at - 1].Squared > squared; at--)
                nearest[at] = nearest[at - 1];
            (nearest[at], count) = ((squared, rank), Math.Min(count + 1, Heeded));
        }
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            (Candidate candidate, double least) = (prospect.Candidates[nth], Gap);
            foreach ((_, int rank) in candidate.IsOnTheSpot ? default : nearest[..count])
            {
                Double2 offset = index.Motion[rank].First - prospect.Position;
                Double2 closing = candidate.Travel - (Double2)index.Motion[rank].Second * candidate.Duration;
                if (closing.Dot(offset) <= 0)
                    continue;
                double gap = (offset - offset.NearestOn(default, closing)).Length - bodies.Radius[prospect.Row]
                    - bodies.Radius[index.Row[rank]];
                least = Math.Min(least, gap < Gap / 2 && WaitsAhead(prospect, index.Row[rank], offset) ? Vetoed : gap);
            }
            prospect.Scores[nth] = least == Vetoed ? Vetoed : (float)Math.Max(least / Gap, -1);
        }
    }

    /// <summary>Of two, only one can be ahead, so they never wait for each other.</summary>
    private static bool WaitsAhead(in Prospect prospect, int other, Double2 offset) =>
        prospect.Scene.Members.IsEnabled && prospect.Scene.Members.Waits[other] != 0
        && ((Double2)prospect.Scene.Bodies.PreferredVelocity[other]).Unit() is var theirs
        && theirs.Dot(prospect.Wish) > 0 && offset.Dot(theirs + prospect.Wish) > 0;
}

/// <summary>Stop: standing is good, turning and stopping are indifferent, and walking is bad.</summary>
internal sealed class KeepStill : Weight
{
    public override void Score(ref Prospect prospect)
    {
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            ref readonly Candidate candidate = ref prospect.Candidates[nth];
            prospect.Scores[nth] = candidate.IsOnTheSpot ? (candidate.Turn == 0 ? 1 : 0) : candidate.Stops ? 0 : -1;
        }
    }
}

/// <summary>Favours some moves or actions over the rest.</summary>
internal sealed class Prefer(int[] labels) : Weight
{
    public bool Favours(int label) => labels.AsSpan().Contains(label);

    public override void Score(ref Prospect prospect)
    {
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
            prospect.Scores[nth] = Favours(prospect.Candidates[nth].Label) ? 1 : -1;
    }
}

/// <summary>StayInBox, for any region, and its opposite. With no zone, it is about the situation's own.</summary>
internal sealed class Confine(Zone? zone, bool keepsIn) : Weight
{
    /// <summary>A member may be this far out, and a stranger this far in, before that counts; m.</summary>
    public const double Threshold = 0.1;

    // Kept between body and rim, and between two tests along a move; m.
    private const double Margin = 0.15, Stride = 0.3;

    public override bool IsRelative => zone is null;

    public static void Score(ref Prospect prospect, Extent extent, bool keepsIn, bool isStrict)
    {
        (int side, double margin) = (keepsIn ? 1 : -1, prospect.Scene.Bodies.Radius[prospect.Row] + Margin);
        double now = side * extent.DepthAt(prospect.Position, out Double2 deeper);
        if (isStrict && now > -Threshold && now < (prospect.Rim?.Distance ?? Situations.Warning))
            prospect.Rim = (deeper * side, now);
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            // One who is too near the rim, or beyond it, may only get better off.
            (Double2 travel, double needed) = (prospect.Candidates[nth].Travel, Math.Min(margin, now + 0.01));
            double length = travel.Length;
            int parts = now - length >= margin ? 0 : (int)Math.Ceiling(length / Stride), part = parts;
            while (part > 0
                && side * extent.DepthAt(prospect.Position + travel * ((double)part / parts), out _) >= needed)
                part--;
            prospect.Scores[nth] = part > 0 ? -1 : travel == default && now < 0 ? 0 : 1;
        }
        if (now is > -Stride and < 1 && side * extent.DepthAt(prospect.Anchor, out Double2 inwards) is var depth
            && depth < margin)
            prospect.Anchor += inwards * (side * Math.Min(margin - depth, Stride));
    }

    public override void Score(ref Prospect prospect)
    {
        Extent extent = zone?.Extent ?? prospect.Scene.Situations.ExtentOf(prospect.Situation);
        if (extent.IsAtHeight(prospect.Scene.Bodies.Elevation[prospect.Row]))
            Score(ref prospect, extent, keepsIn, IsStrict);
    }
}

/// <summary>What <see cref="Gravitate"/> makes for, if that is no fixed point.</summary>
internal enum Focus
{
    Mark,
    Middle,
    Group,
    Leader,
}

/// <summary>
/// Approach, close and follow: nears a point until it is within a distance, or leaves it until it is not.
/// </summary>
internal sealed class Gravitate(Focus? focus, Float2 point, double distance, bool nears) : Weight
{
    public override bool IsRelative => focus is not (null or Focus.Mark);

    public override void Score(ref Prospect prospect)
    {
        (Scene scene, int row) = (prospect.Scene, prospect.Row);
        Attendance attendance = scene.Situations.Attendance[prospect.Situation];
        Double2 offset = focus switch
        {
            null => point,
            Focus.Mark => scene.Columns.Mark[row],
            Focus.Middle => scene.Situations.ExtentOf(prospect.Situation).Bounds.Center,
            Focus.Group => attendance.Counted == 0 ? prospect.Position : attendance.Middle,
            _ => attendance.Leader == 0 ? prospect.Position : attendance.LeaderPosition,
        } - prospect.Position;
        if (offset != default && offset.Length > distance == nears)
            ScoreHeadway(ref prospect, offset.Unit() * (nears ? 1 : -1));
    }
}

/// <summary>ImageLookup: lighter is better where a move ends, and it may cross no black.</summary>
internal sealed class KeepToPaint(PaintedLayer layer) : Weight
{
    private const int MostTests = 64;

    public override void Score(ref Prospect prospect)
    {
        float elevation = prospect.Scene.Bodies.Elevation[prospect.Row];
        bool isOnBlack = layer.At(prospect.Position, elevation) == 0;
        for ((int side, Double2 way) = (0, new(1, 0)); side < 4 && !isOnBlack; (side, way) = (side + 1, way.Left))
        {
            if (layer.DistanceToBlack(prospect.Position, elevation, way) is var distance
                && distance < (prospect.Rim?.Distance ?? Situations.Warning))
                prospect.Rim = (way * -1, distance);
        }
        for (int nth = 0; nth < prospect.Candidates.Length; nth++)
        {
            Double2 travel = prospect.Candidates[nth].Travel;
            int parts = isOnBlack ? 0 : (int)Math.Min(Math.Ceiling(2 * travel.Length / layer.CellSize), MostTests);
            int part = parts;
            while (part > 0 && layer.At(prospect.Position + travel * ((double)part / parts), elevation) != 0)
                part--;
            prospect.Scores[nth] =
                part > 0 ? Vetoed : 2f * layer.At(prospect.Position + travel, elevation) / PaintedLayer.White - 1;
        }
    }
}
