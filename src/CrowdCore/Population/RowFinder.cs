using System.Runtime.InteropServices;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Looks up a whole batch of handles before anything is done to any of them.</summary>
internal sealed unsafe class RowFinder(NativeHeap heap, AgentTable table)
{
    private static readonly Comparison<int> Descending = (a, b) => b.CompareTo(a);
    private readonly NativeList<int> _rows = new(heap);

    // Hosts mostly pass the same batch again, and comparing it costs far less than looking it up.
    private readonly NativeList<ulong> _last = new(heap);
    private long _lastLayout = -1;

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<int> RowsOf(ReadOnlySpan<AgentId> agents)
    {
        Require.InRange(agents.Length, 0, Limits.Agents, "the number of agents");
        ReadOnlySpan<ulong> handles = MemoryMarshal.Cast<AgentId, ulong>(agents);
        if (_lastLayout == table.Layout && handles.SequenceEqual(_last.Span))
            return _rows.Span;
        _lastLayout = -1;
        _last.Resize(agents.Length);
        _rows.Resize(agents.Length);
        int* rows = _rows.Data;
        for (int i = 0; i < agents.Length; i++)
        {
            if ((rows[i] = table.Find(agents[i].Value)) < 0)
                throw Handle.Stale(agents[i].Value, HandleKind.Agent, $"agents[{i}]");
        }
        handles.CopyTo(_last.Span);
        _lastLayout = table.Layout;
        return _rows.Span;
    }

    /// <summary>From the last row down; it refuses an agent that is there twice. Valid until the next call.</summary>
    public Span<int> DistinctRowsOf(ReadOnlySpan<AgentId> agents)
    {
        RowsOf(agents);
        Span<int> rows = _rows.Span;
        _lastLayout = -1;
        rows.Sort(Descending);
        for (int i = 1; i < rows.Length; i++)
        {
            if (rows[i] == rows[i - 1])
                throw Require.Invalid($"agents lists 0x{table.Handles[rows[i]]:x} twice");
        }
        return rows;
    }

    /// <summary>The rows that the next agents to be added will take. Valid until the next call.</summary>
    public Span<int> NewRows(int count)
    {
        _lastLayout = -1;
        _rows.Resize(count);
        for (int i = 0; i < count; i++)
            _rows[i] = table.Count + i;
        return _rows.Span;
    }
}
