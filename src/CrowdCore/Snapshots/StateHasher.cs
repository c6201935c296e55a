using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Numerics;
using CrowdCore.Simulation;
using CrowdCore.Storage;

namespace CrowdCore.Snapshots;

/// <summary>Digests what a snapshot holds, part by part, so that two worlds can tell where they differ.</summary>
internal sealed class StateHasher(Engine engine, SceneryWriter scenery)
{
    private readonly ulong[] _digests = new ulong[4 + engine.Table.Declared.Count + engine.Table.Lists.Count];
    private (int Layers, string Text) _names;

    /// <summary>Of the parts that <see cref="Digests"/> gives, with spaces between.</summary>
    public string Names => _names.Layers == engine.Table.Layers ? _names.Text : (_names = ListNames()).Text;

    public ulong Compute() => Digest(Digests());

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<ulong> Digests()
    {
        Double2 origin = engine.Terrain.Origin?.Offset ?? new Double2(1, 1);
        int count = 0;
        _digests[count++] = Digest([engine.Clock.TimeStep, engine.Clock.Step, origin.X, origin.Y])
            + Digest([engine.Clock.Seed]);
        _digests[count++] = scenery.Terrain.Digest;
        _digests[count++] = scenery.Places.Digest;
        _digests[count++] = scenery.Library.Digest;
        foreach (Column column in engine.Table.Columns)
        {
            if (column.IsState)
                _digests[count++] = XxHash3.HashToUInt64(column.Rows(engine.Table.Count));
        }
        foreach (StateList list in engine.Table.Lists)
        {
            if (list.IsHashed)
                _digests[count++] = XxHash3.HashToUInt64(list.Bytes);
        }
        return _digests.AsSpan(0, count);
    }

    private static ulong Digest<T>(ReadOnlySpan<T> values)
        where T : unmanaged => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values));

    private (int, string) ListNames()
    {
        IEnumerable<StatePart> parts =
        [
            .. engine.Table.Columns.Where(column => column.IsState), .. engine.Table.Lists.Where(list => list.IsHashed),
        ];
        return (engine.Table.Layers,
            string.Join(' ', ["clock", "terrain", "places", "library", .. parts.Select(part => part.Name)]));
    }
}
