using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>
/// Every agent's map, by the slot of its handle, so that none moves when rows do. They are in the numbers of the graph
/// of the last step, and are carried over to another by where its rooms and gates are.
/// </summary>
internal sealed class MentalMaps(AgentTable table)
{
    // All maps together, in words: 256 MiB, which a snapshot can hold.
    private const int MostWords = 1 << 25;

    // A gate of another graph is the same one within this, m.
    private const double SameGate = 1;

    /// <summary>Empty; or the graph's digest, and its numbers of rooms and gates.</summary>
    private readonly StateList<ulong> _graph = table.DeclareList<ulong>("room_graph");
    private readonly StateList<Float4> _anchors =
        table.DeclareList<Float4>("room_anchors", -Limits.Stored, Limits.Stored);
    private readonly StateList<ulong> _truth = table.DeclareList<ulong>("room_facts");
    private readonly StateList<ulong> _words = table.DeclareList<ulong>("mental_maps");

    /// <summary>As of the last <see cref="Follow"/>.</summary>
    public MapLayout Layout { get; private set; }

    /// <summary>The facts as they were in the last step.</summary>
    public Span<ulong> Truth => _truth.Items.Span;

    public MentalMap Of(int row) => new(WordsOf(row, Layout), Layout);

    /// <summary>Gives an agent an empty map. False if there is no room for one.</summary>
    public bool Begin(int row)
    {
        (int held, long end) = (_words.Items.Count, (Handle.Slot(table.Handles[row]) + 1L) * Layout.Words);
        if (end > MostWords)
            return false;
        _words.Reserve((int)Math.Clamp((long)table.Count * Layout.Words, end, MostWords));
        _words.Resize(Math.Max(held, (int)end));
        _words.Items.Span[held..].Clear();
        WordsOf(row, Layout).Clear();
        return true;
    }

    public bool Holds(int row) => Holds(row, Layout);

    /// <summary>Returns whether the graph is a new one.</summary>
    public bool Follow(RoomGraph graph)
    {
        (MapLayout old, Layout) = (LayoutOf(_graph.Items.Span), new MapLayout(graph.Cells.Length, graph.Gates.Length));
        if (old == Layout && _graph.Items[0] == graph.Digest)
            return false;
        int maps = old.Words == 0 ? 0 : Math.Min(_words.Items.Count / old.Words, MostWords / Layout.Words);
        (int[] numbers, ulong[] carried) = (Renumber(graph, old), new ulong[maps * Layout.Words]);
        for (int slot = 0; slot < maps; slot++)
        {
            Carry(new MentalMap(_words.Items.Span[(slot * old.Words)..], old), old, numbers,
                new MentalMap(carried.AsSpan(slot * Layout.Words), Layout), Layout);
        }
        Replace(_words, carried);
        Replace(_anchors, graph.Anchors);
        Replace(_truth, new ulong[Layout.FactWords]);
        Replace(_graph, [graph.Digest, (ulong)Layout.Rooms, (ulong)Layout.Gates]);
        return true;
    }

    /// <summary>A copy of an agent's map in the numbers of any graph; empty for -1.</summary>
    public MentalMap Copy(int row, RoomGraph graph)
    {
        (MapLayout old, var layout) =
            (LayoutOf(_graph.Items.Span), new MapLayout(graph.Cells.Length, graph.Gates.Length));
        ulong[] words = new ulong[layout.Words];
        if (row != None && old == layout && _graph.Items[0] == graph.Digest && Holds(row, old))
            WordsOf(row, old).CopyTo(words);
        else if (row != None && Holds(row, old))
            Carry(
                new MentalMap(WordsOf(row, old), old), old, Renumber(graph, old), new MentalMap(words, layout), layout);
        return new MentalMap(words, layout);
    }

    public void Check(StoredState stored)
    {
        ReadOnlySpan<ulong> graph = stored.Of(_graph);
        MapLayout layout = graph is [_, > 0 and < int.MaxValue / 4, < int.MaxValue / 4] ? LayoutOf(graph) : default;
        if (graph.IsEmpty != (layout.Rooms == 0) || stored.Of(_anchors).Length != layout.Rooms + layout.Gates
            || stored.Of(_truth).Length != layout.FactWords || stored.Of(_words).Length > MostWords
            || stored.Of(_words).Length % Math.Max(layout.Words, 1) != 0)
            throw Require.Invalid("its mental maps do not fit its rooms");
    }

    private static MapLayout LayoutOf(ReadOnlySpan<ulong> graph) =>
        graph.IsEmpty ? default : new MapLayout((int)graph[1], (int)graph[2]);

    private static void Replace<T>(StateList<T> list, T[] items)
        where T : unmanaged
    {
        list.Resize(items.Length);
        items.CopyTo(list.Items.Span);
    }

    /// <summary>Dead ends are not carried over, since the change may have opened them.</summary>
    private static void Carry(MentalMap from, MapLayout old, int[] numbers, MentalMap to, MapLayout layout)
    {
        for (int room = 0; room < old.Rooms; room++)
        {
            if (numbers[room] is not None and var same && (from.Knows(room) || from.Blocked.Has(room)))
            {
                to.Open.Set(same, to.Open.Has(same) || from.Knows(room));
                to.Explored.Set(same, to.Explored.Has(same) || from.Explored.Has(room));
                to.Blocked.Set(same, to.Blocked.Has(same) || from.Blocked.Has(room));
            }
        }
        for (int gate = 0; gate < old.Gates; gate++)
        {
            if (numbers[old.Rooms + gate] is not None and var same && from.IsShut(gate))
                to.Blocked.Set(layout.FactOf(same), true);
        }
    }

    private static Place PlaceOf(Float4 anchor) => new(anchor.First, anchor.Second.X, None);

    /// <summary>The new number of each old room, and then of each old gate; or -1.</summary>
    private int[] Renumber(RoomGraph graph, MapLayout old) =>
    [
        .. _anchors.Items.Span.ToArray().Select((anchor, nth) =>
        {
            Place place = PlaceOf(anchor);
            int room = graph.Mesh.Nearest(place.Point, place.Elevation, SameGate) is { } near
                ? graph.RoomOf[near.Triangle] : None;
            return nth < old.Rooms || room == None ? room : graph.WaysOut(room).ToArray().Select(way => way / 2)
                .Where(gate => graph.Anchors[graph.Cells.Length + gate].Second.Y == anchor.Second.Y
                    && graph.Gates[gate].Center.DistanceTo(place) <= SameGate)
                .OrderBy(gate => graph.Gates[gate].Center.DistanceTo(place)).FirstOrDefault(None);
        }),
    ];

    private bool Holds(int row, MapLayout layout) =>
        layout.Words > 0 && (Handle.Slot(table.Handles[row]) + 1L) * layout.Words <= _words.Items.Count;

    private Span<ulong> WordsOf(int row, MapLayout layout) =>
        _words.Items.Span.Slice(Handle.Slot(table.Handles[row]) * layout.Words, layout.Words);
}
