using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>Keeps what steering used for a few chosen agents, to be drawn. It is not part of the state.</summary>
internal sealed unsafe class SteeringWatch(NativeHeap heap, BodyColumns bodies, StripIndex index)
{
    public const int MostAgents = 4096;

    private readonly NativeList<ulong> _agents = new(heap), _neighbors = new(heap);
    private readonly NativeList<Counts> _counts = new(heap);
    private readonly NativeList<Plane> _planes = new(heap);

    public bool IsOn => _agents.Count > 0;

    /// <summary>An agent who stays watched starts afresh too.</summary>
    public void Choose(ReadOnlySpan<AgentId> agents)
    {
        Require.InRange(agents.Length, 0, MostAgents, "the count of watched agents");
        _neighbors.Resize(Math.Max(_neighbors.Count, agents.Length * Limits.Neighbors));
        _planes.Resize(Math.Max(_planes.Count, agents.Length * OrcaSolver.MaxPlanes));
        _counts.Resize(Math.Max(_counts.Count, agents.Length));
        _agents.Resize(agents.Length);
        for (int nth = 0; nth < agents.Length; nth++)
            _agents[nth] = agents[nth].Value;
        _agents.Span.Sort();
        Forget();
    }

    public void Forget() => _counts.Span.Clear();

    public ReadOnlySpan<ulong> NeighborsOf(int row) => SlotOf(row) is >= 0 and var slot
        ? _neighbors.Span.Slice(slot * Limits.Neighbors, _counts[slot].Neighbors) : [];

    public ReadOnlySpan<Plane> PlanesOf(int row) => SlotOf(row) is >= 0 and var slot
        ? _planes.Span.Slice(slot * OrcaSolver.MaxPlanes, _counts[slot].Planes) : [];

    /// <summary>After a search for a range of those who steer, whose longest list is given.</summary>
    public void KeepNeighbors(int start, int end, NeighborSearch search, int longest)
    {
        for (int agent = start; agent < end; agent++)
        {
            int slot = SlotOf(index.Row[index.Steered(agent)]);
            for (int nth = 0; slot >= 0 && nth < longest; nth++)
            {
                if (search.Neighbors(nth, agent - start)[0] is not NeighborSearch.NoNeighbor and var other)
                {
                    _neighbors[slot * Limits.Neighbors + _counts[slot].Neighbors++] =
                        bodies.Table.Handles[index.Row[other]];
                }
            }
        }
    }

    public void KeepPlanes(int* rows, int lanes, ReadOnlySpan<HalfPlanes> planes)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            int slot = SlotOf(rows[lane]);
            if (slot < 0 || (SteeringModel)bodies.Model[rows[lane]] is not (SteeringModel.Orca or SteeringModel.Pedvo))
                continue;
            foreach (ref readonly HalfPlanes each in planes)
            {
                var plane = new Plane(new Float2(each.Normal.X[lane], each.Normal.Y[lane]), each.Offset[lane]);
                if (plane.Normal != default)
                    _planes[slot * OrcaSolver.MaxPlanes + _counts[slot].Planes++] = plane;
            }
        }
    }

    private int SlotOf(int row) => _agents.Span.BinarySearch(bodies.Table.Handles[row]);

    /// <summary>The velocities v with <c>Normal · v ≥ Offset</c>.</summary>
    internal readonly record struct Plane(Float2 Normal, float Offset);

    private record struct Counts(int Neighbors, int Planes);
}
