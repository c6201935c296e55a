using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Looks up a whole batch of handles before anything is done to any of them.</summary>
internal sealed unsafe class RowFinder(NativeHeap heap, AgentTable table)
{
    private static readonly Comparison<int> Descending = (a, b) => b.CompareTo(a);
    private readonly NativeList<int> _rows = new(heap);

    /// <summary>Valid until the next call.</summary>
    public Span<int> RowsOf(ReadOnlySpan<AgentId> agents)
    {
        Require.InRange(agents.Length, 0, Limits.Agents, "the number of agents");
        _rows.Resize(agents.Length);
        int* rows = _rows.Data;
        for (int i = 0; i < agents.Length; i++)
        {
            if ((rows[i] = table.Find(agents[i].Value)) < 0)
                throw Handle.Stale(agents[i].Value, HandleKind.Agent, $"agents[{i}]");
        }
        return _rows.Span;
    }

    /// <summary>From the last row down; it refuses an agent that is there twice. Valid until the next call.</summary>
    public Span<int> DistinctRowsOf(ReadOnlySpan<AgentId> agents)
    {
        Span<int> rows = RowsOf(agents);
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
        _rows.Resize(count);
        for (int i = 0; i < count; i++)
            _rows[i] = table.Count + i;
        return _rows.Span;
    }
}
