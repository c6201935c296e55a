using System.IO.Hashing;
using System.Text;
using CrowdCore.Animation;
using CrowdCore.Behavior;
using CrowdCore.Geometry;
using CrowdCore.Measures;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Population;
using CrowdCore.Simulation;
using CrowdCore.Storage;
using Google.FlatBuffers;
using Snapshot = CrowdCore.Snapshots.Format.Snapshot;

namespace CrowdCore.Snapshots;

/// <summary>Restores snapshots. Everything is read and checked, and memory reserved, before anything changes.</summary>
internal sealed class SnapshotReader(Engine engine, SceneryWriter scenery)
{
    private readonly StoredState _stored = new();
    private ByteBuffer _buffer = new(0);

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        Snapshot snapshot = Open(SnapshotSeal.Check(bytes));
        Change? change;
        try
        {
            change = Prepare(snapshot);
        }
        catch (Exception error) when (Flat.IsDamage(error))
        {
            throw Flat.Damaged("the snapshot", error);
        }
        Apply(change ?? throw Require.Invalid(
            "this light snapshot was saved over other geometry or clips than the world has; restore a full one first"));
    }

    private Snapshot Open(ReadOnlySpan<byte> bytes)
    {
        if (_buffer.Length < bytes.Length)
            _buffer = new ByteBuffer(bytes.Length + bytes.Length / 4);

        // At the far end, so that the buffer's bounds are the snapshot's.
        _buffer.Position = _buffer.Length - bytes.Length;
        bytes.CopyTo(_buffer.ToArraySegment(_buffer.Position, bytes.Length));
        return Snapshot.GetRootAsSnapshot(_buffer);
    }

    /// <summary>Null for a light snapshot of another terrain or library.</summary>
    private Change? Prepare(Snapshot snapshot)
    {
        Clock.Validate(snapshot.TimeStep);
        Require.InRange(snapshot.StepCount, 0, Limits.Steps, "step_count");
        var change = new Change(snapshot.TimeStep, snapshot.Seed, snapshot.StepCount, OriginOf(snapshot));
        bool sameTerrain = snapshot.TerrainDigest == scenery.Terrain.Digest;
        if (snapshot.GetTerrainBytes() is not { } terrain)
        {
            if (!sameTerrain || (engine.Terrain.Shapes.Count > 0 && change.Origin != engine.Terrain.Origin))
                return null;
        }
        else if (XxHash3.HashToUInt64(terrain) != snapshot.TerrainDigest)
        {
            throw Require.Invalid("the terrain does not match its digest");
        }
        else if (!sameTerrain)
        {
            change.Shapes = new SceneryReader(terrain).Shapes();
        }

        if (snapshot.LibraryDigest != scenery.Library.Digest && (change.Library = LibraryOf(snapshot)) is null)
            return null;
        ReadOnlySpan<byte> places = snapshot.GetPlacesBytes()!.Value;
        if (!places.SequenceEqual(scenery.Places.Bytes) || change.Origin != engine.Terrain.Origin)
        {
            var reader = new SceneryReader(places);
            (change.Exits, change.Sources) = (reader.Exits(), reader.Sources());
            (change.Links, change.Routes, change.Script) =
                (reader.Links(), reader.Routes(), reader.Script(change.Origin));
        }
        ReadOnlySpan<byte> gauges = snapshot.GetGaugesBytes()!.Value;
        if (!gauges.SequenceEqual(scenery.Gauges.Bytes))
            change.Gauges = new SceneryReader(gauges).Gauges();
        ReadParts(snapshot);
        Registry<Source> sources = change.Sources ?? engine.Sources.All;
        int placed = _stored.AgentCount + (change.Shapes ?? engine.Terrain.Shapes).Count + sources.Count
            + (change.Exits ?? engine.Navigation.Exits.All).Count
            + (change.Links ?? engine.Navigation.Atlas.Links).Count
            + (change.Routes ?? engine.Navigation.Atlas.Routes).Count;
        if (change.Origin is null && (placed > 0
            || (change.Gauges ?? engine.Gauges.All).Items
                .Any(gauge => gauge.Region is not null || gauge.Line.Length > 0)))
            throw Require.Invalid("it has things with positions, but no origin");
        engine.Table.Check(_stored);
        engine.Sources.Check(_stored, sources);
        engine.Terrain.Check(_stored, change.Shapes ?? engine.Terrain.Shapes);
        engine.Navigation.Atlas.Costs.Check(_stored);
        engine.Navigation.Doors.Check(_stored);
        engine.Wayfinding.Check(_stored);
        engine.Panic.Alarms.Check(_stored);
        engine.Minds.Incidents.Marks.Check(_stored);
        engine.Behavior.Check(_stored, change.Script ?? engine.Behavior.Script);
        engine.Animation.Check(_stored);
        engine.Clips.Check(_stored);
        engine.Gauges.Check(_stored, change.Gauges ?? engine.Gauges.All);
        CheckAgainstMesh(snapshot.MeshDigest, ref change);
        return change;
    }

    private static Library? LibraryOf(Snapshot snapshot)
    {
        if (snapshot.GetLibraryBytes() is not { } bytes)
            return null;
        if (XxHash3.HashToUInt64(bytes) != snapshot.LibraryDigest)
            throw Require.Invalid("the clips do not match their digest");
        var library = new Library();
        foreach (Asset asset in AssetFile.Read([.. bytes]))
            library.Add(asset);
        return library;
    }

    private static Origin? OriginOf(Snapshot snapshot)
    {
        var offset = new Double2(snapshot.OriginX, snapshot.OriginY);
        return !snapshot.HasOrigin ? null
            : Origin.Near(offset).Offset == offset && offset.Length <= 2 * Limits.Coordinate ? Origin.Near(offset)
            : throw Require.Invalid($"the origin cannot be {new Point(offset.X, offset.Y)}");
    }

    private void ReadParts(Snapshot snapshot)
    {
        Require.InRange(snapshot.AgentCount, 0, Limits.Agents, "agent_count");
        _stored.Begin(snapshot.AgentCount);
        for (int i = 0; i < snapshot.ColumnsLength; i++)
        {
            Column column = ReadPart(snapshot.Columns(i)!.Value, engine.Table.Declared);
            if (_stored.Bytes(column).Length != (long)_stored.AgentCount * column.ElementSize || !column.IsState)
                throw Require.Invalid($"{column.Name} does not have a value for each of {_stored.AgentCount} agents");
        }
        for (int i = 0; i < snapshot.ListsLength; i++)
            ReadPart(snapshot.Lists(i)!.Value, engine.Table.Lists);
        if (!_stored.Has(engine.Table.Handles) || !_stored.Has(engine.Bodies.Position))
            throw Require.Invalid("it lacks handles or positions");
    }

    private T ReadPart<T>(Format.Column stored, List<T> known)
        where T : StatePart
    {
        ReadOnlySpan<byte> name = stored.GetNameBytes()!.Value;
        foreach (T part in known)
        {
            if (!name.SequenceEqual(part.NameUtf8))
                continue;
            ArraySegment<byte>? values = part.Type switch
            {
                DataType.F32 => stored.GetFloatsBytes(),
                DataType.I32 => stored.GetIntsBytes(),
                DataType.U64 => stored.GetUlongsBytes(),
                _ => stored.GetBytesBytes(),
            };
            if (values is null || values.Bytes(part.NumberSize).Count % part.ElementSize != 0)
                throw Require.Invalid($"{part.Name} has values of the wrong type");
            _stored.Add(part, values.Bytes(part.NumberSize));
            return part;
        }
        throw Require.Invalid($"nothing is called \"{Encoding.UTF8.GetString(name[..Math.Min(name.Length, 60)])}\"");
    }

    private void CheckAgainstMesh(ulong meshDigest, ref Change change)
    {
        if (_stored.AgentCount == 0)
            return;
        change.Mesh = change.Shapes is null ? engine.Terrain.Mesh : engine.Terrain.Build(change.Shapes.Items);
        if (meshDigest == (change.Mesh?.Digest ?? 0) && engine.Placement.IsIn(_stored))
            engine.Placement.Check(_stored, change.Mesh);
        else
            change.Places = engine.Placement.Find(_stored, change.Mesh);
    }

    private void Apply(in Change change)
    {
        engine.Table.Load(_stored);
        (engine.Clock.TimeStep, engine.Clock.Seed, engine.Clock.Step) = (change.TimeStep, change.Seed, change.Step);
        engine.Terrain.Origin = change.Origin;
        engine.Events.Clear();
        if (change.Shapes is not null)
        {
            engine.Terrain.Shapes.Become(change.Shapes);
            engine.Terrain.ShapesChanged(change.Mesh);
        }
        if (change is { Exits: { } exits, Sources: { } sources, Links: { } links, Routes: { } routes })
        {
            engine.Navigation.Exits.Become(exits);
            engine.Navigation.Atlas.Links.Become(links);
            engine.Navigation.Atlas.Routes.Become(routes);
            engine.Sources.All.Become(sources);
        }
        engine.Behavior.Become(change.Script);
        if (change.Library is not null)
            engine.LibraryChanged(change.Library);
        if (change.Gauges is not null)
            engine.Gauges.All.Become(change.Gauges);
        if (change.Places is not null)
            engine.Placement.Move(change.Places);
        engine.Terrain.DoorsChanged();
        engine.Bodies.KeepPoses(0, engine.Table.Count);
    }

    /// <summary>What a restore will set; null where the world already has it.</summary>
    private record struct Change(double TimeStep, ulong Seed, long Step, Origin? Origin)
    {
        public Registry<Shape>? Shapes { get; set; }

        public NavMesh? Mesh { get; set; }

        public Registry<Exit>? Exits { get; set; }

        public Registry<Source>? Sources { get; set; }

        public Registry<Link>? Links { get; set; }

        public Registry<WaypointRoute>? Routes { get; set; }

        public Registry<Gauge>? Gauges { get; set; }
        public Script? Script { get; set; }
        public Library? Library { get; set; }

        /// <summary>Where the agents are on a mesh other than the one they were saved on.</summary>
        public Place[]? Places { get; set; }
    }
}
