using CrowdCore.Numerics;
using CrowdCore.Simulation;
using CrowdCore.Storage;
using Google.FlatBuffers;
using Snapshot = CrowdCore.Snapshots.Format.Snapshot;

namespace CrowdCore.Snapshots;

/// <summary>Writes snapshots into one buffer, which grows only when the world has.</summary>
internal sealed class SnapshotWriter(Engine engine, SceneryWriter scenery)
{
    private FlatBufferBuilder _builder = new(1);

    public static string Release { get; } = typeof(SnapshotWriter).Assembly.GetName().Version!.ToString(3);

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Write(SnapshotKind kind)
    {
        if (!Enum.IsDefined(kind))
            throw Require.Invalid($"there is no kind of snapshot with id {(int)kind}");
        FlatBufferBuilder builder = BuilderFor(kind);
        VectorOffset columns = WriteColumns(), lists = WriteLists();
        VectorOffset terrain = kind == SnapshotKind.Full ? builder.Vector(scenery.Terrain.Bytes, 1, 8) : default;
        VectorOffset library = kind == SnapshotKind.Full ? builder.Vector(scenery.Library.Bytes, 1, 8) : default;
        VectorOffset places = builder.Vector(scenery.Places.Bytes, 1, 8);
        VectorOffset gauges = builder.Vector(scenery.Gauges.Bytes, 1, 8);
        StringOffset release = builder.CreateString(Release);
        ulong meshDigest = engine.Table.Count == 0 ? 0 : engine.Terrain.Mesh?.Digest ?? 0;
        Double2 origin = engine.Terrain.Origin?.Offset ?? default;

        Snapshot.StartSnapshot(builder);
        Snapshot.AddRelease(builder, release);
        Snapshot.AddTimeStep(builder, engine.Clock.TimeStep);
        Snapshot.AddSeed(builder, engine.Clock.Seed);
        Snapshot.AddStepCount(builder, engine.Clock.Step);
        Snapshot.AddHasOrigin(builder, engine.Terrain.Origin is not null);
        Snapshot.AddOriginX(builder, origin.X);
        Snapshot.AddOriginY(builder, origin.Y);
        Snapshot.AddTerrain(builder, terrain);
        Snapshot.AddTerrainDigest(builder, scenery.Terrain.Digest);
        Snapshot.AddMeshDigest(builder, meshDigest);
        Snapshot.AddPlaces(builder, places);
        Snapshot.AddAgentCount(builder, engine.Table.Count);
        Snapshot.AddColumns(builder, columns);
        Snapshot.AddLists(builder, lists);
        Snapshot.AddGauges(builder, gauges);
        Snapshot.AddLibrary(builder, library);
        Snapshot.AddLibraryDigest(builder, scenery.Library.Digest);
        Snapshot.AddSeal(builder, Format.Seal.CreateSeal(builder, 0, 0, SnapshotSeal.FormatVersion));
        Snapshot.FinishSnapshotBuffer(builder, Snapshot.EndSnapshot(builder));
        SnapshotSeal.Apply(builder.Finished());
        return builder.Finished();
    }

    private FlatBufferBuilder BuilderFor(SnapshotKind kind)
    {
        const int RoomForNames = 32 << 10;
        long size = RoomForNames + scenery.Places.Bytes.Length + scenery.Gauges.Bytes.Length
            + (kind == SnapshotKind.Full ? scenery.Terrain.Bytes.Length + scenery.Library.Bytes.Length : 0);
        foreach (Column column in engine.Table.Columns)
            size += (long)column.ElementSize * engine.Table.Count;
        foreach (StateList list in engine.Table.Lists)
            size += list.Bytes.Length;
        if (size > SnapshotSeal.MaxBytes)
            throw Require.Invalid(
                $"the snapshot would take {size >> 20} MiB; the limit is {SnapshotSeal.MaxBytes >> 20}");
        if (size > _builder.DataBuffer.Length)
            _builder = new FlatBufferBuilder((int)(size + size / 4));
        _builder.Clear();
        return _builder;
    }

    private VectorOffset WriteColumns()
    {
        Span<int> offsets = stackalloc int[engine.Table.Columns.Count];
        int count = 0;
        foreach (Column column in engine.Table.Columns)
        {
            if (column.IsState)
                offsets[count++] = Write(column, column.Rows(engine.Table.Count));
        }
        return _builder.Tables(offsets[..count]);
    }

    private VectorOffset WriteLists()
    {
        Span<int> offsets = stackalloc int[engine.Table.Lists.Count];
        for (int i = 0; i < offsets.Length; i++)
            offsets[i] = Write(engine.Table.Lists[i], engine.Table.Lists[i].Bytes);
        return _builder.Tables(offsets);
    }

    private int Write(StatePart part, ReadOnlySpan<byte> bytes)
    {
        VectorOffset values = _builder.Vector(bytes, part.NumberSize, sizeof(long));
        VectorOffset If(DataType type) => part.Type == type ? values : default;
        return Format.Column.CreateColumn(
            _builder, _builder.CreateString(part.Name), If(DataType.F32), If(DataType.I32), If(DataType.U64),
            If(DataType.None)).Value;
    }
}
