using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>
/// A fixed hierarchy of boxes, four to a node. They are rounded to floats, so a query may also give a near miss.
/// </summary>
internal sealed class BoxTree
{
    private const int Ways = 4;

    private readonly Node[] _nodes;

    public BoxTree(Box[] boxes)
    {
        List<Node> nodes = [];
        Build(nodes, -1, boxes, Enumerable.Range(0, boxes.Length).Select(item => new Entry(0, item)).ToArray());
        _nodes = [.. nodes];
    }

    public Query Overlapping(Box box) => new(_nodes, box);

    private static Box Build(List<Node> nodes, int parent, Box[] boxes, Span<Entry> items)
    {
        int index = nodes.Count, half = Halve(boxes, items);
        nodes.Add(default);
        ReadOnlySpan<int> cuts =
            [0, Halve(boxes, items[..half]), half, half + Halve(boxes, items[half..]), items.Length];

        // No comparison holds for NaN, so a vacant way overlaps nothing.
        (Node node, Box all) = (new Node { Parent = parent, MinX = Vector128.Create(float.NaN) }, Box.Empty);
        for (int way = 0; way < Ways; way++)
        {
            Span<Entry> part = items[cuts[way]..cuts[way + 1]];
            if (part.IsEmpty)
                continue;
            node.Children[way] = part.Length == 1 ? ~part[0].Item : nodes.Count;
            Box bounds = part.Length == 1 ? boxes[part[0].Item] : Build(nodes, index, boxes, part);
            node.MinX = node.MinX.WithElement(way, (float)bounds.MinX);
            node.MinY = node.MinY.WithElement(way, (float)bounds.MinY);
            node.MaxX = node.MaxX.WithElement(way, (float)bounds.MaxX);
            node.MaxY = node.MaxY.WithElement(way, (float)bounds.MaxY);
            all = all.With(bounds);
        }
        nodes[index] = node;
        return all;
    }

    /// <summary>Sorts items along the longer side of their middles, and returns where to part them.</summary>
    private static int Halve(Box[] boxes, Span<Entry> items)
    {
        Box centers = Box.Empty;
        foreach ((_, int item) in items)
            centers = centers.With(boxes[item].Center);
        foreach (ref Entry entry in items)
            entry.Key = centers.Width > centers.Height ? boxes[entry.Item].Center.X : boxes[entry.Item].Center.Y;
        items.Sort();
        return items.Length / 2;
    }

    private record struct Entry(double Key, int Item) : IComparable<Entry>
    {
        public readonly int CompareTo(Entry other) => Key < other.Key ? -1 : Key > other.Key ? 1 : Item - other.Item;
    }

    internal struct Node
    {
        public Vector128<float> MinX, MinY, MaxX, MaxY;

        /// <summary>Each a node, or the complement of an item.</summary>
        public Four Children;
        public int Parent;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly uint WaysOverlapping(Vector128<float> box) => (
            Vector128.LessThanOrEqual(MinX, Vector128.Create(box[2]))
            & Vector128.LessThanOrEqual(MinY, Vector128.Create(box[3]))
            & Vector128.GreaterThanOrEqual(MaxX, Vector128.Create(box[0]))
            & Vector128.GreaterThanOrEqual(MaxY, Vector128.Create(box[1]))).ExtractMostSignificantBits();
    }

    [InlineArray(Ways)]
    internal struct Four
    {
        private int _first;
    }

    internal struct Query
    {
        private readonly Node[] _nodes;
        private readonly Vector128<float> _box;
        private int _node;

        // Four bits for each node from here up to the root: the ways still to be taken.
        private ulong _pending;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Query(Node[] nodes, Box box)
        {
            _nodes = nodes;
            _box = Vector128.Create((float)box.MinX, (float)box.MinY, (float)box.MaxX, (float)box.MaxY);
            _pending = nodes[0].WaysOverlapping(_box);
        }

        public int Current { get; private set; }

        public readonly Query GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_pending != 0)
            {
                int way = BitOperations.TrailingZeroCount(_pending);
                for (; way >= Ways; way -= Ways)
                    (_node, _pending) = (_nodes[_node].Parent, _pending >> Ways);
                _pending &= _pending - 1;
                int child = _nodes[_node].Children[way];
                if (child < 0)
                {
                    Current = ~child;
                    return true;
                }
                (_node, _pending) = (child, _pending << Ways | _nodes[child].WaysOverlapping(_box));
            }
            return false;
        }
    }
}
