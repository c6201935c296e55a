using CrowdCore.Numerics;
using NetTopologySuite.Geometries;
using static CrowdCore.Tests.Support;
using Area = NetTopologySuite.Geometries.Geometry;

namespace CrowdCore.Tests;

/// <summary>Random places, 20 m square, that are hard on meshing and on routes.</summary>
internal static class Levels
{
    public static World Cluttered(Random random, WorldOptions? options = null)
    {
        var world = new World(options);
        world.AddFloor(Rectangle(0, 0, 20, 20));
        int kind = random.Next(3);
        for (int i = 0; i < (kind == 0 ? 90 : 16); i++)
        {
            Double2 a = random.InSquare(0, 20), b = a + random.InSquare(-5, 5), c = a + random.InSquare(-5, 5);
            _ = kind switch
            {
                0 => world.AddObstacle(Rectangle((int)a.X, (int)a.Y, (int)a.X + 1, (int)a.Y + 1)),
                1 => world.AddObstacle(Outline.FromPolygon([a.X, a.Y, b.X, b.Y, c.X, c.Y])),
                _ => world.AddWall(Outline.FromLines([a.X, a.Y, b.X, b.Y]), random.Between(0.01, 0.3)),
            };
        }
        return world;
    }

    /// <summary>The walkable area, worked out by another library.</summary>
    public static Area Walkable(World world)
    {
        Area area = Polygon.Empty;
        foreach (var shape in world.Engine.Terrain.Shapes.Items)
        {
            var polygon =
                new Polygon(new LinearRing(Line([.. shape.Region!.Points[0], shape.Region.Points[0][0]]).Coordinates));
            area = shape.IsFloor ? area.Union(polygon) : area.Difference(polygon);
        }
        return area;
    }

    public static LineString Line(params IEnumerable<Double2> points) =>
        new([.. points.Select(at => new Coordinate(at.X, at.Y))]);
}
