using CrowdCore.Behavior;
using CrowdCore.Geometry;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    private Scene Scene => Engine.Behavior.Scene;

    /// <summary>
    /// Adds an object of a type that was loaded. Its slots and its line must come to lie on the floor.
    /// </summary>
    public ObjectId AddObject(int type, Point position, double heading = 0)
    {
        Scene.Script.Objects.Check(type, "type");
        (Thing thing, Origin origin) = Stand(type - 1, position, heading);
        Scene.Things.Reserve(Scene.Script, [thing]);
        Engine.Terrain.Origin = origin;
        var added = new ObjectId(Scene.Things.Add(thing));
        _recorder?.Add(new Call(RecordKind.AddObject) { Numbers = [type, heading, .. Call.Triple(position)] });
        return added;
    }

    /// <summary>Those who use it go after it.</summary>
    public void MoveObject(ObjectId thing, Point position, double heading = 0)
    {
        int index = IndexOf(thing);
        Thing old = Scene.Things.All[index], moved = Stand((int)old.Kind, position, heading).Thing;
        Scene.Things.All.Edit(index) = moved with { Handle = old.Handle, Owner = old.Owner };
        WakeUsers(thing, evicts: false);
        _recorder?.Add(
            new Call(RecordKind.MoveObject) { Handles = [thing.Value], Numbers = [heading, .. Call.Triple(position)] });
    }

    /// <summary>Those who use it look for another.</summary>
    public void RemoveObject(ObjectId thing)
    {
        int index = IndexOf(thing);
        WakeUsers(thing, evicts: true);
        Scene.Things.RemoveAt(index);
        _recorder?.Add(new Call(RecordKind.RemoveObject) { Handles = [thing.Value] });
    }

    /// <summary>Keeps an object for one agent, who then prefers it to any other; or with none, frees it.</summary>
    public void SetObjectOwner(ObjectId thing, AgentId owner)
    {
        int index = IndexOf(thing);
        if (owner != default)
            RowOf(owner, "owner");
        Scene.Things.All.Edit(index).Owner = owner.Value;
        WakeUsers(thing, evicts: false);
        _recorder?.Add(new Call(RecordKind.SetObjectOwner) { Handles = [thing.Value, owner.Value] });
    }

    /// <summary>Sets one of the properties that its type has, by number.</summary>
    public void SetObjectProperty(ObjectId thing, int property, double value)
    {
        ref float stored = ref PropertyOf(thing, property);
        Require.InRange(value, -Things.MaxValue, Things.MaxValue, "value");
        stored = (float)value;
        WakeUsers(thing, evicts: false);
        _recorder?.Add(new Call(RecordKind.SetObjectProperty) { Handles = [thing.Value], Numbers = [property, value] });
    }

    /// <summary>A property's value, which deeds may have changed too.</summary>
    public double GetObjectProperty(ObjectId thing, int property) => PropertyOf(thing, property);

    /// <summary>An object as it is now.</summary>
    public ObjectInfo GetObject(ObjectId thing)
    {
        (int index, int people) = (IndexOf(thing), 0);
        foreach (int _ in Scene.Reservations.UsersOf(thing.Value))
            people++;
        Thing found = Scene.Things.All[index];
        return new ObjectInfo(
            (int)found.Kind + 1,
                (Engine.Terrain.Origin ?? default).Describe(found.Point) with { Elevation = found.Elevation },
            found.Heading, new AgentId(Contains(new AgentId(found.Owner)) ? found.Owner : 0),
            Scene.Things.KindOf(index).Slots.Length, people);
    }

    /// <summary>Every object; or those with a name, an ancestor or a use.</summary>
    public IReadOnlyList<ObjectId> ListObjects(string? name = null)
    {
        int tag = name is null ? -1 : Scene.Script.Tags.NumberOf(name);
        return [.. Scene.Things.All.Indices.Where(index => tag < 0 || Scene.Things.KindOf(index).Tags.Contains(tag))
            .Select(index => new ObjectId(Scene.Things.All[index].Handle))];
    }

    private int IndexOf(ObjectId thing) => Scene.Things.All.Get(thing.Value, "object");

    private (Thing Thing, Origin Origin) Stand(int kind, Point position, double heading)
    {
        position.Validate();
        Origin origin = Engine.Terrain.OriginOr(position.Planar);
        return (Things.Stand(Scene.Script, kind, position, heading, Engine.Terrain, origin), origin);
    }

    private ref float PropertyOf(ObjectId thing, int property)
    {
        int index = IndexOf(thing);
        Scene.Script.Properties.Check(property, "property");
        Span<float> found = Scene.Things.Property(index, property - 1);
        if (found.IsEmpty)
        {
            throw Require.Invalid($"\"{Scene.Script.Objects.Names[(int)Scene.Things.All[index].Kind]}\" "
                + $"has no property \"{Scene.Script.Properties.Names[property - 1]}\"");
        }
        return ref found[0];
    }

    private void WakeUsers(ObjectId thing, bool evicts)
    {
        foreach (int row in Scene.Reservations.UsersOf(thing.Value))
        {
            if (evicts)
                Scene.Reservations.Evict(row, thing.Value);
            if (Scene.Errands.IsEnabled)
                Scene.Errands.WakeIn(row, 0);
        }
    }
}
