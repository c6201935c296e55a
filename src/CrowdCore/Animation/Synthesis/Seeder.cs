using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>How much of the way a chain covers, m; and the same for its first edges that meet nothing.</summary>
internal readonly record struct Seed(double Length, int FreeEdges, double FreeLength);

/// <summary>
/// Follows waypoints greedily, with whichever free clip keeps to them best; forwards or back in time.
/// </summary>
internal sealed class Seeder(Traffic traffic)
{
    // It aims at the way this far ahead, m.
    private const double Foresight = 1.5;
    private const int MostChoices = 256, MostTests = 8, MostRetreats = 24, MostIdleEdges = 10;

    private readonly double[] _scores = new double[MostChoices];
    private readonly Tip[] _tips = new Tip[Chain.Capacity + 1];

    /// <summary>
    /// The clock is the time at the chain's beginning, the pace is in m/s,
    /// and the noise is added to scores that are in metres. From a dead end it goes back a little, and tries again.
    /// </summary>
    public Seed Grow(
        out Chain chain, in Problem problem, ReadOnlySpan<Double2> way, Place place, bool isBackwards, double clock,
        double pace, double noise, ref RandomStream random)
    {
        (chain, double length, int retreats, int deadEnd, int free) = (default, LengthOf(way), 0, -1, 0);
        _tips[0] = isBackwards ? new(problem.Last, problem.Goal, place, clock, 0)
            : new(problem.First, problem.Start, place, clock, 0);
        while (!chain.IsFull && _tips[chain.Count] is var tip
            && (tip.Done < length - 0.3 || (chain.Count < 2 && length > 0)
                || (chain.Count < 8 && (tip.Node.Labels & problem.Labels) == 0)))
        {
            // Stuck behind somebody, it would shuffle until the chain was full, and a patient search would accept that.
            if (chain.Count >= MostIdleEdges && tip.Done < _tips[chain.Count - MostIdleEdges].Done + 0.5)
            {
                chain.Count -= MostIdleEdges / 2;
                break;
            }
            Edge[] choices = isBackwards ? tip.Node.In : tip.Node.Out;
            Span<double> scores = _scores.AsSpan(0, Math.Min(choices.Length, MostChoices));
            for (int nth = 0; nth < scores.Length; nth++)
            {
                scores[nth] = !IsAllowed(choices[nth], problem, isBackwards) ? 1e6
                    : Score(choices[nth], tip.At.Then(isBackwards ? choices[nth].Back : choices[nth].Way), way,
                        tip.Done, isBackwards, pace)
                        + (chain.Count < deadEnd ? noise + 0.7 : noise) * random.Next();
            }
            place = tip.Place;
            (Edge chosen, bool isFree) = Choose(choices, scores, tip.At, ref place, isBackwards, tip.Time);
            if (!isFree && chain.Count > 0 && retreats++ < MostRetreats)
            {
                (deadEnd, chain.Count) = (chain.Count, Math.Max(chain.Count - 1 - (int)(random.Next() * 2), 0));
                continue;
            }
            Bearings at = tip.At.Then(isBackwards ? chosen.Back : chosen.Way);
            free = isFree && free >= chain.Count ? chain.Count + 1 : Math.Min(free, chain.Count);
            chain.Add(chosen);
            _tips[chain.Count] = new Tip(
                Variations.Ends(chosen, isBackwards).Far, at, place,
                tip.Time + (isBackwards ? -chosen.Length : chosen.Length),
                Math.Max(tip.Done, Project(way, at.Point, tip.Done).Along));
        }
        free = Math.Min(free, chain.Count);
        return new Seed(_tips[chain.Count].Done, free, _tips[free].Done);
    }

    public static double LengthOf(ReadOnlySpan<Double2> way)
    {
        double length = 0;
        for (int nth = 1; nth < way.Length; nth++)
            length += (way[nth] - way[nth - 1]).Length;
        return length;
    }

    /// <summary>
    /// It stays where it can travel by the labels; or from elsewhere, makes for there by the fewest edges.
    /// </summary>
    private static bool IsAllowed(Edge edge, in Problem problem, bool isBackwards)
    {
        (Node near, Node far) = Variations.Ends(edge, isBackwards);
        if ((near.Labels & problem.Labels) != 0
            || problem.Graph.Nearest(near, problem.Labels, isBackwards: isBackwards) is not { } entry)
            return edge.IsIn(problem.Labels) && (far.Labels & problem.Labels) != 0;
        return isBackwards ? problem.Graph.HopsBetween(entry, far) < problem.Graph.HopsBetween(entry, near)
            : problem.Graph.Nears(edge, entry);
    }

    private static double Score(
        Edge edge, in Bearings end, ReadOnlySpan<Double2> way, double done, bool isBackwards, double pace)
    {
        if (way.Length == 1)
            return Math.Abs(edge.Way.Heading);
        (double along, double astray) = Project(way, end.Point, done);
        Double2 aim = (PointAlong(way, along + Foresight) - end.Point).Unit();
        return astray + 0.9 * (aim - end.Facing * (isBackwards ? -1 : 1)).Length
            + Math.Abs((along - done) * Edge.Rate / edge.Length - pace);
    }

    /// <summary>The nearest point of the way that is not far beyond some distance. Its last part has no end.</summary>
    private static (double Along, double Astray) Project(ReadOnlySpan<Double2> way, Double2 point, double done)
    {
        (double start, var best) = (0, (Along: done, Astray: double.MaxValue));
        for (int nth = 1; nth < way.Length && start < done + 4; nth++)
        {
            Double2 part = way[nth] - way[nth - 1];
            double length = part.Length + 1e-9;
            double along = Math.Clamp(part.Dot(point - way[nth - 1]) / length, 0, nth == way.Length - 1 ? 1e9 : length);
            if (start + length >= done - 1 || nth == way.Length - 1)
            {
                double astray = (way[nth - 1] + part * (along / length) - point).Length;
                best = astray < best.Astray ? (start + along, astray) : best;
            }
            start += length;
        }
        return best;
    }

    private static Double2 PointAlong(ReadOnlySpan<Double2> way, double along)
    {
        int nth = 1;
        for (; nth < way.Length - 1 && (way[nth] - way[nth - 1]).Length is var length && length < along; nth++)
            along -= length;
        return way[nth - 1] + (way[nth] - way[nth - 1]).Unit() * along;
    }

    /// <summary>The best that is free; or if none of the first few is, the best.</summary>
    private (Edge Edge, bool IsFree) Choose(
        Edge[] choices, Span<double> scores, in Bearings at, ref Place place, bool isBackwards, double time)
    {
        Edge? best = null;
        for (int tests = 0; tests < MostTests; tests++)
        {
            int next = 0;
            for (int nth = 1; nth < scores.Length; nth++)
                next = scores[nth] < scores[next] ? nth : next;
            Edge edge = choices[next];
            if (best is not null && scores[next] >= 1e6)
                break;
            (best, scores[next], Place end) = (best ?? edge, double.MaxValue, place);
            Piece piece = Piece.Of(
                edge, isBackwards ? at.Then(edge.Back) : at, place.Elevation, isBackwards ? time - edge.Length : time);
            if (isBackwards && !traffic.Passes(ref end, piece.From, 0))
                continue;
            Place start = end;
            if (traffic.Fits(piece, edge, ref end) && traffic.IsFree(piece, edge))
            {
                place = isBackwards ? start : end;
                return (edge, true);
            }
        }
        traffic.Passes(ref place, at.Then(isBackwards ? best!.Back : best!.Way).Point, 0);
        return (best, false);
    }

    /// <summary>The end of a chain so far, and how much of the way is behind it.</summary>
    private readonly record struct Tip(Node Node, Bearings At, Place Place, double Time, double Done);
}
