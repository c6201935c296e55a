using System.Runtime.InteropServices;
using Clipper2Lib;
using CrowdCore.Behavior;
using CrowdCore.Geometry;
using CrowdCore.Measures;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Population;
using CrowdCore.Storage;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>
/// Reads one of the sections that <see cref="SceneryWriter"/> makes, and refuses what no world could hold.
/// </summary>
internal sealed class SceneryReader(ReadOnlySpan<byte> section)
{
    private readonly ByteBuffer _buffer = new(section.ToArray());

    // Tables may share a vector, and a small file could otherwise unfold into a huge world.
    private long _bytesLeft = section.Length;

    private Format.Places Places => Format.Places.GetRootAsPlaces(_buffer);

    public Registry<Shape> Shapes()
    {
        var terrain = Format.Terrain.GetRootAsTerrain(_buffer);
        return new(HandleKind.Shape, terrain.ShapesIssued, Flat.Each(_buffer, terrain.ShapesLength, terrain.Shapes)
            .Select(shape => (shape.Handle, Read(shape))));
    }

    public Registry<Exit> Exits() =>
        new(HandleKind.Exit, Places.ExitsIssued, Flat.Each(_buffer, Places.ExitsLength, Places.Exits)
            .Select(exit => (exit.Handle, new Exit(Text(exit.GetNameBytes()), Read(exit.Region!.Value)))));

    public Registry<Source> Sources() =>
        new(HandleKind.Source, Places.SourcesIssued, Flat.Each(_buffer, Places.SourcesLength, Places.Sources)
            .Select(source => (source.Handle, Read(source))));

    public Registry<Link> Links() =>
        new(HandleKind.Link, Places.LinksIssued, Flat.Each(_buffer, Places.LinksLength, Places.Links).Select(link => (
            link.Handle, ReadPlaces(link.GetEndsBytes()) is [var from, var to]
                ? new Link(from, to, link.IsOneWay, link.IsHostCrossed, link.Speed, link.Area).Validated()
                : throw Require.Invalid("a link must have two ends"))));

    public Registry<WaypointRoute> Routes() =>
        new(HandleKind.Route, Places.RoutesIssued,
            Flat.Each(_buffer, Places.RoutesLength, Places.Routes).Select(route => (
                route.Handle,
                new WaypointRoute(ReadPlaces(route.GetPointsBytes()), route.Loops, route.Reach).Validated())));

    public Script Script(Origin? origin) => ScriptReader.Read(
        Flat.Each(_buffer, Places.FragmentsLength, Places.Fragments).Select(
            fragment =>
                new Fragment(Text(fragment.GetTextBytes()), Spend<ulong>(fragment.GetBindingsBytes()).ToArray())),
        origin);

    public Registry<Gauge> Gauges()
    {
        var gauges = Format.Gauges.GetRootAsGauges(_buffer);
        return new(HandleKind.Gauge, gauges.Issued, Flat.Each(_buffer, gauges.AllLength, gauges.All).Select(gauge => (
            gauge.Handle,
            new Gauge(
                (GaugeKind)gauge.Kind, Text(gauge.GetNameBytes()), gauge.Region is { } region ? Read(region) : null,
                ReadPlaces(gauge.GetLineBytes()), gauge.CellSize, gauge.IsOnEveryFloor).Validated())));
    }

    private static double Within(double value, double limit, string name)
    {
        Require.InRange(value, -limit, limit, name);
        return value;
    }

    private Source Read(Format.Source source)
    {
        Require.InRange(source.FieldsLength, 0, Limits.Draws, "the number of a source's fields");
        FieldDraw[] fields = [.. Flat.Each(_buffer, source.FieldsLength, source.Fields).Select(draw => new FieldDraw(
            (Field)draw.Field, (Distribution)draw.Distribution, draw.Mean, draw.Deviation, draw.Min, draw.Max))];
        SourceStage.Validate(source.Rate, source.Count, 0, fields);
        return new Source
        {
            Region = Read(source.Region!.Value),
            Rate = source.Rate,
            Count = source.Count,
            Start = Within(source.StartTime, Limits.Steps, "a source's start"),
            Exit = source.Exit,
            Goal = source.GetGoalBytes() is null ? null : ReadPlaces(source.GetGoalBytes()).Single(),
            Route = source.Route,
            Fields = fields,
        };
    }

    private Place[] ReadPlaces(ArraySegment<byte>? vector) =>
        [.. Spend<float>(vector).ToArray().Chunk(3).Select(triple => new Place(
        (Float2)new Double2(Within(triple[0], Limits.Stored, "an x"), Within(triple[1], Limits.Stored, "a y")),
        (float)Within(triple[2], Limits.Elevation, "an elevation"),
        HalfEdge.None))];

    private Shape Read(Format.Shape shape)
    {
        Require.InRange(shape.Kind, 0, (int)ShapeKind.Surface, "a shape's kind");
        Require.InRange(shape.Area, 0, Limits.Areas - 1, "an area");
        if ((ShapeKind)shape.Kind != ShapeKind.Surface)
            return new Shape((ShapeKind)shape.Kind, Read(shape.Region!.Value), shape.Area);

        Facet[] facets = MemoryMarshal.Cast<int, Facet>(Spend<int>(shape.GetFacetsBytes())).ToArray();
        GridPoint[] barriers = MemoryMarshal.Cast<int, GridPoint>(Spend<int>(shape.GetBarriersBytes())).ToArray();
        foreach (GridPoint point in facets.SelectMany(facet => new[] { facet.A, facet.B, facet.C }).Concat(barriers))
        {
            Within(Math.Max(Math.Abs(point.Planar.X), Math.Abs(point.Planar.Y)), Limits.Extent, "a coordinate");
            Within(point.Height, Limits.Elevation, "an elevation");
        }
        return facets.Length > 0 && facets.All(facet => facet.TwiceArea > 0 && (uint)facet.Area < Limits.Areas)
            && barriers.Length % 2 == 0
            ? new Shape(ShapeKind.Surface, null, 0, new Surface(facets, barriers))
            : throw Require.Invalid("a mesh has impossible triangles");
    }

    private Region Read(Format.Region region)
    {
        ReadOnlySpan<int> numbers = Spend<int>(region.GetPointsBytes());
        foreach (int number in numbers)
            Within(number / Region.UnitsPerMetre, Limits.Stored, "a coordinate");
        var rings = new Paths64();
        foreach (int size in Spend<int>(region.GetRingSizesBytes()))
        {
            Require.InRange(size, 1, numbers.Length / 2, "the size of a ring");
            rings.Add(Clipper.MakePath(numbers[..(2 * size)].ToArray()));
            numbers = numbers[(2 * size)..];
        }
        return rings.Count > 0 && numbers.IsEmpty
            ? new Region(rings, Within(region.Elevation, Limits.Elevation, "an elevation"))
            : throw Require.Invalid("a region's rings do not add up to its points");
    }

    private string Text(ArraySegment<byte>? vector) => System.Text.Encoding.UTF8.GetString(Spend<byte>(vector));

    private ReadOnlySpan<T> Spend<T>(ArraySegment<byte>? vector)
        where T : unmanaged
    {
        ReadOnlySpan<T> items = vector.As<T>();
        _bytesLeft -= MemoryMarshal.AsBytes(items).Length;
        return _bytesLeft >= 0 ? items : throw Require.Invalid("its parts overlap");
    }
}
