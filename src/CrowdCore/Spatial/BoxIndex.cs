using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Spatial;

/// <summary>A search for what costs least, or for all that costs little enough.</summary>
internal interface IBoxSearch
{
    /// <summary>What costs more is of no use. It may fall during the search.</summary>
    double Limit { get; }

    /// <summary>No item in the box costs less.</summary>
    double LeastIn(in Box box);

    void Visit(int item);
}

/// <summary>
/// Boxes in numbered groups, each a k-d tree laid out in one array. Unlike a <see cref="Geometry.BoxTree"/>, it can be
/// built again without allocating, as a rollback needs.
/// </summary>
internal sealed class BoxIndex(NativeHeap heap)
{
    private static readonly Comparison<Node> ByGroup = (a, b) => (a.Group, a.Item).CompareTo((b.Group, b.Item)),
        ByX = (a, b) => (a.Own.Center.X, a.Item).CompareTo((b.Own.Center.X, b.Item)),
        ByY = (a, b) => (a.Own.Center.Y, a.Item).CompareTo((b.Own.Center.Y, b.Item));

    private readonly NativeList<Node> _nodes = new(heap);
    private readonly NativeList<int> _starts = new(heap);

    public void Clear() => _nodes.Clear();

    public void Add(int group, int item, Box box) => _nodes.Add(new Node(box, box, group, item));

    public void Build(int groups)
    {
        _nodes.Span.Sort(ByGroup);
        _starts.Resize(groups + 1);
        for (int group = 0, end = _starts[0] = 0; group < groups; group++)
        {
            while (end < _nodes.Count && _nodes[end].Group == group)
                end++;
            _starts[group + 1] = end;
            Arrange(_nodes.Span[_starts[group]..end]);
        }
    }

    public ReadOnlySpan<Node> Group(int group) =>
        group + 1 < _starts.Count ? _nodes.Span[_starts[group].._starts[group + 1]] : default;

    public void Search<T>(int group, ref T search)
        where T : struct, IBoxSearch => Search(Group(group), Least(Group(group), ref search), ref search);

    private static void Arrange(Span<Node> nodes)
    {
        if (nodes.Length < 2)
            return;
        Box all = Box.Empty;
        foreach (ref readonly Node node in nodes)
            all = all.With(node.Own);
        nodes.Sort(all.Width > all.Height ? ByX : ByY);
        int middle = nodes.Length / 2;
        nodes[middle] = nodes[middle] with { All = all };
        Arrange(nodes[..middle]);
        Arrange(nodes[(middle + 1)..]);
    }

    private static double Least<T>(ReadOnlySpan<Node> nodes, ref T search)
        where T : struct, IBoxSearch => nodes.IsEmpty ? 0 : search.LeastIn(nodes[nodes.Length / 2].All);

    private static void Search<T>(ReadOnlySpan<Node> nodes, double least, ref T search)
        where T : struct, IBoxSearch
    {
        if (nodes.IsEmpty || least > search.Limit)
            return;
        int middle = nodes.Length / 2;
        if (nodes.Length == 1 || search.LeastIn(nodes[middle].Own) <= search.Limit)
            search.Visit(nodes[middle].Item);
        ReadOnlySpan<Node> low = nodes[..middle], high = nodes[(middle + 1)..];
        (double inLow, double inHigh) = (Least(low, ref search), Least(high, ref search));
        Search(inLow <= inHigh ? low : high, Math.Min(inLow, inHigh), ref search);
        Search(inLow <= inHigh ? high : low, Math.Max(inLow, inHigh), ref search);
    }

    /// <summary>The middle node of a range stands for all of it.</summary>
    internal readonly record struct Node(Box Own, Box All, int Group, int Item);
}
