using CrowdCore.Storage;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>Who is in each room in this step, and how many are bound for each way.</summary>
internal sealed class Occupancy(NativeHeap heap, Situation now)
{
    private readonly NativeList<int> _first = new(heap), _next = new(heap), _queues = new(heap);

    /// <summary>A row, or -1. Those who choose their own way come before those who follow.</summary>
    public int FirstIn(int room) => _first[room];

    public int After(int row) => _next[row];

    public ref int QueueAt(int way) => ref _queues[way];

    public void Count()
    {
        _first.Resize(now.Graph.Cells.Length);
        _queues.Resize(now.Graph.Ways.Length);
        _next.Resize(now.Table.Count);
        _first.Span.Fill(None);
        _queues.Span.Clear();
        Add(followers: true);
        Add(followers: false);
    }

    /// <summary>The way whose queue an agent counts in, or -1.</summary>
    public int QueueOf(int row) => now.IsGoing(row) && !now.Guidance.Waits(row) ? now.WayOf(row) : None;

    private void Add(bool followers)
    {
        for (int row = now.Table.Count - 1; row >= 0; row--)
        {
            if (now.RoomOf(row) is not None and var room && now.Columns.ActsAs(row, Role.Follower) == followers)
            {
                (_next[row], _first[room]) = (_first[room], row);
                if (QueueOf(row) is not None and var way)
                    _queues[way]++;
            }
        }
    }
}
