using System.Runtime.CompilerServices;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>A point where routes may end, and the exit it belongs to, if any.</summary>
internal readonly record struct Target(Place Place, ulong Exit = 0);

/// <summary>A route as far as its target, or as its first link; and the cost of all of it.</summary>
internal readonly record struct Leg(Wavefront.Route Portals, Target Target, Hop? Hop, double Cost)
{
    public Place End => Hop?.From ?? Target.Place;
}

/// <summary>
/// A search that spreads over the mesh from the targets. Each portal it crosses keeps a <see cref="Wedge"/>, so
/// distances are measured along taut lines and not from one edge's middle to the next. Only the best wedge per portal
/// is kept, which makes the search linear and its routes nearly, not always, shortest.
/// </summary>
internal sealed class Wavefront(RouteGraph graph, PriorityQueue<int, float> queue)
{
    /// <summary>By the half-edge through which the wave left a triangle, and after those by hop.</summary>
    private readonly Label[] _labels = new Label[graph.Portals.Length + graph.Hops.Length];
    private readonly Portal[] _portals = graph.Portals;
    private readonly RouteGraph _graph = graph;
    private Target[] _targets = [];
    private Passage _passage;

    // For a search of everything, the triangle and the order are -1.
    private (Double2 Point, int Triangle, int Order, int ChainPair) _start;

    // Labels stamped with this are queued, and with one more are settled; any less is left from an earlier search.
    private long _queued;

    // Along a straight line the key does not grow, and such a node skips the queue.
    private int _next;
    private float _reached;

    /// <summary>Of the last search, in units of one portal crossed.</summary>
    public int Work { get; private set; }

    public static long BytesFor(NavMesh mesh) => (long)Unsafe.SizeOf<Label>() * mesh.Tail.Length;

    /// <summary>Spreads everywhere, or with a start only until the best route from there is known.</summary>
    public void Spread(Target[] targets, in Passage passage, Place? start)
    {
        (_targets, _passage, _queued, Work) = (targets, passage, _queued + 2, targets.Length);
        _start = start is not { } at ? (default, None, None, None)
            : (at.Point, at.Triangle, _graph.Order[at.Triangle], _graph.Chains.PairOf(at.Triangle));
        queue.Clear();
        (_next, _reached) = (None, -1);
        for (int target = 0; target < targets.Length; target++)
        {
            if (targets[target].Place.Triangle == _start.Triangle)
                return;
            Seed(targets[target].Place, new Trail(None, target, None), 0);
        }
        while (TryTake(out int node))
        {
            ref Label label = ref _labels[node];
            if (label.Stamp != _queued)
                continue;
            label.Stamp++;
            Work++;
            bool isHop = node >= _portals.Length;
            if ((isHop ? _graph.Hops[label.Trail.Hop].From.Triangle : Triangle(_portals[node].Twin)) == _start.Triangle)
                return;
            if (isHop)
                Seed(_graph.Hops[label.Trail.Hop].From, label.Trail, label.Wedge.Spent);
            else
                Cross(node, label.Wedge, label.Trail with { Parent = node });
        }
    }

    /// <summary>The best route that the last search found from a place.</summary>
    public Leg? LegFrom(Place start, in Passage passage)
    {
        (double least, int bestEdge, int bestTarget, int bestHop) = (double.MaxValue, None, None, None);
        float cost = passage.CostOf(start.Triangle);
        for (int exit = 3 * start.Triangle; exit < 3 * start.Triangle + 3; exit++)
        {
            if (_portals[exit].Twin is not None and var edge && _labels[edge] is var label && label.Stamp > _queued)
                Consider(Entering(label.Wedge, edge, cost, start.Point).CostTo(start.Point), edge, label.Trail.Target,
                    label.Trail.Hop);
        }
        foreach (int hop in _graph.HopsFrom(start.Triangle))
        {
            if (_labels[_portals.Length + hop] is var label && label.Stamp > _queued)
                Consider(label.Wedge.Spent + CostFrom(label.Wedge.Root), None, label.Trail.Target, hop);
        }
        for (int index = 0; index < _targets.Length; index++)
        {
            if (_targets[index].Place.Triangle == start.Triangle)
                Consider(CostFrom(_targets[index].Place.Point), None, index, None);
        }
        return bestTarget == None ? null
            : new Leg(
                new Route(this, bestEdge), _targets[bestTarget], bestHop == None ? null : _graph.Hops[bestHop], least);

        double CostFrom(Double2 point) => cost * (point - start.Point).Length;

        void Consider(double total, int edge, int target, int hop)
        {
            if (total <= least)
                (least, bestEdge, bestTarget, bestHop) = (total, edge, target, hop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(out int node)
    {
        (node, _next) = (_next, None);
        return node != None || queue.TryDequeue(out node, out _reached);
    }

    private void Seed(Place place, Trail trail, float spent)
    {
        float cost = _passage.CostOf(place.Triangle);
        for (int edge = 3 * place.Triangle; edge < 3 * place.Triangle + 3; edge++)
        {
            if (IsOpen(edge))
                Offer(edge, new Wedge(place.Point, _portals[edge].Head, _portals[edge].Tail, spent, cost), trail);
        }
        foreach (int hop in _graph.HopsInto(place.Triangle))
            OfferHop(hop, trail.Target, spent + cost * ((Double2)_graph.Hops[hop].To.Point - place.Point).Length);
    }

    [SkipLocalsInit]
    private void Cross(int edge, in Wedge behind, Trail trail)
    {
        ref readonly Portal portal = ref _portals[edge];
        int triangle = Triangle(portal.Twin);
        if (_passage.CostOf(triangle) != behind.CostPerMetre || (_graph.Hops.Length > 0 && _graph.HasHops(triangle)))
        {
            CrossWithCare(edge, behind, trail);
        }
        else if (portal.Chain != None && _start.Order != None && portal.Chain >> 1 != _start.ChainPair
            && !_passage.IsFenced)
        {
            Pass(portal, behind, trail);
        }
        else
        {
            if (IsOpen(Previous(portal.Twin)))
                Leave<Rightwards>(Previous(portal.Twin), behind, trail);
            if (IsOpen(Next(portal.Twin)))
                Leave<Leftwards>(Next(portal.Twin), behind, trail);
        }
    }

    /// <summary>Into a triangle that has another cost, or links.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CrossWithCare(int edge, in Wedge behind, Trail trail)
    {
        int entry = _portals[edge].Twin;
        float cost = _passage.CostOf(Triangle(entry));
        Double2 MiddleOf(int onward) => ((Double2)_portals[onward].Head + _portals[onward].Tail) * 0.5;
        if (IsOpen(Previous(entry)))
            Leave<Rightwards>(Previous(entry), Entering(behind, edge, cost, MiddleOf(Previous(entry))), trail);
        if (IsOpen(Next(entry)))
            Leave<Leftwards>(Next(entry), Entering(behind, edge, cost, MiddleOf(Next(entry))), trail);
        foreach (int hop in _graph.HopsInto(Triangle(entry)))
        {
            Double2 end = _graph.Hops[hop].To.Point;
            OfferHop(hop, trail.Target, Entering(behind, edge, cost, end).CostTo(end));
        }
    }

    /// <summary>The type names the hand on which the portal has a fresh end.</summary>
    [SkipLocalsInit]
    private void Leave<THand>(int edge, in Wedge behind, Trail trail)
        where THand : struct
    {
        ref readonly Portal portal = ref _portals[edge];
        Wedge wedge = behind;
        if (typeof(THand) == typeof(Leftwards))
            wedge.Narrow(1, portal.Head, portal.Tail);
        else
            wedge.Narrow(-1, portal.Tail, portal.Head);
        Offer(edge, wedge, trail);
    }

    [SkipLocalsInit]
    private void Pass(in Portal entry, in Wedge behind, Trail trail)
    {
        Chain chain = _graph.Chains[entry.Chain];
        if (chain.Width < _passage.Width || !IsOpen(chain.Exit))
            return;
        (Wedge wedge, Float2 left, Float2 right) = (behind, entry.Head, entry.Tail);
        foreach ((Float2 point, int side) in _graph.Chains.PostsOf(chain))
        {
            if (side > 0)
                wedge.Narrow(1, left = point, right);
            else
                wedge.Narrow(-1, right = point, left);
        }
        Work += 1 + chain.Posts / 8;
        Offer(chain.Exit, wedge, trail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Wedge Entering(in Wedge wedge, int edge, float cost, Double2 aim) =>
        cost == wedge.CostPerMetre ? wedge : wedge.Refracted(_portals[edge], cost, aim);

    /// <summary>The wave runs against the walker, who would cross the twin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int edge)
    {
        ref readonly Portal portal = ref _portals[edge];
        return portal.Width >= _passage.Width && (_start.Order == None || portal.MayLeadTo(_start.Order))
            && _labels[edge].Stamp <= _queued && (_passage.IsPlain || _passage.Allows(portal.Twin));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int edge, in Wedge wedge, Trail trail) => Keep(edge, wedge, trail,
        _start.Order != None && _passage.IsPlain ? wedge.Spent + wedge.LengthTo(StartBeyond(edge))
            : KeyOf(edge, wedge with { }));

    /// <summary>A start on the near side is reached only by coming back through the portal, like its image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Double2 StartBeyond(int edge)
    {
        ref readonly Portal portal = ref _portals[edge];
        Double2 along = (Double2)portal.Head - portal.Tail, start = _start.Point;
        double side = along.Cross(start - portal.Tail);
        return side > 0 ? start - along.Left * (2 * side / along.LengthSquared) : start;
    }

    /// <summary>For a search of everything, or one with costs.</summary>
    private double KeyOf(int edge, in Wedge wedge)
    {
        ref readonly Portal portal = ref _portals[edge];
        if (_start.Order != None && Triangle(portal.Twin) == _start.Triangle)
            return Entering(wedge, edge, _passage.CostOf(_start.Triangle), _start.Point).CostTo(_start.Point);
        double toPortal = wedge.LengthTo(((Double2)wedge.Root).NearestOn(portal.Tail, portal.Head));
        return wedge.Spent + wedge.CostPerMetre * toPortal
            + (_start.Order == None ? 0 : wedge.LengthTo(StartBeyond(edge)) - toPortal);
    }

    private void OfferHop(int index, int target, double spentAtFarEnd)
    {
        ref readonly Hop hop = ref _graph.Hops[index];
        if (!_passage.Allows(hop) || _labels[_portals.Length + index].Stamp > _queued)
            return;
        float spent = (float)(spentAtFarEnd + hop.Length * _passage.CostOfArea(hop.Area));
        double key = spent + (_start.Order == None ? 0 : (_start.Point - hop.From.Point).Length);
        var wedge = new Wedge { Root = hop.From.Point, Spent = spent };
        Keep(_portals.Length + index, wedge, new Trail(None, target, index), key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(int node, in Wedge wedge, Trail trail, double key)
    {
        ref Label kept = ref _labels[node];
        if (kept.Stamp == _queued && kept.Key <= (float)key)
            return;
        (kept.Stamp, kept.Key, kept.Trail) = (_queued, (float)key, trail);

        // Piece by piece, because one wide read of fresh narrow writes stalls the processor.
        (kept.Wedge.Root, kept.Wedge.Left, kept.Wedge.Right) = (wedge.Root, wedge.Left, wedge.Right);
        (kept.Wedge.AfterLeft, kept.Wedge.AfterRight) = (wedge.AfterLeft, wedge.AfterRight);
        (kept.Wedge.Spent, kept.Wedge.CostPerMetre) = (wedge.Spent, wedge.CostPerMetre);
        if (_next == None && kept.Key <= _reached * 1.000001f)
            _next = node;
        else
            queue.Enqueue(node, kept.Key);
    }

    /// <summary>The portals from a start back along the wave, to its target or its link.</summary>
    internal struct Route(Wavefront wave, int edge) : IPortals
    {
        private int _parent = edge == None ? None : wave._labels[edge].Trail.Parent;

        public bool TryNext(out int portal)
        {
            Portal[] portals = wave._portals;
            portal = edge == None ? None : portals[edge].Twin;

            // A parent that does not lead into this triangle is at the far end of a chain.
            if (_parent != None && Triangle(portals[_parent].Twin) != Triangle(edge))
                edge = portals[wave._graph.OtherCore(edge)].Twin;
            else
                (edge, _parent) = (_parent, _parent == None ? None : wave._labels[_parent].Trail.Parent);
            return portal != None;
        }
    }

    /// <summary>
    /// The portal before, the target behind that, and the first hop on the way there. Each may be -1.
    /// </summary>
    private readonly record struct Trail(int Parent, int Target, int Hop);

    private struct Leftwards;

    private struct Rightwards;

    private record struct Label
    {
        public long Stamp;
        public Wedge Wedge;
        public Trail Trail;
        public float Key;
    }
}
