using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>A point where routes may end, and the exit it belongs to, if any.</summary>
internal readonly record struct Target(Place Place, ulong Exit = 0);

/// <summary>
/// A search that spreads over the mesh from the targets. Each portal it crosses keeps the last bend behind it and the
/// wedge visible from there, so distances are measured along taut lines and not from one edge's middle to the next.
/// Only the best wedge per portal is kept, which makes the search linear and its routes nearly, not always, shortest.
/// </summary>
internal sealed class Wavefront(NavMesh mesh)
{
    /// <summary>By the half-edge through which the wave left a triangle.</summary>
    private readonly Label[] _labels = new Label[mesh.Tail.Length];
    private Target[] _targets = [];

    // Labels stamped with this are queued, and with one more are settled; any less is left from an earlier search.
    private long _queued;

    public static long BytesFor(NavMesh mesh) => 40L * mesh.Tail.Length;

    /// <summary>
    /// Spreads through portals at least <paramref name="width"/> wide: everywhere, or with a start only until the best
    /// route from there is known.
    /// </summary>
    public void Spread(Target[] targets, float width, Place? start, PriorityQueue<int, float> queue)
    {
        _targets = targets;
        _queued += 2;
        queue.Clear();
        for (int target = 0; target < targets.Length; target++)
        {
            Place place = targets[target].Place;
            for (int edge = 3 * place.Triangle; edge < 3 * place.Triangle + 3; edge++)
            {
                if (mesh.Width[edge] < width)
                    continue;
                var label = new Label { Root = place.Point, Left = mesh.Head(edge), Right = mesh.Tail[edge] };
                Offer(edge, label with { Parent = None, Target = target }, start, queue);
            }
        }
        while (queue.TryDequeue(out int edge, out _))
        {
            if (_labels[edge].Stamp != _queued)
                continue;
            _labels[edge].Stamp++;
            int entry = mesh.Twin[edge];
            if (Triangle(entry) == start?.Triangle)
                return;
            foreach (int onward in (ReadOnlySpan<int>)[Next(entry), Previous(entry)])
            {
                if (mesh.Width[onward] >= width && _labels[onward].Stamp <= _queued)
                    Offer(onward, Extend(edge, onward), start, queue);
            }
        }
    }

    /// <summary>The best route that the last search found from a place.</summary>
    public bool TryRoute(Place start, out Route route, out Target target)
    {
        (double least, int bestEdge, int bestTarget) = (double.MaxValue, None, None);
        for (int exit = 3 * start.Triangle; exit < 3 * start.Triangle + 3; exit++)
        {
            int edge = mesh.Twin[exit];
            if (edge != None && _labels[edge].Stamp > _queued && Distance(_labels[edge], start.Point) < least)
                (least, bestEdge, bestTarget) = (Distance(_labels[edge], start.Point), edge, _labels[edge].Target);
        }
        for (int index = 0; index < _targets.Length; index++)
        {
            Place place = _targets[index].Place;
            if (place.Triangle == start.Triangle && ((Double2)place.Point - start.Point).Length <= least)
                (least, bestEdge, bestTarget) = (((Double2)place.Point - start.Point).Length, None, index);
        }
        route = new Route(this, mesh.Twin, bestEdge);
        target = bestTarget == None ? default : _targets[bestTarget];
        return bestTarget != None;
    }

    private void Offer(int edge, Label label, Place? start, PriorityQueue<int, float> queue)
    {
        Double2 tail = mesh.TailPoint(edge), head = mesh.HeadPoint(edge), along = head - tail, probe;
        if (start is { } known)
        {
            // A start on the near side can only be reached by coming back through the portal's line, like its image.
            probe = known.Point;
            double side = along.Cross(probe - tail);
            probe = side > 0 ? probe - along.Left * (2 * side / along.LengthSquared) : probe;
        }
        else
        {
            probe = ((Double2)label.Root).NearestOn(tail, head);
        }
        label.Key = (float)Distance(label, probe);
        if (_labels[edge].Stamp == _queued && _labels[edge].Key <= label.Key)
            return;
        _labels[edge] = label with { Stamp = _queued };
        queue.Enqueue(edge, label.Key);
    }

    /// <summary>
    /// Narrows a portal's wedge to the next portal, and moves its root to a side that the portal is behind.
    /// </summary>
    private Label Extend(int edge, int onward)
    {
        Label label = _labels[edge] with { Parent = edge };
        int side = mesh.Head(onward) == mesh.Head(edge) ? -1 : 1;
        (int fresh, int kept) = side > 0 ? (mesh.Head(onward), mesh.Tail[onward])
            : (mesh.Tail[onward], mesh.Head(onward));
        ref int near = ref side > 0 ? ref label.Left : ref label.Right;
        ref int far = ref side > 0 ? ref label.Right : ref label.Left;
        if (side * FromRoot(label, near).Cross(FromRoot(label, fresh)) > 0)
            return label;
        near = fresh;
        while (side * FromRoot(label, far).Cross(FromRoot(label, fresh)) < 0)
        {
            label.Distance += (float)FromRoot(label, far).Length;
            label.Root = (Float2)mesh.Vertices[far].Point;
            if (far == kept)
                break;
            far = kept;
        }
        return label;
    }

    // Rounded as a root is, so that a vertex that is the root gives exactly zero.
    private Double2 FromRoot(in Label label, int vertex) => (Double2)(Float2)mesh.Vertices[vertex].Point - label.Root;

    /// <summary>From the target to a point beyond the label's portal.</summary>
    private double Distance(in Label label, Double2 point)
    {
        Double2 direct = point - label.Root, left = FromRoot(label, label.Left), right = FromRoot(label, label.Right);
        return label.Distance + (left.Cross(direct) > 0 ? left.Length + (direct - left).Length
            : right.Cross(direct) < 0 ? right.Length + (direct - right).Length
            : direct.Length);
    }

    /// <summary>The portals from a start back along the wave to its target.</summary>
    internal struct Route(Wavefront wave, int[] twins, int edge) : IPortals
    {
        public bool TryNext(out int portal)
        {
            portal = edge == None ? None : twins[edge];
            edge = edge == None ? None : wave._labels[edge].Parent;
            return portal != None;
        }
    }

    private record struct Label
    {
        public long Stamp;

        /// <summary>The last bend, and its distance from the target.</summary>
        public Float2 Root;
        public float Distance;

        /// <summary>The vertices that bound the view from the root.</summary>
        public int Left, Right;
        public int Parent, Target;
        public float Key;
    }
}
