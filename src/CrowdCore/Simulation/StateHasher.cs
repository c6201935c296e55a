using System.IO.Hashing;
using System.Runtime.InteropServices;
using Clipper2Lib;
using CrowdCore.Geometry;
using CrowdCore.Population;
using CrowdCore.Storage;

namespace CrowdCore.Simulation;

/// <summary>Digests everything that a later step depends on, and nothing that depends on the machine.</summary>
internal sealed unsafe class StateHasher(Engine engine)
{
    private readonly XxHash3 _hash = new();

    public ulong Compute()
    {
        _hash.Reset();
        Add(engine.TimeStep, engine.Time);
        Add(engine.Seed, engine.Terrain.Origin is null ? 0UL : 1UL);
        Add(engine.Terrain.Origin ?? default);
        Add(engine.Terrain.Shapes, static (hasher, shape) =>
        {
            hasher.Add(shape.IsFloor);
            hasher.Add(shape.Region);
        });
        Add(engine.Navigation.Exits.All, static (hasher, exit) =>
        {
            hasher.Add(exit.Name.AsSpan());
            hasher.Add(exit.Region);
        });
        Add(engine.Sources.All, static (hasher, source) => hasher.Add(source));
        Add<ulong>(engine.Table.SpareHandles.Span);
        foreach (Column column in engine.Table.Columns)
        {
            if (column.IsState)
                Add(new ReadOnlySpan<byte>(column.Bytes, engine.Table.Count * column.ElementSize));
        }
        return _hash.GetCurrentHashAsUInt64();
    }

    private void Add<T>(Registry<T> registry, Action<StateHasher, T> add)
        where T : class
    {
        Add(registry.Issued, registry.Count);
        for (int index = 0; index < registry.Count; index++)
        {
            Add(registry.HandleAt(index));
            add(this, registry[index]);
        }
    }

    private void Add(Source source)
    {
        Add(source.Region);
        Add(source.Rate, source.StartTime);
        Add(source.Count, source.Spawned, (long)source.Exit, source.Goal is null ? 0 : 1);
        Add((source.Goal ?? default) with { Triangle = 0 });
        Add<FieldDraw>(source.Fields);
    }

    private void Add(Region region)
    {
        Add(region.Elevation, region.Rings.Count);
        foreach (Path64 ring in region.Rings)
            Add<Point64>(CollectionsMarshal.AsSpan(ring));
    }

    /// <summary>The type must have no padding.</summary>
    private void Add<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        int length = values.Length;
        _hash.Append(new ReadOnlySpan<byte>(&length, sizeof(int)));
        _hash.Append(MemoryMarshal.AsBytes(values));
    }
}
