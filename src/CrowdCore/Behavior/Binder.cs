using CrowdCore.Geometry;
using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>What a world can tell a fragment that is being loaded into it.</summary>
/// <param name="Terrain">Checks its points.</param>
/// <param name="Handle">Finds the exit, the route or the animation that a value names.</param>
internal sealed record Surroundings(Terrain Terrain, Func<Field, JsonPart, ulong> Handle);

/// <summary>
/// Ties a fragment to a world. When it is first loaded, the world is asked and the answers are kept. From a snapshot
/// they are read back, since the exits and the floor that gave them may be gone.
/// </summary>
internal sealed class Binder(Origin? origin, Surroundings? world, ulong[] kept)
{
    public Origin? Origin { get; private set; } = origin;
    public List<ulong> Answers { get; } = [];

    /// <summary>Null for a fragment that has been loaded before.</summary>
    public Terrain? Terrain => world?.Terrain;

    public ulong Handle(Field field, JsonPart name) => Answer(asked => name.Blame(() => asked.Handle(field, name)));

    /// <summary>It need not be on the floor.</summary>
    public Float2 Point(JsonPart pair) => pair.Numbers(2) is [var x, var y] && new Double2(x, y) is var point
        ? (Float2)pair.Blame(() => OriginNear(point).ToLocal(point))
        : default;

    public Place Place(JsonPart given) => given.Blame(() =>
    {
        Point point = given.Point();
        Origin from = OriginNear(point.Planar);
        float elevation = BitConverter.UInt32BitsToSingle((uint)Answer(
            asked => BitConverter.SingleToUInt32Bits(asked.Terrain.Locate(point, from, "the point").Elevation)));
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "an elevation");
        return new Place((Float2)from.ToLocal(point.Planar), elevation, HalfEdge.None);
    });

    /// <summary>Relative to the world's origin, unless it is given another.</summary>
    public Region Region(JsonPart shape, Origin? from, params string[] otherKeys)
    {
        if (shape.Find("file") is { } file)
            throw file.Refusal("cannot be used, because snapshots keep a zone as text; give its \"wkt\"");
        Outline outline = OutlineReader.Read(shape, "", otherKeys);
        return shape.Blame(() => Geometry.Region.Filling(outline, from ?? OriginNear(outline.Bounds.Center)));
    }

    public void RequireFloor(Zone zone, JsonPart name)
    {
        if (world is not null && zone.FloorOn(world.Terrain.Mesh).Area == 0)
            throw name.Refusal("names a zone that does not overlap the floor");
    }

    public Origin OriginNear(Double2 point) => Origin ??=
        world is not null ? Geometry.Origin.Near(point) : throw Require.Invalid("it has positions, but no origin");

    private ulong Answer(Func<Surroundings, ulong> ask)
    {
        Answers.Add(world is not null ? ask(world) : kept[Answers.Count]);
        return Answers[^1];
    }
}
