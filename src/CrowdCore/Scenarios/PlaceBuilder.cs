using CrowdCore.Files;
using CrowdCore.Json;

namespace CrowdCore.Scenarios;

/// <summary>Adds a scenario's geometry, and the ways through it, to a new world.</summary>
internal sealed class PlaceBuilder(World world, string folder)
{
    /// <summary>In the order they are built, whatever their order in the file.</summary>
    public static readonly string[] Sections =
    [
        "plans", "floors", "meshes", "ramps", "obstacles", "walls", "areas", "area_costs", "area_speeds", "doors",
        "door_changes", "links", "routes", "exits", "hazards", "signs",
    ];

    private readonly Dictionary<string, RouteId> _routes = [];
    private readonly BuildingBuilder _building = new(world, folder);

    public RouteId RouteNamed(JsonPart name) =>
        _routes.TryGetValue(name.Text(), out RouteId route) ? route
            : throw name.Refusal($"is \"{name.Text()}\", which names no route");

    public object Add(string section, JsonPart item) => section switch
    {
        "plans" => _building.AddPlan(item),
        "floors" => AddFloor(item),
        "meshes" => AddMesh(item),
        "ramps" => AddRamp(item),
        "obstacles" => world.AddObstacle(OutlineReader.Read(item, folder)),
        "walls" =>
            world.AddWall(OutlineReader.Read(item, folder, "thickness"), item.Find("thickness")?.Number() ?? 0.1),
        "areas" => world.AddArea(OutlineReader.Read(item, folder, "area"), AreaOf(item["area"])),
        "area_costs" => SetAreaCost(item),
        "area_speeds" => SetAreaSpeed(item),
        "doors" => AddDoor(item),
        "door_changes" => _building.AddDoorChange(item),
        "hazards" => _building.AddHazard(item),
        "signs" => _building.AddSign(item),
        "links" => AddLink(item),
        "routes" => AddRoute(item),
        _ => world.AddExit(OutlineReader.Read(item, folder, "name"), item.Find("name")?.Text() ?? ""),
    };

    private static int AreaOf(JsonPart? area) => (int)(area?.Whole(0, Limits.Areas - 1) ?? 0);

    private ShapeId AddFloor(JsonPart floor)
    {
        if (floor.Find("file") is not { } file)
            return world.AddFloor(OutlineReader.Read(floor, folder));
        floor.AllowOnly("file", "elevation");
        double elevation = floor.Find("elevation")?.Number(-Limits.Elevation, Limits.Elevation) ?? 0;
        return file.Blame(() => world.LoadGeometry(TextFile.Beside(folder, file.Text()), elevation));
    }

    private ShapeId AddMesh(JsonPart mesh)
    {
        mesh.AllowOnly("vertices", "polygons", "areas");
        JsonPart[][] polygons = Array.ConvertAll(mesh["polygons"].Items(), polygon => polygon.Items());
        return world.AddMesh(new SurfaceMesh(
            [.. mesh["vertices"].Items().SelectMany(vertex => vertex.Numbers(3))],
            [.. polygons.SelectMany(corners => corners).Select(index => (int)index.Whole(0, int.MaxValue))],
            [.. polygons.Select(corners => corners.Length)],
            [.. (mesh.Find("areas")?.Items() ?? []).Select(AreaOf)]));
    }

    private ShapeId AddRamp(JsonPart ramp)
    {
        ramp.AllowOnly("start", "end", "width", "area");
        return world.AddMesh(SurfaceMesh.Ramp(
            ramp["start"].Point(), ramp["end"].Point(), ramp["width"].Number(), AreaOf(ramp.Find("area"))));
    }

    private World SetAreaCost(JsonPart entry)
    {
        entry.AllowOnly("area", "cost", "filter");
        JsonPart cost = entry["cost"];
        bool forbids = cost.Kind == System.Text.Json.JsonValueKind.String;
        if (forbids && !cost.IsWord("forbidden"))
            throw cost.Refusal($"must be a number or \"forbidden\", not \"{cost.Text()}\"");
        world.SetAreaCost(
            AreaOf(entry["area"]), forbids ? double.PositiveInfinity : cost.Number(),
            (int)(entry.Find("filter")?.Whole(0, Limits.Filters - 1) ?? 0));
        return world;
    }

    private World SetAreaSpeed(JsonPart entry)
    {
        entry.AllowOnly("area", "factor");
        world.SetAreaSpeed(AreaOf(entry["area"]), entry["factor"].Number());
        return world;
    }

    private ShapeId AddDoor(JsonPart item)
    {
        ShapeId door = world.AddDoor(OutlineReader.Read(item, folder, "open"));
        world.SetDoorOpen(door, item.Find("open")?.Flag() ?? true);
        return door;
    }

    private LinkId AddLink(JsonPart link)
    {
        link.AllowOnly("start", "end", "one_way", "host_crossed", "speed", "area");
        return world.AddLink(new LinkOptions(link["start"].Point(), link["end"].Point())
        {
            IsOneWay = link.Find("one_way")?.Flag() ?? false,
            IsHostCrossed = link.Find("host_crossed")?.Flag() ?? false,
            Speed = link.Find("speed")?.Number() ?? 0,
            Area = AreaOf(link.Find("area")),
        });
    }

    private RouteId AddRoute(JsonPart route)
    {
        route.AllowOnly("name", "waypoints", "loop", "reach");
        var options = new RouteOptions(Array.ConvertAll(route["waypoints"].Items(), point => point.Point()));
        RouteId added = world.AddRoute(options with
        {
            IsLoop = route.Find("loop")?.Flag() ?? false,
            Reach = route.Find("reach")?.Number() ?? options.Reach,
        });
        return _routes.TryAdd(route["name"].Text(), added) ? added : throw route["name"].Refusal("is taken");
    }
}
