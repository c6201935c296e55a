using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// objects.h
internal static unsafe partial class Calls
{
    public static void ObjectAdd(World world, int type, double* position, int dimensions, double heading,
        ulong* thing) =>
        SetIfWanted(thing, world.AddObject(type, PointAt(position, dimensions, "position"), heading).Value);

    public static void ObjectMove(World world, ulong thing, double* position, int dimensions, double heading) =>
        world.MoveObject(new ObjectId(thing), PointAt(position, dimensions, "position"), heading);

    public static void ObjectRemove(World world, ulong thing) => world.RemoveObject(new ObjectId(thing));

    public static void ObjectSetOwner(World world, ulong thing, ulong owner) =>
        world.SetObjectOwner(new ObjectId(thing), new AgentId(owner));

    public static void ObjectSetProperty(World world, ulong thing, int property, double value) =>
        world.SetObjectProperty(new ObjectId(thing), property, value);

    public static void ObjectGetProperty(World world, ulong thing, int property, double* value) =>
        Out(value, "out_value") = world.GetObjectProperty(new ObjectId(thing), property);

    public static void ObjectGetInfo(World world, ulong thing, CcObjectInfo* info)
    {
        ObjectInfo found = world.GetObject(new ObjectId(thing));
        WriteSized(info, 56, "out_info", new CcObjectInfo
        {
            Type = found.Type,
            X = found.Position.X,
            Y = found.Position.Y,
            Elevation = found.Position.Elevation ?? 0,
            Heading = found.Heading,
            Owner = found.Owner.Value,
            SlotCount = found.Slots,
            People = found.People,
        });
    }

    public static void ObjectsList(World world, byte* name, ulong* things, nuint capacity, nuint* count) =>
        Fill<ObjectId>([.. world.ListObjects(OptionalText(name, "name"))], things, capacity, count);
}
