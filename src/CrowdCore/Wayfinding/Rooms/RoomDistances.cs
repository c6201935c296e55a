using CrowdCore.Navigation;
using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>
/// Walking distances in metres, with every door open: across each room, and from each way to the exits.
/// </summary>
internal sealed unsafe class RoomDistances
{
    // Rooms are measured for a body this wide, and what only thinner ones can walk counts as this much further, m.
    private const float UsualWidth = 0.4f, SqueezeToll = 100;

    // A room with more gates times triangles than this, or more gates, is measured in straight lines.
    private const long MostWork = 2_000_000, MostGates = 512;

    private readonly RoomGraph _graph;
    private readonly Dictionary<ulong, float[]> _toExit = [];

    /// <summary>
    /// Per way: from its start to that of each way out of the same room; or none, for straight lines.
    /// </summary>
    private readonly float[]?[] _across;

    public RoomDistances(RoomGraph graph)
    {
        (_graph, _across) = (graph, new float[]?[graph.Ways.Length]);
        Passage passage = new Passage(graph.Mesh, UsualWidth).Within(graph.FenceWith(None), Weighing.Nothing);
        long entries = graph.Ways.Length;
        for (int room = 0; room < graph.Cells.Length; room++)
        {
            int[] ways = [.. graph.WaysOut(room)];
            entries += (long)ways.Length * ways.Length;
            if (ways.Length > MostGates || (long)ways.Length * graph.Cells[room].Triangles > MostWork)
                continue;
            foreach (int way in ways)
            {
                Place start = graph.Ways[way].Start;
                Wavefront wave = graph.Searches.Around(start, passage);
                _across[way] = [.. ways.Select(other => graph.Ways[other].Start).Select(end =>
                    (float)(wave.LegFrom(end, passage)?.Cost ?? start.DistanceTo(end) + SqueezeToll))];
            }
        }
        Queue = new PriorityQueue<int, float>((int)Math.Min(entries, 1 << 20));
        ToExit(ExitId.Nearest.Value);
    }

    /// <summary>For any one search of the graph at a time.</summary>
    public PriorityQueue<int, float> Queue { get; }

    /// <summary>From the start of a way to that of the nth way out of the same room.</summary>
    public float Across(int way, int nth) => _across[way]?[nth] ?? (float)_graph.Ways[way].Start.DistanceTo(
        _graph.Ways[_graph.WaysOut(_graph.Ways[way].From)[nth]].Start);

    /// <summary>
    /// Per way: from its start, through it, to an exit or the nearest; infinite where there is no route.
    /// </summary>
    public float[] ToExit(ulong exit) =>
        _toExit.TryGetValue(exit, out float[]? known) ? known : _toExit[exit] = Measure(exit);

    /// <summary>
    /// Per way: how far something that spreads from a place, through any gate, goes to get through it.
    /// </summary>
    public void From(Place place, Span<float> distances)
    {
        distances.Fill(float.PositiveInfinity);
        Queue.Clear();
        foreach (int way in _graph.WaysOut(_graph.RoomOf[place.Triangle]))
            Offer(distances, way, (float)place.DistanceTo(_graph.Ways[way].Start) + _graph.Ways[way].Length);
        while (Queue.TryDequeue(out int way, out float distance))
        {
            ReadOnlySpan<int> onward = distance > distances[way] || _graph.Ways[way].To == None ? default
                : _graph.WaysOut(_graph.Ways[way].To);
            for (int nth = 0; nth < onward.Length; nth++)
                Offer(distances, onward[nth], distance + Across(way ^ 1, nth) + _graph.Ways[onward[nth]].Length);
        }
    }

    private float[] Measure(ulong exit)
    {
        float[] distances = new float[_graph.Ways.Length];
        Array.Fill(distances, float.PositiveInfinity);
        Queue.Clear();
        for (int gate = 0; gate < _graph.Gates.Length; gate++)
        {
            if (_graph.Gates[gate].Exit is not 0 and var own && (own == exit || exit == ExitId.Nearest.Value))
                Offer(distances, 2 * gate, 0);
        }
        while (Queue.TryDequeue(out int way, out float distance))
        {
            ReadOnlySpan<int> others = distance > distances[way] ? default : _graph.WaysOut(_graph.Ways[way].From);
            for (int nth = 0; nth < others.Length; nth++)
            {
                if (_graph.Ways[others[nth] ^ 1] is { Width: > 0 } inwards)
                    Offer(distances, others[nth] ^ 1, distance + Across(way, nth) + inwards.Length);
            }
        }
        return distances;
    }

    private void Offer(Span<float> distances, int way, float distance)
    {
        if (distance < distances[way])
            Queue.Enqueue(way, distances[way] = distance);
    }
}
