using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A place by an object, before that is turned and moved.</summary>
internal readonly record struct Site(Double2 Offset, double Rise);

/// <summary>An entry of "objects". The code calls objects things.</summary>
internal sealed class ThingKind
{
    /// <summary>For one person each. A kind with none cannot be placed.</summary>
    public required Site[] Slots { get; init; }

    /// <summary>From its head; empty if people do not queue for it.</summary>
    public required Site[] Line { get; init; }
    public required double Spacing { get; init; }

    /// <summary>The heading of its users against its own, rad; or they face its centre.</summary>
    public double? Facing { get; init; }
    public bool IsFaced { get; init; }

    /// <summary>Its name, those of its ancestors, and what it can be used for; each by number.</summary>
    public required int[] Tags { get; init; }

    public required int[] Properties { get; init; }
    public required float[] FirstValues { get; init; }

    /// <summary>Who may use it.</summary>
    public Condition? For { get; set; }
    public Affordance[] Affordances { get; set; } = [];
}

/// <summary>An object in the world. Its kind counts from 0, and its owner is an agent or zero.</summary>
internal record struct Thing(ulong Handle, ulong Owner, Float2 Point, float Elevation, float Heading, long Kind)
    : IPooled
{
    public readonly Place At(Site site) => new(
        (Float2)(Point + (Heading == 0 ? site.Offset : site.Offset.TurnedBy(ReproducibleMath.UnitAt(Heading)))),
        (float)(Elevation + site.Rise), HalfEdge.None);
}

/// <summary>The objects of a world, their properties, and the index by which they are found.</summary>
internal sealed class Things(NativeHeap heap, AgentTable table, Scene scene)
{
    public const int MaxProperties = 8, MaxThings = 1 << 18, MaxSlots = 1 << 24;
    public const double MaxValue = 1e9;

    private static readonly Comparison<(ulong Owner, int Index)> ByOwner = (a, b) => a.CompareTo(b);

    private readonly StateList<float> _properties = table.DeclareList<float>("object_properties", -MaxValue, MaxValue);
    private readonly NativeList<int> _firstSlot = new(heap);
    private readonly NativeList<(ulong Owner, int Index)> _owned = new(heap);

    // Of all objects; null until they are counted.
    private long? _slots;

    public Pool<Thing> All { get; } = new(table, "objects", HandleKind.Object, MaxThings);

    /// <summary>A group for each tag. This and what follows hold after <see cref="Refresh"/>.</summary>
    public BoxIndex ByTag { get; } = new(heap);

    public int SlotCount { get; private set; }

    /// <summary>Where an object's slots begin, among those of all.</summary>
    public int FirstSlot(int index) => _firstSlot[index];

    public ThingKind KindOf(int index) => scene.Script.Objects[(int)All[index].Kind];

    /// <summary>Counted from 1.</summary>
    public Place Slot(int index, int slot) => All[index].At(KindOf(index).Slots[slot - 1]);

    /// <summary>Stands for the whole object when distances are measured.</summary>
    public Place Front(int index) => Slot(index, 1);

    /// <summary>Those for whom the line is too short gather at its end.</summary>
    public Place InLine(int index, int nth)
    {
        (Site[] line, double left) = (KindOf(index).Line, nth * KindOf(index).Spacing);
        for (int piece = 1; piece < line.Length; piece++)
        {
            (Site from, Site to) = (line[piece - 1], line[piece]);
            Double2 along = to.Offset - from.Offset;
            if (left < along.Length && left / along.Length is var share)
                return All[index].At(new Site(from.Offset + along * share, from.Rise + (to.Rise - from.Rise) * share));
            left -= along.Length;
        }
        return All[index].At(line[^1]);
    }

    /// <summary>One value, or none if its kind has no such property.</summary>
    public Span<float> Property(int index, int property) =>
        KindOf(index).Properties.AsSpan().IndexOf(property) is >= 0 and var nth
            ? _properties.Items.Span.Slice(index * MaxProperties + nth, 1) : default;

    public ReadOnlySpan<(ulong Owner, int Index)> OwnedBy(ulong agent)
    {
        int first = ~_owned.Span.BinarySearch((agent, -1)), end = first;
        while (end < _owned.Count && _owned[end].Owner == agent)
            end++;
        return _owned.Span[first..end];
    }

    /// <summary>
    /// Puts a kind at a host's point, or refuses. Its slots and line need floor, but its centre does not.
    /// </summary>
    public static Thing Stand(Script script, int kind, Point at, double heading, Terrain terrain, Origin origin)
    {
        at.Validate();
        Require.InRange(heading, -1000, 1000, "heading");
        (Site[] slots, Site[] line) = (script.Objects[kind].Slots, script.Objects[kind].Line);
        if (slots.Length == 0)
            throw Require.Invalid($"\"{script.Objects.Names[kind]}\" has no slots; give it \"at\" or \"template\"");
        var thing = new Thing(
            0, 0, (Float2)origin.ToLocal(at.Planar), 0, (float)ReproducibleMath.Wrapped(heading), kind);
        Place Locate(Site site, double? elevation, string name, int nth) => terrain.Locate(
            origin.Describe(thing.At(site).Point) with { Elevation = elevation + site.Rise }, origin, name, 0, nth);
        thing.Elevation = (float)(Locate(slots[0], at.Elevation, "slots", 0).Elevation - slots[0].Rise);
        for (int nth = 0; nth < slots.Length + line.Length; nth++)
        {
            _ = nth < slots.Length ? Locate(slots[nth], thing.Elevation, "slots", nth)
                : Locate(line[nth - slots.Length], thing.Elevation, "line", nth - slots.Length);
        }
        Place.Validate(thing.Point.X, thing.Point.Y, thing.Elevation);
        return thing;
    }

    /// <summary>So that adding some of a script's kinds cannot fail.</summary>
    public void Reserve(Script script, ReadOnlySpan<Thing> more)
    {
        long slots = _slots ??= All.Indices.Sum(index => (long)KindOf(index).Slots.Length);
        foreach (ref readonly Thing thing in more)
            slots += script.Objects[(int)thing.Kind].Slots.Length;
        Require.InRange(slots, 0, MaxSlots, "the number of slots of all objects");
        All.Reserve(more.Length);
        _properties.Reserve((All.Length + more.Length) * MaxProperties);
    }

    public ulong Add(Thing thing)
    {
        int index = All.Add(thing);
        _properties.Resize(All.Length * MaxProperties);
        Span<float> values = _properties.Items.Span.Slice(index * MaxProperties, MaxProperties);
        values.Clear();
        KindOf(index).FirstValues.CopyTo(values);
        _slots += KindOf(index).Slots.Length;
        return All[index].Handle;
    }

    public void RemoveAt(int index)
    {
        _slots -= KindOf(index).Slots.Length;
        All.RemoveAt(index);
    }

    /// <inheritdoc cref="Pool{T}.Forget"/>
    public void Forget(bool meaningToo)
    {
        _slots = null;
        All.Forget(meaningToo);
    }

    public void Refresh()
    {
        if (!All.HasChanged())
            return;
        ByTag.Clear();
        _owned.Clear();
        _firstSlot.Resize(All.Length);
        SlotCount = 0;
        for (int index = 0; index < All.Length; index++)
        {
            if (!All.IsLive(index))
                continue;
            (_firstSlot[index], SlotCount) = (SlotCount, SlotCount + KindOf(index).Slots.Length);
            foreach (int tag in KindOf(index).Tags)
                ByTag.Add(tag, index, Box.Around(Front(index).Point));
            if (All[index].Owner != 0)
                _owned.Add((All[index].Owner, index));
        }
        ByTag.Build(scene.Script.Tags.Count);
        _owned.Span.Sort(ByOwner);
    }

    public void Check(StoredState stored, Script script)
    {
        ReadOnlySpan<Thing> all = All.Check(stored);
        long slots = 0;
        foreach (ref readonly Thing thing in all)
        {
            if (!Pool<Thing>.IsLive(thing))
                continue;
            Require.InRange(thing.Kind, 0, script.Objects.Count - 1, "the type of an object");
            Require.InRange(thing.Heading, -4, 4, "the heading of an object");
            Require.InRange(script.Objects[(int)thing.Kind].Slots.Length, 1, MaxSlots - slots, "an object's slots");
            Place.Validate(thing.Point.X, thing.Point.Y, thing.Elevation);
            slots += script.Objects[(int)thing.Kind].Slots.Length;
        }
        if (stored.Of(_properties).Length != all.Length * MaxProperties)
            throw Require.Invalid($"it lacks the properties of its {all.Length} objects");
    }
}
