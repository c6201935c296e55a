using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>A fixed hierarchy of boxes, stored in depth-first order so that a query needs no stack.</summary>
internal sealed class BoxTree
{
    private readonly Node[] _nodes;

    public BoxTree(Box[] boxes)
    {
        _nodes = new Node[Math.Max(2 * boxes.Length - 1, 0)];
        (double, int)[] items = [.. Enumerable.Range(0, boxes.Length).Select(item => (0.0, item))];
        if (boxes.Length > 0)
            Build(0, boxes, items);
    }

    public Query Overlapping(Box box) => new(_nodes, box);

    private void Build(int node, Box[] boxes, Span<(double Key, int Item)> items)
    {
        Box bounds = Box.Empty, centers = Box.Empty;
        foreach ((_, int item) in items)
            (bounds, centers) = (bounds.With(boxes[item]), centers.With(boxes[item].Center));
        _nodes[node] = new Node(bounds, items.Length == 1 ? items[0].Item : -1, node + 2 * items.Length - 1);
        if (items.Length == 1)
            return;
        foreach (ref (double Key, int Item) entry in items)
            entry.Key = centers.Width > centers.Height ? boxes[entry.Item].Center.X : boxes[entry.Item].Center.Y;
        items.Sort();
        int half = items.Length / 2;
        Build(node + 1, boxes, items[..half]);
        Build(node + 2 * half, boxes, items[half..]);
    }

    /// <summary>A box, its item if it is a leaf, and the node that follows its subtree.</summary>
    internal readonly record struct Node(Box Bounds, int Item, int After);

    internal struct Query(Node[] nodes, Box box)
    {
        private int _next;

        public int Current { get; private set; }

        public readonly Query GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_next < nodes.Length)
            {
                ref readonly Node node = ref nodes[_next];
                bool overlaps = node.Bounds.Overlaps(box);
                _next = overlaps ? _next + 1 : node.After;
                if (overlaps && (Current = node.Item) >= 0)
                    return true;
            }
            return false;
        }
    }
}
