using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>Edges by their numbers: onwards from a start, or back from a goal.</summary>
internal struct Chain
{
    public const int Capacity = 64;

    public int Count;
    public Numbers Edges;

    public readonly bool IsFull => Count == Capacity;

    public void Add(Edge edge) => Edges[Count++] = (ushort)edge.Number;

    /// <summary>Puts others in the place of some. What no longer fits is lost from the far end.</summary>
    public void Replace(int first, int count, ReadOnlySpan<ushort> others)
    {
        Chain old = this;
        Count = first;
        for (int nth = 0; nth < others.Length + old.Count - first - count && !IsFull; nth++)
            Edges[Count++] = nth < others.Length ? others[nth] : old.Edges[first + count + nth - others.Length];
    }

    [InlineArray(Capacity)]
    internal struct Numbers
    {
        private ushort _first;
    }
}

/// <summary>A forward and a backward motion, and where they are best joined. It has no padding.</summary>
internal struct Pair
{
    public Chain Forward, Backward;

    /// <summary>How many edges of each are used.</summary>
    public int Ahead, Behind;

    /// <summary>Frames that it would like to wait before it sets out, beyond what it must.</summary>
    public float Wait;

    /// <summary>
    /// The adjustment that joining takes, m/s; or just over the tolerance, if it then meets something.
    /// </summary>
    public float Cost;
}

/// <summary>The two constraints that a motion is sought between, with nothing left open. Times are in frames.</summary>
internal readonly record struct Problem(
    MotionGraph Graph, uint Labels, Node First, Bearings Start, double Begins, Node Last, Bearings Goal,
    double Earliest, double Latest)
{
    /// <summary>
    /// A motion of more frames costs more than the tolerance. The adjustment is per second, and would otherwise favour
    /// going the long way round.
    /// </summary>
    public double Longest { get; init; }
    public double Tolerance { get; init; }

    public Edge this[int number] => Graph.Edges[number - 1];

    /// <summary>How long to wait first, and how long to take, for a motion of some length.</summary>
    public (double Wait, double Duration) Timing(double length, double wish)
    {
        double wait = !First.IsRest ? 0
            : Math.Max(Math.Min(wish + Math.Max(Earliest - Begins - length, 0), Latest - Begins - length), 0);
        return (wait, Math.Min(Math.Max(length, Earliest - Begins - wait), Latest - Begins - wait));
    }
}

/// <summary>Finds where the two motions of a pair come nearest, and spreads what is left over both.</summary>
internal sealed class Splicer
{
    // A gap in heading may be this many seconds' worth of the tolerance in rad/s, however long the motion: it is walked
    // crabwise, and slides the feet.
    private const double TwistSeconds = 4.4;

    private readonly Stop[] _ahead = new Stop[Chain.Capacity + 1], _behind = new Stop[Chain.Capacity + 1];

    /// <summary>Sets the pair's cost and its joint. The cost is infinite if the motions share no node.</summary>
    public void Weigh(ref Pair pair, in Problem problem)
    {
        Trace(pair, problem);
        double best = float.MaxValue;
        double longest = (_ahead[pair.Forward.Count].Frames + _behind[pair.Backward.Count].Frames + 1.0) / Edge.Rate;
        (pair.Ahead, pair.Behind) = (0, 0);

        // From the middle first, so that most joints are ruled out by their distance alone.
        for (int nth = 0, count = pair.Forward.Count + 1; nth < count; nth++)
        {
            int ahead = (nth + count / 2) % count;
            ref readonly Stop end = ref _ahead[ahead];
            for (int behind = 0; behind <= pair.Backward.Count; behind++)
            {
                ref readonly Stop start = ref _behind[behind];
                double squared = (start.At.Point - end.At.Point).LengthSquared;
                if (start.Node != end.Node || squared > best * longest * best * longest)
                    continue;
                int frames = Math.Max(end.Frames + start.Frames, 1);
                double turn = Math.Abs(ReproducibleMath.Wrapped(start.At.Heading - end.At.Heading));
                double late = Math.Abs(problem.Timing(frames, 0).Duration - frames) / Edge.Rate;
                double cost = Math.Max(
                    (Math.Sqrt(squared) + MotionGraph.PerRadian * turn + MotionGraph.PerSecond * late)
                        * Edge.Rate / frames,
                    Math.Max(turn / TwistSeconds,
                        frames > problem.Longest ? problem.Tolerance * frames / problem.Longest : 0));
                if (cost < best)
                    (best, pair.Ahead, pair.Behind) = (cost, ahead, behind);
            }
        }
        pair.Cost = (float)best;
    }

    /// <summary>
    /// The pieces of the pair that was last weighed. Both ends are exact, and there is no jump between.
    /// </summary>
    public int Merge(in Pair pair, in Problem problem, Span<Piece> pieces)
    {
        (Stop end, Stop start) = (_ahead[pair.Ahead], _behind[pair.Behind]);
        (Double2 gap, double turn) =
            (start.At.Point - end.At.Point, ReproducibleMath.Wrapped(start.At.Heading - end.At.Heading));
        (int count, double length) = (0, Math.Max(end.Frames + start.Frames, 1));
        (double wait, double duration) = problem.Timing(length, pair.Wait);
        double time = problem.Begins + wait, begins = time;
        if (wait > 0)
            pieces[count++] = Piece.Of(problem.First.Still, problem.Start, 0, problem.Begins) with { End = time };
        for (int nth = 0, frames = 0; nth < Math.Max(pair.Ahead + pair.Behind, 1); nth++)
        {
            int back = pair.Ahead + pair.Behind - nth;
            bool isAhead = nth < pair.Ahead || back == 0;
            Edge edge = back == 0 ? problem.First.Still
                : problem[isAhead ? pair.Forward.Edges[nth] : pair.Backward.Edges[back - 1]];
            (double first, double last) = (frames / length, Math.Min((frames += edge.Length) / length, 1));
            (double origin, Bearings at) = isAhead ? (0, _ahead[nth].At) : (1, _behind[back].At);
            pieces[count++] = Piece.Of(edge, at with { Point = at.Point + gap * (first - origin) }, 0, time) with
            {
                End = time = begins + last * Math.Max(duration, 0.01),
                Drift = (Float2)(gap * (last - first)),
                FirstTwist = (float)(turn * (first - origin)),
                LastTwist = (float)(turn * (last - origin)),
            };
        }
        return count;
    }

    private void Trace(in Pair pair, in Problem problem)
    {
        (_ahead[0], _behind[0]) =
            (new(problem.Start, 0, problem.First.Index), new(problem.Goal, 0, problem.Last.Index));
        for (int nth = 0; nth < pair.Forward.Count; nth++)
        {
            Edge edge = problem[pair.Forward.Edges[nth]];
            _ahead[nth + 1] = new(_ahead[nth].At.Then(edge.Way), _ahead[nth].Frames + edge.Length, edge.To.Index);
        }
        for (int nth = 0; nth < pair.Backward.Count; nth++)
        {
            Edge edge = problem[pair.Backward.Edges[nth]];
            _behind[nth + 1] = new(_behind[nth].At.Then(edge.Back), _behind[nth].Frames + edge.Length, edge.From.Index);
        }
    }

    /// <summary>Between two edges of a chain, some frames from its beginning.</summary>
    private readonly record struct Stop(Bearings At, int Frames, int Node);
}
