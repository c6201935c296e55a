using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>What a search is for: an exit's handle or else a point, and which kind of walker.</summary>
internal readonly record struct RouteKey(ulong Exit, Float2 Goal, float Elevation, float Width, int Filter);

/// <summary>
/// The searches on one graph. Whole-mesh searches are kept for others with the same destination. Each is a pure
/// function of its key, so what is kept can change the time a step takes but not its result.
/// </summary>
internal sealed class RouteSearches
{
    private const long CacheBytes = 96 << 20;
    private const int MaxKept = 256;

    private readonly RouteGraph _graph;
    private readonly PriorityQueue<int, float> _queue;
    private readonly List<Kept> _kept = [];
    private readonly float[] _widths;
    private readonly Kept _single;
    private readonly int[] _flood;
    private readonly bool[] _isFlooded;
    private readonly List<RouteSearches> _helpers = [];
    private long _uses;

    public RouteSearches(RouteGraph graph, float[]? widths = null)
    {
        (_graph, Mesh) = (graph, graph.Mesh);
        _queue = new PriorityQueue<int, float>(Mesh.Tail.Length);
        _widths = widths ?? [.. Mesh.Width.Where(width => width >= 0).Append(float.MaxValue).Distinct().Order()];
        _single = new Kept(new Wavefront(graph, _queue));
        (_flood, _isFlooded) = (new int[Mesh.TriangleCount], new bool[Mesh.TriangleCount]);
    }

    public NavMesh Mesh { get; }

    public Hop[] Hops => _graph.Hops;

    /// <summary>Done for single starts since it was last set, in the units of <see cref="Wavefront.Work"/>.</summary>
    public long Work { get; set; }

    /// <summary>Makes sure of searches that other workers can run at the same time as these.</summary>
    public void AddHelpers(int count)
    {
        while (_helpers.Count < count)
            _helpers.Add(new RouteSearches(_graph, _widths));
    }

    public RouteSearches Of(int worker) => worker == 0 ? this : _helpers[worker - 1];

    /// <summary>The widest body that fits through the same portals as one of a radius.</summary>
    public float WidthFor(float radius)
    {
        int index = Array.BinarySearch(_widths, 2 * radius);
        return _widths[index < 0 ? ~index : index];
    }

    /// <summary>Valid until the next.</summary>
    public Leg? Single(Place start, Place goal, in Passage passage)
    {
        _single.Point[0] = new Target(goal);
        return Single(start, _single.Point, passage);
    }

    /// <summary>To the nearest of some targets. Valid until the next.</summary>
    public Leg? Single(Place start, Target[] targets, in Passage passage)
    {
        _single.Wave.Spread(targets, passage, start);
        Work += _single.Wave.Work;
        return _single.Wave.LegFrom(start, passage);
    }

    /// <summary>A search for every start, which is not kept. Valid until the next.</summary>
    public Wavefront Around(Place goal, in Passage passage)
    {
        _single.Point[0] = new Target(goal);
        _single.Wave.Spread(_single.Point, passage, null);
        return _single.Wave;
    }

    /// <summary>The way to the reachable place that is nearest a point.</summary>
    public Leg? Partial(Place start, Place goal, in Passage passage)
    {
        (Place best, double least) = (start, double.MaxValue);
        foreach (int triangle in Reachable(start, passage))
        {
            (Double2 a, Double2 b, Double2 c) = Mesh.Corners(triangle);
            if ((((Double2)goal.Point).NearestIn(a, b, c) - goal.Point).LengthSquared >= least
                || Mesh.Snap(triangle, goal.Point, double.MaxValue) is not { } point)
                continue;
            var place = new Place(point, Mesh.ElevationAt(triangle, point), triangle);
            double rise = place.Elevation - goal.Elevation;
            double squared = ((Double2)point - goal.Point).LengthSquared + rise * rise;
            (best, least) = squared < least ? (place, squared) : (best, least);
        }
        return Single(start, best, passage);
    }

    /// <summary>The triangles that a walker can get to. Valid until the next.</summary>
    public ReadOnlySpan<int> Reachable(Place start, in Passage passage)
    {
        int count = 0;
        Reach(start.Triangle);
        for (int next = 0; next < count; next++)
        {
            for (int edge = 3 * _flood[next]; edge < 3 * _flood[next] + 3; edge++)
            {
                if (passage.Allows(edge))
                    Reach(Triangle(Mesh.Twin[edge]));
            }
            foreach (int hop in _graph.HopsFrom(_flood[next]))
            {
                if (passage.Allows(_graph.Hops[hop]))
                    Reach(_graph.Hops[hop].To.Triangle);
            }
        }
        foreach (int triangle in _flood.AsSpan(0, count))
            _isFlooded[triangle] = false;
        Work += count / 2;
        return _flood.AsSpan(0, count);

        void Reach(int triangle)
        {
            if (!_isFlooded[triangle])
                _isFlooded[_flood[count++] = triangle] = true;
        }
    }

    /// <summary>
    /// A search that serves every start, valid until the next. The goal counts if the key has no exit.
    /// </summary>
    public Wavefront Shared(RouteKey key, Place goal, in Passage passage, Exits exits)
    {
        Kept? oldest = null;
        foreach (Kept kept in _kept)
        {
            if (kept.Key == key)
            {
                kept.LastUse = ++_uses;
                return kept.Wave;
            }
            oldest = oldest is null || kept.LastUse < oldest.LastUse ? kept : oldest;
        }
        if (oldest is null || (oldest.Key is not null && _kept.Count < MaxKept
            && (_kept.Count + 1) * Wavefront.BytesFor(Mesh) <= CacheBytes))
            _kept.Add(oldest = new Kept(new Wavefront(_graph, _queue)));

        oldest.Key = null;
        oldest.Point[0] = new Target(goal);
        oldest.Wave.Spread(key.Exit == 0 ? oldest.Point : exits.Targets(key.Exit, Mesh), passage, null);
        (oldest.Key, oldest.LastUse) = (key, ++_uses);
        return oldest.Wave;
    }

    public void ForgetShared() => _kept.ForEach(kept => (kept.Key, kept.LastUse) = (null, 0));

    private sealed class Kept(Wavefront wave)
    {
        public Wavefront Wave { get; } = wave;

        public Target[] Point { get; } = new Target[1];

        public RouteKey? Key { get; set; }

        public long LastUse { get; set; }
    }
}
