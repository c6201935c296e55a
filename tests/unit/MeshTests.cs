using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class MeshTests
{
    [Test]
    public void Triangles_cover_the_walkable_area_and_join_up() => ForSeeds(200, random =>
    {
        using World world = Levels.Cluttered(random);
        Assert.That(CheckedArea(world.Engine.Terrain.Mesh!), Is.EqualTo(Levels.Walkable(world).Area).Within(0.01));
    });

    [TestCase("BUW")]
    [TestCase("SiB2023_entrance_jupedsim")]
    [TestCase("aknz_evac")]
    [TestCase("corner_with_shortcut")]
    [TestCase("double_bottleneck")]
    [TestCase("large_street_network")]
    [TestCase("office_rooms")]
    public void A_real_plan_keeps_its_area(string name)
    {
        string path = Data($"floorplans/{name}.wkt");
        using var world = new World();
        world.LoadGeometry(path);
        double expected = new NetTopologySuite.IO.WKTReader().Read(File.ReadAllText(path)).Area;
        Assert.That(CheckedArea(world.Engine.Terrain.Mesh!), Is.EqualTo(expected).Within(0.01).Percent);
    }

    [Test]
    public void No_centre_crosses_a_wall_whatever_the_pressure() => ForSeeds(20, random =>
    {
        using World world = Levels.Cluttered(random, new WorldOptions { TimeStep = random.Between(0.02, 1) });
        var floor =
            NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(Levels.Walkable(world).Buffer(3e-4));
        Point[] starts = world.Scatter(300, spacing: 0);
        AgentId[] agents = world.Spawn(
            starts.Length, Each(Field.Position, starts), FieldValues.All(Field.MaxSpeed, random.Between(2, 60)),
            FieldValues.All(Field.Radius, random.Between(0.01, 1.5)), FieldValues.All(Field.WallTimeHorizon, 0.01));
        double travelled = 0;
        for (int step = 0; step < 60; step++)
        {
            Double2 wish = random.InSquare(-50, 50);
            Double2[] before = world.Pairs(agents);
            world.Write(agents, FieldValues.All(Field.PreferredVelocity, wish.X, wish.Y));
            world.Step();
            foreach ((Double2 from, Double2 to) in before.Zip(world.Pairs(agents)))
            {
                Assert.That(from == to || floor.Covers(Levels.Line(from, to)));
                travelled += (to - from).Length;
            }
        }
        Assert.That(travelled, Is.GreaterThan(100));
    });

    [Test]
    public void A_plan_in_survey_coordinates_gives_the_same_walk()
    {
        static Double2 Walk(Double2 corner)
        {
            using var world = new World();
            world.AddFloor(Rectangle(corner.X, corner.Y, corner.X + 20, corner.Y + 20));
            world.AddObstacle(Rectangle(corner.X + 5, corner.Y, corner.X + 6, corner.Y + 12));
            AgentId agent =
                world.SpawnAt(corner.X + 2, corner.Y + 2, FieldValues.All(Field.Goal, corner.X + 18, corner.Y + 2));
            world.Step(120);
            return world.Pairs([agent])[0] - corner;
        }

        Assert.That(Walk(default).X, Is.GreaterThan(7));
        Assert.That((Walk(new Double2(4_512_345.5, -5_876_543.25)) - Walk(default)).Length, Is.LessThan(0.01));
    }

    private static double CheckedArea(NavMesh mesh)
    {
        for (int edge = 0; edge < mesh.Tail.Length; edge++)
        {
            int twin = mesh.Twin[edge];
            Assert.That(twin == HalfEdge.None || (mesh.Twin[twin] == edge && mesh.Tail[twin] == mesh.Head(edge)));
        }
        double[] areas = [.. Enumerable.Range(0, mesh.TriangleCount).Select(mesh.Corners)
            .Select(corners => (corners.B - corners.A).Cross(corners.C - corners.A) / 2)];
        Assert.That(areas, Has.All.Positive);
        return areas.Sum();
    }
}
