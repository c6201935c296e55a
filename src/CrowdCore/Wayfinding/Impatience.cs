using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>Weighs the queues that an agent sees against the other routes that it knows.</summary>
internal sealed class Impatience(NativeHeap heap, Situation now, Occupancy occupancy, RoomSearch search)
{
    // People per metre and second through a door, and per m² before one, as somebody in the queue would guess.
    private const float Flow = 1.3f, Packing = 3;

    // It turns to a route that costs less than this share of its own, and then keeps to that for this long, s.
    private const double Gain = 0.8, Hold = 5;

    private readonly NativeList<float> _starts = new(heap);
    private readonly WayfindingColumns _columns = now.Columns;

    public bool IsHeld(int row) => _columns.SwitchStep[row] != 0
        && (now.Clock.Step + 1 - (long)_columns.SwitchStep[row]) * now.Clock.TimeStep < Hold;

    /// <summary>The queue that it turned from still counts, or it would turn back in the next room.</summary>
    public (int Way, float Toll) Shunned(int row) => _columns.Shunned[row] - 1 is var way
        && (uint)way < now.Graph.Ways.Length && now.Graph.Ways[way].From != now.RoomOf(row)
        ? (way, Toll(row, way, occupancy.QueueAt(way))) : (None, 0);

    /// <summary>Returns the usual route, unless a queue has made another better.</summary>
    public Finding Reconsider(int row, in Seeker seeker, in Quest quest, ReadOnlySpan<float> distances, Finding usual)
    {
        ReadOnlySpan<int> ways = now.Graph.WaysOut(seeker.Room);
        _starts.Resize(ways.Length);
        for (int nth = 0; nth < ways.Length; nth++)
        {
            // No more are ahead than fit between it and the door.
            float ahead =
                Math.Min(occupancy.QueueAt(ways[nth]), Packing * float.Pi / 2 * distances[nth] * distances[nth]);
            _starts[nth] = distances[nth] + Toll(row, ways[nth], ahead);
        }
        Finding best = search.Towards(seeker, quest, _starts.Span);
        int own = _columns.HasRoute(row) && now.WayOf(row) is not None and var chosen ? chosen : usual.First;
        if (best.First != own)
        {
            for (int nth = 0; nth < ways.Length; nth++)
                _starts[nth] = ways[nth] == own ? _starts[nth] : float.PositiveInfinity;
            Finding kept = search.Towards(seeker, quest, _starts.Span);
            if (kept.First != None && (IsHeld(row) || best.Cost >= Gain * kept.Cost))
                best = kept;
            else if (kept.First != None)
                _columns.SwitchStep[row] = (ulong)now.Clock.Step + 1;
        }
        _columns.Shunned[row] = best.First != usual.First ? usual.First + 1 : _columns.Shunned[row];
        return best;
    }

    public void Reserve() => _starts.Reserve(now.Graph.Gates.Length);

    /// <summary>The wait, as the metres that it could walk meanwhile.</summary>
    private float Toll(int row, int way, float queue) =>
        _columns.Impatience[row] * now.Bodies.Speed[row] * queue
        / (Flow * Math.Max(now.Graph.Gates[way / 2].Width, 0.1f));
}
