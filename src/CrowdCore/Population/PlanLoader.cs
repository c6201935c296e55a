using CrowdCore.Geometry;
using CrowdCore.Geometry.Formats;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Wayfinding;

namespace CrowdCore.Population;

/// <summary>Puts all of a plan in a world, or none of it, and builds the mesh once.</summary>
internal sealed class PlanLoader(
    Terrain terrain, Placement placement, NavigationStage navigation, Building building, Clock clock)
{
    /// <summary>Returns the handle of the first floor.</summary>
    public ulong Add(PlanFile plan)
    {
        Origin origin = terrain.OriginOr(plan.Floors[0].Bounds.Center);
        Shape[] shapes =
        [
            .. plan.Floors.Select(floor => new Shape(ShapeKind.Floor, Region.Filling(floor, origin))),
            .. plan.Stairs.Select(flight => new Shape(ShapeKind.Surface, null, 0, Surface.Of(flight, origin))),
            .. plan.Doors.Select(door => new Shape(ShapeKind.Door, Region.Filling(door.Outline, origin))),
        ];
        Region[] exits = [.. plan.Exits.Select(exit => Region.Filling(exit, origin))];
        NavMesh mesh = terrain.Build([.. terrain.Shapes.Items, .. shapes])!;
        if (!exits.All(exit => Exits.CanBeReached(exit, mesh)))
            throw new CrowdCoreException(Status.OffFloor, "an exit of the plan is covered by other geometry");
        building.Hazards.Marks.RequireRoomFor(plan.Hazards.Count);
        building.Signs.Marks.RequireRoomFor(plan.Signs.Count);
        placement.Move(placement.Find(mesh, 0));

        terrain.Origin = origin;
        ulong[] handles = Array.ConvertAll(shapes, terrain.Shapes.Add);
        terrain.ShapesChanged(mesh);
        foreach ((ulong door, _) in handles[^plan.Doors.Count..].Zip(plan.Doors).Where(door => door.Second.IsLocked))
            terrain.SetClosed(door, true);
        foreach ((Region exit, string name) in exits.Zip(FreeNames()))
            navigation.Exits.Add(new Exit(name, exit), mesh);
        Spot SpotOf(Point point) =>
            Spot.Of(new Place((Float2)origin.ToLocal(point.Planar), (float)point.Elevation!, 0));
        foreach (Spot spot in plan.Hazards.Select(SpotOf))
            building.Hazards.Marks.Add(new Hazard(building.Hazards.Marks.NextHandle, spot, clock.Time, 0, 0));
        foreach (Spot spot in plan.Signs.Select(SpotOf))
            building.Signs.Marks.Add(new Sign(building.Signs.Marks.NextHandle, spot, spot));
        return handles[0];
    }

    private IEnumerable<string> FreeNames() => Enumerable.Range(1, int.MaxValue - 1).Select(number => $"exit {number}")
        .Where(name => navigation.Exits.Find(name) == 0);
}
