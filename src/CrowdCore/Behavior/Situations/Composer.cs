using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Animation;
using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Behavior;

/// <summary>
/// Gathers the candidates and weights of the rules that hold for one agent, multiplies the weights, and draws. It only
/// reads the world, and each worker has its own.
/// </summary>
internal sealed class Composer(Scene scene)
{
    /// <summary>A multiple of every vector width.</summary>
    public const int MaxCandidates = 64;

    private const int MaxRules = Memberships.Most * SituationKind.MaxRules;

    // The domain of the exponential.
    private const float MaxPower = 80;

    private static readonly Weight[] Defaults = WeightReader.Defaults();

    private readonly Candidate[] _candidates = new Candidate[MaxCandidates];
    private readonly double[] _odds = new double[MaxCandidates];
    private readonly float[] _scores = new float[MaxCandidates];

    /// <summary>For a candidate that is an action, the index of the situation that offers it.</summary>
    private readonly int[] _hosts = new int[MaxCandidates];
    private Rules _rules;
    private int _ruleCount, _count;
    private bool _anySuppressed;

    /// <summary>Of the last choice.</summary>
    public (Double2 Inwards, double Distance)? Rim { get; private set; }

    /// <summary>Whether the last choice had a route, and every way along that was ruled out.</summary>
    public bool WasBarred
    {
        get
        {
            bool hasRoute = false;
            for (int nth = 0; nth < _count; nth++)
            {
                if (_candidates[nth].FollowsRoute && _odds[nth] > 0)
                    return false;
                hasRoute |= _candidates[nth].FollowsRoute;
            }
            return hasRoute;
        }
    }

    /// <summary>If all are ruled out, it stands. The anchor is where it keeps itself, if it is on the spot.</summary>
    public (Candidate Candidate, int Situation) Choose(int row, Double2 plan, ref Double2 anchor)
    {
        GatherRules(row);
        Double2 facing = ReproducibleMath.UnitAt(scene.Bodies.Heading[row]);
        GatherCandidates(row, facing, plan);
        Weigh(row, plan, ref anchor);
        return Draw(row, 0) is >= 0 and var drawn ? (_candidates[drawn], _hosts[drawn])
            : (new Candidate { Label = 1, Facing = facing, Duration = Move.UsualDuration }, -1);
    }

    /// <summary>
    /// Among the clips that leave a node, and actions. Only those that are drawn are tested for collisions, which gives
    /// the same odds as a veto would. With none left, the candidate is empty.
    /// </summary>
    public (Candidate Candidate, int Situation) ChooseClip(
        int row, Double2 plan, MotionGraph graph, Node node, in Bearings at, Predicate<Edge> isFree)
    {
        const int MostTests = 16;
        GatherRules(row);
        _count = 0;
        OfferActions(row, at.Facing);
        OfferClips(row, graph, node, at);
        Double2 anchor = at.Point;
        Weigh(row, plan, ref anchor);
        for (int tests = 0; tests < MostTests && Draw(row, tests + 1) is >= 0 and var drawn; tests++)
        {
            if (_candidates[drawn].IsAction || isFree(graph.Numbered(_candidates[drawn].Clip)!))
                return (_candidates[drawn], _hosts[drawn]);
            _odds[drawn] = 0;
        }
        return default;
    }

    private void Weigh(int row, Double2 plan, ref Double2 anchor)
    {
        var prospect = new Prospect
        {
            Scene = scene,
            Row = row,
            Wish = plan.Unit(),
            Anchor = anchor,
            Candidates = _candidates.AsSpan(0, _count),
            Scores = _scores.AsSpan(0, _count),
        };
        Barriers barriers = scene.Members.IsEnabled ? Barriers.Near(scene, row) : default;
        for (int nth = 0; nth < barriers.Count; nth++)
        {
            Confine.Score(ref prospect, scene.Situations.ExtentOf(barriers[nth]), keepsIn: false, isStrict: true);
            Multiply(0, isStrict: true);
        }
        foreach (Weight usual in Defaults)
        {
            if (!IsGiven(usual.Kind))
                Apply(usual, -1, ref prospect);
        }
        for (int nth = 0; nth < _ruleCount; nth++)
        {
            foreach (Weight weight in _rules[nth].Rule.Weights)
            {
                if (!IsRepeat(weight, nth))
                    Apply(weight, _rules[nth].Situation, ref prospect);
            }
        }
        (anchor, Rim) = (prospect.Anchor, prospect.Rim);
    }

    private void GatherRules(int row)
    {
        (_ruleCount, _anySuppressed) = (0, false);
        for (int nth = 0; nth < scene.Members.Count(row); nth++)
        {
            ref Membership member = ref scene.Members[row, nth];
            if (scene.Situations.All.Find(member.Situation) is not (>= 0 and var index))
                continue;
            Rule[] rules = scene.Situations.KindOf(index).Rules;
            for (int rule = 0; rule < rules.Length; rule++)
            {
                if ((member.Holding >> rule & 1) == 0 || !rules[rule].Steers)
                    continue;
                _rules[_ruleCount++] = (rules[rule], index);
                _anySuppressed |= rules[rule].Suppressed.Length > 0;
            }
        }
    }

    private void GatherCandidates(int row, Double2 facing, Double2 plan)
    {
        _count = 0;
        for (int nth = 0; nth < Script.UsualMoves; nth++)
            Offer(row, scene.Script.Moves[nth], facing, plan);
        for (int nth = 0; nth < _ruleCount; nth++)
        {
            foreach (Move move in _rules[nth].Rule.Moves)
                Offer(row, move, facing, plan);
        }
        OfferActions(row, facing);
    }

    /// <summary>The first of some labels, other than the base, that a clip from a node has; or zero.</summary>
    private static int GraftFrom(Node node, uint labels)
    {
        foreach (Edge edge in node.Out)
        {
            if (edge.Label > 0 && edge.IsIn(labels))
                return edge.Label;
        }
        return 0;
    }

    /// <summary>
    /// A clip of the first label passes for the usual move that it is like, or for a preferred graft that it leads to.
    /// </summary>
    private void OfferClips(int row, MotionGraph graph, Node node, in Bearings at)
    {
        uint labels = MotionGraph.Base;
        for (int nth = 0; nth < _ruleCount; nth++)
        {
            foreach (string label in _rules[nth].Rule.Clips)
                labels |= graph.BitOf(label);
        }

        // With no sub-graph of its own to be in, it is offered nothing, and so goes back.
        bool isAllowed = false;
        foreach (Edge edge in node.In)
            isAllowed |= edge.IsIn(labels);
        int first = node.Out.Length < MaxCandidates ? 0 : (int)(scene.Clock.Step % node.Out.Length);
        for (int nth = node.IsRest ? -1 : 0; nth < node.Out.Length && isAllowed; nth++)
        {
            Edge edge = nth < 0 ? node.Still : node.Out[(first + nth) % node.Out.Length];
            bool isOnTheSpot = edge.From.IsRest && edge.To.IsRest && edge.Way.Point.Length < 0.08;
            string name = edge.Label > 0 ? graph.Labels[edge.Label] : nth < 0 ? "stand" : isOnTheSpot ? "turn" : "walk";
            if (!edge.IsIn(labels) || IsSuppressed(name))
                continue;
            int graft = labels == MotionGraph.Base || !node.IsBase ? 0
                : edge.Label > 0 || GraftFrom(node, labels) > 0 ? edge.Label : GraftFrom(edge.To, labels);
            bool enters = graft > 0 && IsPreferred(graph.Labels[graft]);
            name = enters ? graph.Labels[graft] : name;
            Bearings end = at.Then(edge.Way);
            Add(new Candidate
            {
                Label = scene.Script.LabelOf(name) ?? 0,
                Clip = edge.Number,
                Stops = edge.To.IsRest && !edge.From.IsRest,
                Enters = enters,
                Travel = isOnTheSpot ? default : end.Point - scene.Bodies.Position[row],
                Facing = (end.Facing + (isOnTheSpot ? default : (end.Point - at.Point).Unit() * 0.5)).Unit(),
                Turn = Math.Abs(edge.Way.Heading) < 0.01 ? 0 : edge.Way.Heading,
                Duration = (double)edge.Length / Edge.Rate,
            }, nth < 0 ? node.Out.Length / 4.0 : 1);
        }
    }

    private bool IsPreferred(string name)
    {
        for (int nth = 0; nth < _ruleCount && !IsSuppressed(name); nth++)
        {
            foreach (Weight weight in _rules[nth].Rule.Weights)
            {
                if (weight is Prefer prefer && prefer.Favours(scene.Script.LabelOf(name) ?? 0))
                    return true;
            }
        }
        return false;
    }

    private void OfferActions(int row, Double2 facing)
    {
        for (int nth = 0; nth < _ruleCount; nth++)
        {
            foreach ((Activity action, string name, double share) in _rules[nth].Rule.Actions)
            {
                if (!IsOffered(-action.Number) && !IsSuppressed(name) && CanTakeUp(row, action, _rules[nth].Situation))
                    Add(new Candidate { Label = -action.Number, Facing = facing, Duration = Move.UsualDuration }, share,
                        _rules[nth].Situation);
            }
        }
    }

    private void Offer(int row, Move move, Double2 facing, Double2 plan)
    {
        if (IsOffered(move.Number) || IsSuppressed(move.Name))
            return;
        var candidate = new Candidate { Label = move.Number, Duration = move.Duration };
        double reach = move.Pace * move.Duration;
        if (move.Turns.Length == 0 && plan != default)
        {
            double left = scene.Routes.IsWalking(row)
                ? ((Double2)scene.Routes.LegEnd[row] - scene.Bodies.Position[row]).Length : double.MaxValue;
            Add(candidate with
            {
                Facing = plan.Unit(),
                Travel = plan.Unit() * Math.Min(plan.Length * reach, Math.Max(left, 0.01)),
                FollowsRoute = true,
            });
        }
        foreach (double turn in move.Turns)
        {
            Double2 way = facing.TurnedBy(ReproducibleMath.UnitAt(turn));
            candidate = candidate with { Turn = turn, Facing = way, Travel = way * (reach * scene.Bodies.Speed[row]) };
            if (candidate.IsOnTheSpot || IsClear(row, candidate.Travel + way * scene.Bodies.Clearance(row)))
                Add(candidate);
        }
    }

    private bool IsClear(int row, Double2 travel) => scene.Terrain.Mesh is not { } mesh
        || mesh.Walk(scene.Bodies.Triangle[row], scene.Bodies.Position[row], scene.Bodies.Position[row] + travel)
            != HalfEdge.None;

    private bool CanTakeUp(int row, Activity action, int situation) =>
        scene.Errands.TopPriority(row) < ErrandQueue.OfSituation && !scene.Errands.IsFull(row)
        && action.If?.Holds(scene, row) != false && Footing.Of(scene, row, action, 0).First(scene, row) is var footing
        && (footing.Uses.Length == 0 || new ThingSearch(
            scene, row, footing.Want(scene, 0, scene.Situations.All[situation].Handle)).Nearest(mustBeFree: true) >= 0);

    private void Add(in Candidate candidate, double odds = 1, int host = -1)
    {
        if (_count < MaxCandidates)
            (_candidates[_count], _odds[_count], _hosts[_count], _scores[_count++]) = (candidate, odds, host, 0);
    }

    private bool IsOffered(int label)
    {
        foreach (ref readonly Candidate candidate in _candidates.AsSpan(0, _count))
        {
            if (candidate.Label == label)
                return true;
        }
        return false;
    }

    private bool IsSuppressed(string? name)
    {
        for (int nth = 0; _anySuppressed && nth < _ruleCount; nth++)
        {
            if (Array.IndexOf(_rules[nth].Rule.Suppressed, name) >= 0)
                return true;
        }
        return false;
    }

    private bool IsGiven(string kind)
    {
        for (int nth = 0; nth < _ruleCount; nth++)
        {
            foreach (Weight weight in _rules[nth].Rule.Weights)
            {
                if (weight.Kind == kind)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Whether an earlier rule has given the same.</summary>
    private bool IsRepeat(Weight weight, int rule)
    {
        for (int nth = 0; nth < rule; nth++)
        {
            foreach (Weight other in _rules[nth].Rule.Weights)
            {
                if (other == weight && (!weight.IsRelative || _rules[nth].Situation == _rules[rule].Situation))
                    return true;
            }
        }
        return false;
    }

    private void Apply(Weight weight, int situation, ref Prospect prospect)
    {
        if (IsSuppressed(weight.Kind) || IsSuppressed(weight.Name))
            return;
        prospect.Situation = situation;
        weight.Score(ref prospect);
        Multiply(weight.Alpha, weight.IsStrict);
    }

    /// <summary>
    /// Uses up the scores. The best is scaled to one, so that no product of small weights comes to zero.
    /// </summary>
    private void Multiply(float alpha, bool isStrict)
    {
        for (int first = 0; first < _count; first += Wide.Lanes)
        {
            var scores = new Vector<float>(_scores, first);
            Vector<float> power = Wide.Min(
                Wide.Max(Wide.Max(scores, Wide.Splat(-MaxPower)) * -alpha, Wide.Splat(-MaxPower)),
                Wide.Splat(MaxPower));
            Vector<int> stands = Vector.GreaterThan(scores, Wide.Splat(isStrict ? -1e-6f : Weight.Vetoed));
            Wide.Where(stands, Vector<float>.One / (Vector<float>.One + ReproducibleMath.Exp(power))).CopyTo(
                _scores, first);
        }
        double most = 0;
        for (int nth = 0; nth < _count; nth++)
            most = Math.Max(most, _odds[nth] *= _scores[nth]);
        for (int nth = 0; nth < _count && most > 0; nth++)
            _odds[nth] /= most;
        Array.Clear(_scores);
    }

    private int Draw(int row, int attempt)
    {
        (double total, int last) = (0, -1);
        for (int nth = 0; nth < _count; nth++)
            (total, last) = (total + _odds[nth], _odds[nth] > 0 ? nth : last);
        double lot = total * new RandomStream(
            scene.Clock.Seed, RandomPurpose.Move, scene.Bodies.Table.Handles[row],
            (ulong)scene.Clock.Step + ((ulong)attempt << 56)).Next();
        for (int nth = 0; nth < last; nth++)
        {
            if ((lot -= _odds[nth]) < 0)
                return nth;
        }
        return last;
    }

    [InlineArray(MaxRules)]
    private struct Rules
    {
        private (Rule Rule, int Situation) _first;
    }
}
