using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Measures;
using CrowdCore.Navigation;
using CrowdCore.Population;
using CrowdCore.Simulation;
using CrowdCore.Storage;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>A finished FlatBuffer, its digest, and the count of changes that it was made after.</summary>
internal sealed record Section(byte[] Bytes, long Changes)
{
    public ulong Digest { get; } = XxHash3.HashToUInt64(Bytes);
}

/// <summary>The parts of a snapshot that steps do not change. Each is written again only when a host has.</summary>
internal sealed class SceneryWriter(Engine engine)
{
    private Section? _terrain, _places, _gauges, _library;

    public Section Terrain => Current(ref _terrain, engine.Terrain.Shapes.Changes, WriteTerrain);

    public Section Places => Current(
        ref _places,
        engine.Navigation.Exits.All.Changes + engine.Sources.All.Changes + engine.Navigation.Atlas.Links.Changes
        + engine.Navigation.Atlas.Routes.Changes + engine.Behavior.Changes,
        WritePlaces);

    public Section Gauges => Current(ref _gauges, engine.Gauges.All.Changes, WriteGauges);

    public Section Library => Current(
        ref _library, engine.LibraryChanges,
        static (builder, engine) => AssetFile.Write(builder, engine.Animation.Library.Assets));

    private Section Current(ref Section? section, long changes, Func<FlatBufferBuilder, Engine, int> write)
    {
        if (section?.Changes == changes)
            return section;
        var builder = new FlatBufferBuilder(1024);
        builder.Finish(write(builder, engine));
        return section = new Section(builder.SizedByteArray(), changes);
    }

    private static int WriteTerrain(FlatBufferBuilder builder, Engine engine)
    {
        Registry<Shape> shapes = engine.Terrain.Shapes;
        return Format.Terrain.CreateTerrain(builder, shapes.Issued, Each(builder, shapes, (handle, shape) =>
            Format.Shape.CreateShape(
                builder, handle, (byte)shape.Kind, shape.Region is null ? default : Write(builder, shape.Region),
                shape.Area,
                shape.Surface is null ? default : builder.Vector(MemoryMarshal.Cast<Facet, int>(shape.Surface.Facets)),
                shape.Surface is null ? default
                    : builder.Vector(MemoryMarshal.Cast<GridPoint, int>(shape.Surface.Barriers))).Value)).Value;
    }

    private static int WritePlaces(FlatBufferBuilder builder, Engine engine)
    {
        (Registry<Exit> exits, Registry<Source> sources) = (engine.Navigation.Exits.All, engine.Sources.All);
        Atlas atlas = engine.Navigation.Atlas;
        return Format.Places.CreatePlaces(
            builder,
            exits.Issued,
            Each(builder, exits, (handle, exit) =>
                Format.Exit.CreateExit(builder, handle, builder.CreateString(exit.Name), Write(builder, exit.Region))
                    .Value),
            sources.Issued,
            Each(builder, sources, (handle, source) => Write(builder, handle, source)),
            atlas.Links.Issued,
            Each(builder, atlas.Links, (handle, link) => Format.Link.CreateLink(
                builder, handle, Write(builder, [link.From, link.To]), link.IsOneWay, link.IsHostCrossed, link.Speed,
                link.Area).Value),
            atlas.Routes.Issued,
            Each(builder, atlas.Routes, (handle, route) =>
                Format.Route.CreateRoute(
                    builder, handle, Write(builder, route.Points), route.Loops, route.Reach).Value),
            builder.Tables([.. engine.Behavior.Script.Fragments.Select(fragment => Format.Fragment.CreateFragment(
                builder, builder.CreateString(fragment.Text), builder.Vector<ulong>(fragment.Bindings)).Value)])).Value;
    }

    private static int WriteGauges(FlatBufferBuilder builder, Engine engine)
    {
        Registry<Gauge> gauges = engine.Gauges.All;
        return Format.Gauges.CreateGauges(builder, gauges.Issued, Each(builder, gauges, (handle, gauge) =>
            Format.Gauge.CreateGauge(
                builder, handle, (int)gauge.Kind, builder.CreateString(gauge.Name),
                gauge.Region is null ? default : Write(builder, gauge.Region), Write(builder, gauge.Line),
                gauge.CellSize, gauge.IsOnEveryFloor).Value)).Value;
    }

    private static int Write(FlatBufferBuilder builder, ulong handle, Source source) => Format.Source.CreateSource(
        builder, handle, Write(builder, source.Region), source.Rate, source.Count, source.Start, source.Exit,
        source.Goal is { } goal ? Write(builder, [goal]) : default,
        builder.Vector<FieldDraw>(source.Fields), source.Route).Value;

    private static VectorOffset Write(FlatBufferBuilder builder, Place[] places) =>
        builder.Vector([.. places.SelectMany(place => new[] { place.Point.X, place.Point.Y, place.Elevation })]);

    private static Offset<Format.Region> Write(FlatBufferBuilder builder, Region region) => Format.Region.CreateRegion(
        builder,
        builder.Vector([.. region.Rings.SelectMany(ring => ring).SelectMany(at => new[] { (int)at.X, (int)at.Y })]),
        builder.Vector([.. region.Rings.Select(ring => ring.Count)]),
        region.Elevation);

    private static VectorOffset Each<T>(FlatBufferBuilder builder, Registry<T> registry, Func<ulong, T, int> write)
        where T : class =>
        builder.Tables([.. registry.Items.Select((item, index) => write(registry.HandleAt(index), item))]);
}
