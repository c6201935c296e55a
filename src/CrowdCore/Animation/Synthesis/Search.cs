using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Animation;

/// <summary>How far the search for one constraint has got. It has no padding.</summary>
internal struct Progress
{
    public ulong Agent;

    /// <summary>Where the motion starts, and the goal with whatever was left open filled in.</summary>
    public Float2 Start, Goal;
    public float Heading;
    public int First, Last;

    /// <summary>
    /// The constraint's number; the variants tried; and how many were near enough, but met something.
    /// </summary>
    public int Number, Variants, Blocked;

    /// <summary>The most frames that a motion may take, until the next seeds are sown.</summary>
    public double Longest;
}

/// <summary>
/// Sung's constrained synthesis for one constraint: seeds from both ends, and a random search among their variants. All
/// that it keeps between two turns is world state.
/// </summary>
internal sealed class Search
{
    public const int VariantsPerRound = 200;

    /// <summary>What sowing costs, in variants.</summary>
    public const int SowingWork = 200;

    private const int Kept = 30, VariantsPerSowing = 5 * VariantsPerRound;

    private readonly StateList<Progress> _progress;
    private readonly StateList<Pair> _pairs;
    private readonly Piece[] _pieces = new Piece[2 * Chain.Capacity + 2];
    private readonly Splicer _splicer = new();
    private readonly Traffic _traffic;
    private readonly Roadmap _roadmap;
    private readonly Seeder _seeder;
    private readonly Terrain _terrain;
    private readonly Clock _clock;
    private Problem _problem;
    private Demand _demand;
    private Place _start;
    private int _pieceCount, _filter;

    public Search(AgentTable table, Traffic traffic, Atlas atlas, Terrain terrain, Clock clock)
    {
        (_progress, _pairs) = (table.DeclareList<Progress>("motion_search"), table.DeclareList<Pair>("motion_pairs"));
        (_traffic, _terrain, _clock) = (traffic, terrain, clock);
        (_roadmap, _seeder) = (new Roadmap(traffic, atlas, terrain), new Seeder(traffic));
    }

    /// <summary>Of the motion that was last found, with any stay after it.</summary>
    public Span<Piece> Pieces => _pieces.AsSpan(0, _pieceCount);

    /// <summary>Of that motion: when it arrives, in frames; its cost, m/s; and the variants that it took.</summary>
    public (double Arrival, double Cost, int Variants) Found { get; private set; }

    private ref Progress Now => ref _progress.Items[0];

    public void Reserve()
    {
        _progress.Reserve(1);
        _pairs.Reserve(Kept);
    }

    public void Forget()
    {
        _progress.Resize(0);
        _pairs.Resize(0);
    }

    /// <summary>
    /// Goes on, or begins if the start or the constraint is new. The traffic must have been gathered. Returns null if
    /// the work ran out, and otherwise whether it failed.
    /// </summary>
    public MotionFailure? Run(
        in Demand demand, MotionGraph graph, Node first, in Bearings start, Place place, double begins, int filter,
        ref long work)
    {
        uint labels = demand.Labels != 0 ? demand.Labels
            : (first.Labels & MotionGraph.Base) != 0 || first.Labels == 0 ? MotionGraph.Base : first.Labels;
        (_demand, _start, _filter) = (demand, place, filter);
        _problem = new Problem(graph, labels, first, start, begins, first, start, demand.Earliest, demand.Latest);
        if (demand.IsBegun == 0 || _progress.Items.Count == 0
            || (Now.Agent, Now.Number, Now.First) != (demand.Agent, demand.Number, first.Index)
            || (start.Point - Now.Start).Length > 1e-3 || !AreWhole(graph))
        {
            Forget();
            _progress.Items.Add(new Progress
            {
                Agent = demand.Agent,
                Number = demand.Number,
                First = first.Index,
                Start = (Float2)start.Point,
            });
            if (FillIn() is not MotionFailure.None and var refusal)
                return refusal;
        }
        _problem = _problem with { Last = graph.Nodes[Now.Last], Goal = Bearings.At(Now.Goal, Now.Heading) };
        if (GoalPlace() is not { } goal)
            return MotionFailure.Unreachable;
        _traffic.MakeRoomAt(goal);

        // One who stays must come after all who pass that way.
        double free = demand.Has(DemandFlags.Holds) ? _traffic.LastVisit(goal) : 0;
        if (free >= Math.Min(demand.Latest, Piece.Forever))
            return MotionFailure.Blocked;
        _problem = _problem with
        {
            Earliest = Math.Max(demand.Earliest, Math.Min(free > begins ? free + 2 * Edge.Rate : 0, demand.Latest)),
            Longest = Math.Max(Now.Longest, 1),
            Tolerance = demand.Tolerance,
        };
        while (work > 0)
        {
            var random = new RandomStream(
                _clock.Seed, RandomPurpose.Synthesis, demand.Agent, (ulong)Now.Variants << 8 | (byte)demand.Number);
            if (Now.Variants / VariantsPerRound >= demand.MaxRounds)
                return Now.Blocked > 0 ? MotionFailure.Blocked : MotionFailure.Inexact;
            bool sows = Now.Variants++ % VariantsPerSowing == 0 || _pairs.Items.Count == 0;
            Pair pair = sows ? default : _pairs.Items[(int)(random.Next() * random.Next() * _pairs.Items.Count)];
            if (sows && Sow(ref pair, goal, ref random) is not MotionFailure.None and var failure)
                return failure;
            for (bool again = !sows; again; again = random.Next() < 0.3)
                Variations.Vary(ref pair, _problem, ref random);
            work -= sows ? SowingWork : 1;
            if (Try(ref pair, ref work))
                return MotionFailure.None;
        }
        return null;
    }

    public void Check(StoredState stored)
    {
        bool isSound = stored.Of(_progress) is [] || (stored.Of(_progress) is [var now] && now.Variants >= 0
            && ((Double2)now.Goal).Length < 2 * Limits.Stored && Math.Abs(now.Heading) <= 4 && now.Longest >= 0);
        foreach (ref readonly Pair pair in stored.Of(_pairs))
        {
            isSound &= (uint)pair.Forward.Count <= Chain.Capacity && (uint)pair.Backward.Count <= Chain.Capacity
                && (uint)pair.Ahead <= pair.Forward.Count && (uint)pair.Behind <= pair.Backward.Count
                && pair.Wait is >= 0 and < 1e6f;
        }
        if (!isSound || stored.Of(_pairs).Length > Kept)
            throw Require.Invalid("the search for a motion is impossible");
    }

    /// <summary>Whether all that a snapshot brought is in the graph.</summary>
    private bool AreWhole(MotionGraph graph)
    {
        foreach (ref Pair pair in _pairs.Items.Span)
        {
            if (pair.Forward.Edges[..pair.Forward.Count].ContainsAnyExceptInRange((ushort)1, (ushort)graph.ClipCount)
                || pair.Backward.Edges[..pair.Backward.Count].ContainsAnyExceptInRange(
                    (ushort)1, (ushort)graph.ClipCount))
                return false;
        }
        return (uint)Now.Last < graph.Nodes.Length;
    }

    private Place? GoalPlace()
    {
        var goal = new Place(
            Now.Goal, _demand.Has(DemandFlags.HasPosition) ? _demand.Elevation : _start.Elevation, HalfEdge.None);
        return _terrain.Mesh is { } mesh ? mesh.Locate(goal) : goal;
    }

    /// <summary>Whatever the constraint leaves open is taken as it comes most easily.</summary>
    private MotionFailure FillIn()
    {
        Node last = OpenEnds.LastNode(_demand, _problem);
        Bearings at = OpenEnds.Straightest(_problem, last);
        (Now.Last, Now.Goal) = (last.Index, _demand.Has(DemandFlags.HasPosition) ? _demand.Point : (Float2)at.Point);
        Now.Heading =
            _demand.Has(DemandFlags.HasHeading) ? _demand.Heading : (float)ReproducibleMath.Wrapped(at.Heading);
        if (_demand.Has(DemandFlags.HasHeading) || !_demand.Has(DemandFlags.HasPosition))
            return MotionFailure.None;
        var random = new RandomStream(_clock.Seed, RandomPurpose.Synthesis, _demand.Agent);
        if (GoalPlace() is not { } goal)
            return MotionFailure.Unreachable;
        _traffic.MakeRoomAt(goal);
        if (!_roadmap.TryFind(_start, goal, _filter, ref random))
            return MotionFailure.Unreachable;
        if (_roadmap.Way[^1] - _roadmap.Way[^2] is { Length: > 0.5 } approach)
            Now.Heading = ReproducibleMath.AngleOf(approach);
        return MotionFailure.None;
    }

    /// <summary>Starts afresh from new seeds. After the first, they are less and less greedy.</summary>
    private MotionFailure Sow(ref Pair pair, Place goal, ref RandomStream random)
    {
        if (!_roadmap.TryFind(_start, goal, _filter, ref random))
            return MotionFailure.Unreachable;
        Span<Double2> way = _roadmap.Way;
        (double length, double usual) = (Seeder.LengthOf(way), _problem.Graph.Pace);
        (double soonest, double latest) =
            ((_problem.Earliest - _problem.Begins) / Edge.Rate, (_problem.Latest - _problem.Begins) / Edge.Rate);
        if (latest <= 0 || _start.DistanceTo(goal) > 1.1 * _problem.Graph.TopPace * latest)
            return MotionFailure.TooLate;

        // Starting, turning and stopping take a few seconds.
        double noise = Now.Variants == 1 ? 0 : random.Next() * Math.Min(0.15 + 1e-4 * Now.Variants, 0.8);
        double extra = random.Between(2, 5);
        double pace = Math.Max(_problem.First.IsRest ? usual : Math.Min(usual, length / Math.Max(soonest - extra, 0.1)),
            length / Math.Max(latest - extra, 0.1));
        pair.Wait = (float)(noise * random.Next() * 16 * Edge.Rate);
        (double wait, double frames) = _problem.Timing((length / pace + extra) * Edge.Rate, pair.Wait);
        int sowings = Now.Variants / VariantsPerSowing;
        Now.Longest = (1 + 0.1 * sowings) * Edge.Rate * Math.Max(
            1.15 * length / usual + 4.5 + 2 * _problem.Graph.HopsBetween(_problem.First, _problem.Last),
            _problem.First.IsRest ? 0 : soonest + 2);
        _problem = _problem with { Longest = Now.Longest };

        // For a step or two, it may do better to shuffle than to walk off.
        way = length < 2 && sowings % 2 == 0 ? way[..1] : way;
        Seed ahead = _seeder.Grow(
            out pair.Forward, _problem, way, _start, false, _problem.Begins + wait, pace, noise, ref random);
        way.Reverse();
        Seed behind = _seeder.Grow(
            out pair.Backward, _problem, way, goal, true, _problem.Begins + wait + frames, pace, noise, ref random);

        // Changes near the joint cannot mend what is far from it, so keep to the free parts if they meet.
        if (ahead.FreeLength + behind.FreeLength > length + 2)
            (pair.Forward.Count, pair.Backward.Count) = (ahead.FreeEdges, behind.FreeEdges);
        _pairs.Resize(0);
        return Now.Variants == 1 && ahead.Length + behind.Length < length - 1 && length > Chain.Capacity
            ? MotionFailure.Unreachable
            : MotionFailure.None;
    }

    /// <summary>Returns true if it will do. If not, it is kept among the best.</summary>
    private bool Try(ref Pair pair, ref long work)
    {
        _splicer.Weigh(ref pair, _problem);
        if (pair.Cost <= _demand.Tolerance)
        {
            work -= 10;
            if (TroubleWith(pair) is not (> 0 and var trouble))
            {
                // It waits no longer than does any good.
                return pair.Wait == 0 || TroubleWith(pair with { Wait = 0 }) == 0
                    || TroubleWith(pair with { Wait = pair.Wait / 2 }) == 0 || TroubleWith(pair) == 0;
            }
            Now.Blocked++;
            pair.Cost = _demand.Tolerance * (1.2f + 0.5f * trouble) + 0.4f * pair.Cost;
        }
        Span<Pair> pairs = _pairs.Items.Span;
        int at = 0;
        while (at < pairs.Length && pairs[at].Cost < pair.Cost)
            at++;
        if (at == Kept || (at < pairs.Length && pairs[at].Cost == pair.Cost && pair.Cost > 8 * _demand.Tolerance))
            return false;
        _pairs.Resize(Math.Min(pairs.Length + 1, Kept));
        _pairs.Items.Span[at..^1].CopyTo(_pairs.Items.Span[(at + 1)..]);
        _pairs.Items[at] = pair;
        return false;
    }

    /// <summary>
    /// Makes the pieces, with their elevations and any stay, and counts those that meet a wall or somebody.
    /// </summary>
    private int TroubleWith(in Pair pair)
    {
        _pieceCount = _splicer.Merge(pair, _problem, _pieces);
        Found = (Pieces[^1].End, pair.Cost, Now.Variants);
        (int trouble, Place place, Piece last) = (0, _start, Pieces[^1]);
        Pieces[^1].Meets = _demand.Number;
        bool stays = _problem.Last.IsRest && (_demand.Stay > 0 || _demand.Has(DemandFlags.Holds));
        if (stays)
            _pieces[_pieceCount++] = last.Stay(
                _problem[last.Edge], _demand.Has(DemandFlags.Holds) ? Piece.Forever : last.End + _demand.Stay);
        foreach (ref Piece piece in Pieces)
        {
            (Edge edge, piece.Elevation) = (_problem[piece.Edge], place.Elevation);
            if (!_traffic.Fits(piece, edge, ref place))
            {
                trouble++;
                Place? end = _terrain.Mesh?.Locate(piece.PointAt(edge, piece.End), place.Elevation, Limits.BodyHeight);
                (trouble, place) = (trouble + (end is null ? 1 : 0), end ?? place);
            }
            else if (!_traffic.IsFree(piece, edge))
            {
                trouble++;
            }
        }
        _pieceCount -= stays && _demand.Has(DemandFlags.Holds) ? 1 : 0;
        return trouble + (_demand.Has(DemandFlags.HasPosition)
            && Math.Abs(place.Elevation - _demand.Elevation) > Limits.FloorTolerance ? 1 : 0);
    }
}
