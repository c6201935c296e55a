using CrowdCore.Geometry;

namespace CrowdCore.Navigation;

/// <summary>What a search is for: an exit's handle or else a point, and which portals are too narrow.</summary>
internal readonly record struct RouteKey(ulong Exit, Place Goal, int WidthClass);

/// <summary>
/// The searches on one mesh. Whole-mesh searches are kept for others with the same destination. Each is a pure
/// function of its key, so what is kept can change the time a step takes but not its result.
/// </summary>
internal sealed class RouteSearches
{
    private const long CacheBytes = 96 << 20;
    private const int MaxKept = 256;
    private readonly PriorityQueue<int, float> _queue;
    private readonly List<Kept> _kept = [];
    private readonly float[] _widths;
    private readonly Wavefront _single;
    private readonly Target[] _singleTarget = new Target[1];
    private long _uses;

    public RouteSearches(NavMesh mesh)
    {
        Mesh = mesh;
        _queue = new PriorityQueue<int, float>(mesh.Tail.Length);
        _widths = [.. mesh.Width.Where(width => width >= 0).Distinct().Order(), float.MaxValue];
        _single = new Wavefront(mesh);
    }

    public NavMesh Mesh { get; }

    /// <summary>Bodies of one class fit through the same portals.</summary>
    public int WidthClass(float radius)
    {
        int index = Array.BinarySearch(_widths, 2 * radius);
        return index < 0 ? ~index : index;
    }

    /// <summary>A search for one start alone, valid until the next.</summary>
    public Wavefront Single(Place start, Place goal, int widthClass)
    {
        _singleTarget[0] = new Target(goal);
        _single.Spread(_singleTarget, _widths[widthClass], start, _queue);
        return _single;
    }

    /// <summary>A search that serves every start, valid until the next.</summary>
    public Wavefront Shared(RouteKey key, Exits exits)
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
        if (oldest is null || (_kept.Count < MaxKept && (_kept.Count + 1) * Wavefront.BytesFor(Mesh) <= CacheBytes))
            _kept.Add(oldest = new Kept(new Wavefront(Mesh)));
        oldest.Key = null;
        oldest.Point[0] = new Target(key.Goal);
        Target[] targets = key.Exit == 0 ? oldest.Point : exits.Targets(key.Exit, Mesh);
        oldest.Wave.Spread(targets, _widths[key.WidthClass], null, _queue);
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
