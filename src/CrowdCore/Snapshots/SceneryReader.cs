using Clipper2Lib;
using CrowdCore.Geometry;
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
            .Select(shape => (shape.Handle, new Shape(shape.IsFloor, Read(shape.Region!.Value)))));
    }

    public Registry<Exit> Exits() =>
        new(HandleKind.Exit, Places.ExitsIssued, Flat.Each(_buffer, Places.ExitsLength, Places.Exits)
            .Select(exit => (exit.Handle, new Exit(Text(exit.GetNameBytes()), Read(exit.Region!.Value)))));

    public Registry<Source> Sources() =>
        new(HandleKind.Source, Places.SourcesIssued, Flat.Each(_buffer, Places.SourcesLength, Places.Sources)
            .Select(source => (source.Handle, Read(source))));

    private static double Within(double value, double limit, string name)
    {
        Require.InRange(value, -limit, limit, name);
        return value;
    }

    private Source Read(Format.Source source)
    {
        Require.InRange(source.FieldsLength, 0, FieldInfo.All.Count, "the number of a source's fields");
        FieldDraw[] fields = [.. Flat.Each(_buffer, source.FieldsLength, source.Fields).Select(draw => new FieldDraw(
            (Field)draw.Field, (Distribution)draw.Distribution, draw.Mean, draw.Deviation, draw.Min, draw.Max))];
        SourceStage.Validate(source.Rate, source.Count, 0, fields);
        return new Source
        {
            Region = Read(source.Region!.Value),
            Rate = source.Rate,
            Count = source.Count,
            StartTime = Within(source.StartTime, Limits.Steps, "a source's start"),
            Exit = source.Exit,
            Goal = source.GetGoalBytes() is null ? null : ReadPlace(source.GetGoalBytes()),
            Fields = fields,
        };
    }

    private Place ReadPlace(ArraySegment<byte>? vector) => Spend<float>(vector) is [var x, var y, var elevation]
        ? new Place(
            (Float2)new Double2(Within(x, Limits.Stored, "a goal's x"), Within(y, Limits.Stored, "a goal's y")),
            (float)Within(elevation, Limits.Elevation, "a goal's elevation"),
            HalfEdge.None)
        : throw Require.Invalid("a goal must have three numbers");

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
        _bytesLeft -= System.Runtime.InteropServices.MemoryMarshal.AsBytes(items).Length;
        return _bytesLeft >= 0 ? items : throw Require.Invalid("its parts overlap");
    }
}
