using System.Runtime.InteropServices;

namespace CrowdCore.Storage;

/// <summary>A snapshot's arrays, for each layer to check before any of them replaces the live ones.</summary>
internal sealed class StoredState
{
    private readonly Dictionary<StatePart, ArraySegment<byte>> _parts = [];

    public int AgentCount { get; private set; }

    public void Begin(int agentCount)
    {
        AgentCount = agentCount;
        _parts.Clear();
    }

    public void Add(StatePart part, ArraySegment<byte> bytes)
    {
        if (!_parts.TryAdd(part, bytes))
            throw Require.Invalid($"{part.Name} is there twice");
        part.RequireInRange(bytes);
    }

    public bool Has(StatePart part) => _parts.ContainsKey(part);

    /// <summary>Empty for a part that the snapshot lacks.</summary>
    public ReadOnlySpan<byte> Bytes(StatePart part) => _parts.GetValueOrDefault(part);

    public ReadOnlySpan<T> Of<T>(Column<T> column)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes(column));

    public ReadOnlySpan<T> Of<T>(StateList<T> list)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes(list));
}
