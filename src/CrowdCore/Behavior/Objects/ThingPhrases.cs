using CrowdCore.Json;
using CrowdCore.Spatial;

namespace CrowdCore.Behavior;

/// <summary>A state's target: the best object with a tag, or the one that it holds already.</summary>
internal sealed class ToThing(int tag) : Destination
{
    public bool IsHeldBy(Scene scene, int row) =>
        scene.Reservations.Held(row) is >= 0 and var held && scene.Things.KindOf(held).Tags.AsSpan().Contains(tag);

    public override bool Send(Scene scene, int row)
    {
        if (IsHeldBy(scene, row))
            return true;
        var search = new ThingSearch(scene, row, new Wanted(tag));
        if ((search.Find()?.Index ?? search.Nearest(mustBeFree: false)) is not (>= 0 and var index))
            return false;
        scene.Reservations.Claim(row, index);
        return true;
    }

    /// <summary>Its object may have been moved or removed.</summary>
    public override void KeepUp(Scene scene, int row)
    {
        if (!IsHeldBy(scene, row))
            scene.Columns.IsKeptOut[row] = 1;
        if (!scene.Reservations.Waits(row))
            scene.Reservations.SendToSlot(row);
    }
}

/// <summary>A property of the object that an agent holds, or of the nearest with a tag.</summary>
internal readonly record struct ThingProperty(int Property, int? Tag)
{
    public static ThingProperty Read(JsonPart phrase, Vocabulary words) => new(
        words.Script.Properties.NumberOf(phrase["property"]),
        phrase.Find("of") is { } of ? words.Script.Tags.NumberOf(of) : null);

    /// <summary>One value, or none.</summary>
    public Span<float> Find(Scene scene, int row) =>
        (Tag is { } tag ? NearestThing.To(scene, row, tag) : scene.Reservations.Held(row)) is >= 0 and var index
            ? scene.Things.Property(index, Property) : default;
}

/// <summary>Sets a property, or adds to it.</summary>
internal sealed class Alter(ThingProperty property, double value, bool adds) : Deed
{
    public override bool Lasts => true;

    public override void Do(Scene scene, int row)
    {
        foreach (ref float stored in property.Find(scene, row))
            stored = (float)Math.Clamp(value + (adds ? stored : 0), -Things.MaxValue, Things.MaxValue);
    }
}

/// <summary>Finds the nearest object with a tag, whoever may use it.</summary>
internal struct NearestThing(Scene scene, int row) : IBoxSearch
{
    private int _index = -1;

    public double Limit { get; private set; } = double.MaxValue;

    /// <summary>An index, or -1.</summary>
    public static int To(Scene scene, int row, int tag)
    {
        var search = new NearestThing(scene, row);
        scene.Things.ByTag.Search(tag, ref search);
        return search._index;
    }

    public readonly double LeastIn(in Numerics.Box box) => box.DistanceTo(scene.Bodies.Position[row]);

    public void Visit(int item)
    {
        if (scene.Things.Front(item).DistanceTo(scene.Bodies.PlaceOf(row)) is var distance && distance < Limit)
            (_index, Limit) = (item, distance);
    }
}
