using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>A checked <see cref="SourceOptions"/>.</summary>
internal sealed class Source
{
    private FloorSampler? _floor;
    private NavMesh? _floorMesh;

    public required Region Region { get; init; }

    public required double Rate { get; init; }

    /// <summary>Zero for no end.</summary>
    public required long Count { get; init; }

    public required double Start { get; init; }

    public required ulong Exit { get; init; }

    public required ulong Route { get; init; }

    public required Place? Goal { get; init; }

    public required FieldDraw[] Fields { get; init; }

    public FloorSampler FloorOn(NavMesh? mesh)
    {
        if (_floor is null || _floorMesh != mesh)
            (_floor, _floorMesh) = (new FloorSampler(mesh, Region), mesh);
        return _floor;
    }
}

/// <summary>Spawns the agents that sources owe, where they overlap neither a wall nor anybody else.</summary>
internal sealed unsafe class SourceStage(
    NativeHeap heap, BodyColumns bodies, NavigationStage navigation, Terrain terrain, Roster roster,
    Settings settings, EventLog events, Clock clock)
{
    private const int TriesPerAgent = 16;

    // Bounds the work of one step; the rest wait like those who found no room.
    private const int MaxPerStep = 4096;

    private readonly Orders _orders = new(bodies, navigation);
    private readonly NativeList<int> _nearby = new(heap);

    /// <summary>Per source: how many it has made.</summary>
    private readonly StateList<ulong> _spawned = bodies.Table.DeclareList<ulong>("source_spawned");

    public Registry<Source> All { get; } = new(HandleKind.Source);

    /// <summary>Agents still to come, or -1 if some source has no end.</summary>
    public long Pending
    {
        get
        {
            long pending = 0;
            for (int index = 0; index < All.Count && pending >= 0; index++)
                pending = All[index].Count == 0 ? -1 : pending + All[index].Count - Spawned(index);
            return pending;
        }
    }

    public static void Validate(double rate, long count, double startTime, ReadOnlySpan<FieldDraw> fields)
    {
        Require.InRange(rate, 1e-6, 1e6, "rate");
        Require.InRange(count, 0, 1e12, "count");
        Require.InRange(startTime, 0, 1e9, "start");
        FieldDraws.Validate(fields);
        foreach (FieldDraw draw in fields)
        {
            if (draw.Field == Field.Kinematic)
                throw Require.Invalid("a source cannot make kinematic bodies");
        }
    }

    public ulong Add(SourceOptions options)
    {
        FieldDraw[] fields = [.. options.Fields];
        Validate(options.Rate, options.Count, options.Start, fields);
        roster.Check(fields);
        navigation.Exits.RequireDestination(options.Exit.Value, "exit");
        _orders.Check(Field.Route, options.Route.Value, -1);
        if (new[] { options.Exit != default, options.Goal is not null, options.Route != default }.Count(
            given => given) > 1)
            throw Require.Invalid("a source takes only one of an exit, a goal and a route");
        Origin origin = terrain.OriginOr(options.Region.Bounds.Center);
        var source = new Source
        {
            Region = Region.Filling(options.Region, origin),
            Rate = options.Rate,
            Count = options.Count,
            Start = Math.Max(options.Start, clock.Time),
            Exit = options.Exit.Value,
            Route = options.Route.Value,
            Goal = options.Goal is { } goal ?
                terrain.Locate(goal, origin, "goal", options.Region.Elevation) with { Triangle = HalfEdge.None } : null,
            Fields = fields,
        };
        if (source.FloorOn(terrain.Mesh).Area == 0)
            throw new CrowdCoreException(Status.OffFloor, "the source does not overlap the floor");
        EnableLayers(source);
        _spawned.Items.Add(0);
        terrain.Origin = origin;
        return All.Add(source);
    }

    public void Remove(ulong handle)
    {
        All.Get(handle, "source");
        _spawned.Items.RemoveAt(All.IndexOf(handle));
        All.Remove(handle);
    }

    public void Check(StoredState stored, Registry<Source> sources)
    {
        ReadOnlySpan<ulong> spawned = stored.Of(_spawned);
        if (spawned.Length != sources.Count || (sources.Count > 0 && !stored.Has(navigation.Routes.State)))
            throw Require.Invalid($"it lacks the state of its {sources.Count} sources");
        for (int index = 0; index < spawned.Length; index++)
            Require.InRange(
                spawned[index], 0, sources[index].Count == 0 ? Limits.Steps : sources[index].Count, _spawned.Name);
    }

    public void Emit()
    {
        for (int index = 0; index < All.Count; index++)
        {
            Source source = All[index];

            // The nudge keeps an agent due exactly now from slipping a step by rounding.
            long due =
                (long)Math.Clamp(Math.Floor((clock.Time - source.Start) * source.Rate + 1e-6) + 1, 0, Limits.Steps);
            due = Math.Min(due, source.Count == 0 ? long.MaxValue : source.Count) - Spawned(index);
            due = Math.Min(due, Math.Min(MaxPerStep, Limits.Agents - bodies.Table.Count));
            if (due > 0)
                EmitFrom(index, (int)due);
        }
    }

    private void EnableLayers(Source source)
    {
        bodies.Table.Enable(Layer.Navigation);
        settings.Enable(source.Fields);
        for (int nth = 1; nth <= FieldDraws.Greatest(source.Fields, Field.PopulationClass); nth++)
            settings.Enable(roster.DrawsOf(nth));
        if (source.Route != 0)
            bodies.Table.Enable(Layer.Itinerary);
    }

    private long Spawned(int index) => (long)_spawned.Items[index];

    private double Sample(FieldDraw[] draws, Field field, double value, int index) =>
        FieldDraws.ForOne(draws, field, value, clock.Seed, All.HandleAt(index), Spawned(index));

    /// <summary>The draws of the next agent's class.</summary>
    private FieldDraw[] NextClass(int index) =>
        roster.DrawsOf(Sample(All[index].Fields, Field.PopulationClass, 0, index));

    private void EmitFrom(int index, int due)
    {
        Source source = All[index];
        EnableLayers(source);
        Box reach = source.Region.Bounds.Grown(roster.GreatestRadius(source.Fields));
        _nearby.Clear();
        _nearby.Reserve(bodies.Table.Count + due);
        for (int row = 0; row < bodies.Table.Count; row++)
        {
            if (reach.Overlaps(Box.Around(bodies.Position[row], bodies.Radius[row])) && !bodies.IsAway(row))
                _nearby.Add(row);
        }

        var random =
            new RandomStream(clock.Seed, RandomPurpose.SourcePlacement, All.HandleAt(index), (ulong)clock.Step);
        for (int tries = 0; due > 0 && tries < TriesPerAgent; tries++)
        {
            double radius = Sample(NextClass(index), Field.Radius, FieldInfo.Of(Field.Radius).Default, index);
            radius = Sample(source.Fields, Field.Radius, radius, index);
            if (source.FloorOn(terrain.Mesh).TryDraw(ref random, radius) is not { } place || !IsFree(place, radius))
                continue;
            _nearby.Add(Spawn(index, place));
            (due, tries) = (due - 1, -1);
        }
    }

    private bool IsFree(Place place, double radius)
    {
        foreach (int row in _nearby.Span)
        {
            double apart = radius + bodies.Radius[row];
            if (((Double2)place.Point - bodies.Position[row]).LengthSquared < apart * apart
                && Math.Abs(bodies.Elevation[row] - place.Elevation) < Limits.BodyHeight)
                return false;
        }
        return true;
    }

    private int Spawn(int index, Place place)
    {
        Source source = All[index];
        int row = bodies.Table.Add(1);
        bodies.Put(row, place);
        if (source.Route != 0)
            _orders.Give(row, Field.Route, source.Route);
        settings.Draw(row, NextClass(index), All.HandleAt(index), Spawned(index));
        settings.Draw(row, source.Fields, All.HandleAt(index), Spawned(index));
        if (source.Exit != 0 || source.Goal is not null)
            navigation.Routes.Send(row, source.Exit, source.Goal ?? default);
        _spawned.Items[index]++;
        events.Raise(EventKind.Spawned, row, All.HandleAt(index));
        return row;
    }
}
