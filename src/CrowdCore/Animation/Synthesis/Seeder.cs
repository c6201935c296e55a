using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>Follows waypoints greedily, with whichever free clip keeps to them best; forwards or back in time.</summary>
internal sealed class Seeder(Traffic traffic)
{
    // It aims at the way this far ahead, m.
    private const double Foresight = 1.5;
    private const int MostChoices = 256, MostTests = 12;

    private readonly double[] _scores = new double[MostChoices];

    /// <summary>
    /// Returns where it ends, and its frames. The clock is the time at the chain's beginning, the pace is in m/s, and
    /// the noise is added to scores that are in metres.
    /// </summary>
    public (Bearings End, int Frames) Grow(
        out Chain chain, in Problem problem, ReadOnlySpan<Double2> way, Place place, bool isBackwards, double clock,
        double pace, double noise, ref RandomStream random)
    {
        (chain, int frames, double length) = (default, 0, LengthOf(way));
        (Node node, Bearings at) = isBackwards ? (problem.Last, problem.Goal) : (problem.First, problem.Start);
        Node? entry = problem.Graph.Nearest(node, problem.Labels, isBackwards: isBackwards);
        for (double done = 0; !chain.IsFull && (done < length - 0.3 || (chain.Count < 2 && length > 0));)
        {
            Edge[] choices = isBackwards ? node.In : node.Out;
            Span<double> scores = _scores.AsSpan(0, Math.Min(choices.Length, MostChoices));
            entry = node == entry ? null : entry;
            for (int nth = 0; nth < scores.Length; nth++)
            {
                Edge edge = choices[nth];
                bool isAllowed = entry is null ? edge.IsIn(problem.Labels) && HasWayOn(edge, isBackwards, problem.Labels)
                    : isBackwards ? problem.Graph.HopsBetween(entry, edge.From) < problem.Graph.HopsBetween(entry, node)
                    : problem.Graph.Nears(edge, entry);
                scores[nth] = !isAllowed ? 1e6
                    : Score(edge, at.Then(isBackwards ? edge.Back : edge.Way), way, done, isBackwards, pace) + noise * random.Next();
            }
            Edge chosen = Choose(choices, scores, at, ref place, isBackwards, isBackwards ? clock - frames : clock + frames);
            (at, node, frames) = (at.Then(isBackwards ? chosen.Back : chosen.Way), Variations.Ends(chosen, isBackwards).Far, frames + chosen.Length);
            done = Math.Max(done, Project(way, at.Point, done).Along);
            chain.Add(chosen);
        }
        return (at, frames);
    }

    public static double LengthOf(ReadOnlySpan<Double2> way)
    {
        double length = 0;
        for (int nth = 1; nth < way.Length; nth++)
            length += (way[nth] - way[nth - 1]).Length;
        return length;
    }

    private static bool HasWayOn(Edge edge, bool isBackwards, uint labels) =>
        (Variations.Ends(edge, isBackwards).Far.Labels & labels) != 0;

    private static double Score(Edge edge, in Bearings end, ReadOnlySpan<Double2> way, double done, bool isBackwards, double pace)
    {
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
    private Edge Choose(Edge[] choices, Span<double> scores, in Bearings at, ref Place place, bool isBackwards, double time)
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
            Piece piece = Piece.Of(edge, isBackwards ? at.Then(edge.Back) : at, place.Elevation, isBackwards ? time - edge.Length : time);
            if (isBackwards && !traffic.Passes(ref end, piece.From, 0))
                continue;
            Place start = end;
            if (traffic.Fits(piece, edge, ref end) && traffic.IsFree(piece, edge))
            {
                place = isBackwards ? start : end;
                return edge;
            }
        }
        traffic.Passes(ref place, at.Then(isBackwards ? best!.Back : best!.Way).Point, 0);
        return best;
    }
}
