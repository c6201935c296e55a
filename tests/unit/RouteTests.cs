using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;
using Area = NetTopologySuite.Geometries.Geometry;

namespace CrowdCore.Tests;

public class RouteTests
{
    [Test]
    public void A_path_exists_just_when_the_body_fits_and_keeps_its_distance()
    {
        int found = 0, refused = 0;
        ForSeeds(60, random =>
        {
            using World world = Levels.Cluttered(random);
            double radius = random.Between(0.05, 0.45);
            var floor = Levels.Walkable(world);
            Area roomy = floor.Buffer(-radius - 0.01), tight = floor.Buffer(-radius + 0.01);
            foreach (Point[] ends in world.Scatter(20, spacing: 2 * radius + 0.05).Chunk(2))
            {
                bool Joined(Area area) => Enumerable.Range(0, area.NumGeometries).Select(area.GetGeometryN).Any(
                    part => ends.All(end => part.Covers(new NetTopologySuite.Geometries.Point(end.X, end.Y))));
                if (!Joined(tight))
                {
                    Assert.That(Refusal(() => world.FindPath(ends[0], ends[1], radius)).Code,
                        Is.EqualTo(Status.Unreachable));
                    refused++;
                }
                else if (Joined(roomy))
                {
                    var path = Levels.Line(world.FindPath(ends[0], ends[1], radius).Select(corner => corner.Planar));
                    Assert.That(path.Distance(floor.Boundary), Is.GreaterThan(0.95 * radius - 0.002));
                    found++;
                }
            }
        });
        Assert.That(found, Is.GreaterThan(400));
        Assert.That(refused, Is.GreaterThan(5));
    }

    [TestCase("aknz_evac", 530.15, 1762.46, 530.15, 1774.66)]
    [TestCase("BUW", 12.57, 36.49, 22, 36.49)]
    public void A_goal_in_plain_view_is_reached_in_a_straight_line(
        string plan, double x0, double y0, double x1, double y1)
    {
        using var world = new World();
        world.LoadGeometry(Data($"floorplans/{plan}.wkt"));
        Assert.That(world.FindPath(new Point(x0, y0), new Point(x1, y1)), Has.Count.EqualTo(2));
    }

    [Test]
    public void A_lone_walker_arrives_in_about_the_time_its_path_takes() => ForSeeds(150, random =>
    {
        using World world = Levels.Cluttered(random);
        Point[] ends = world.Scatter(2, spacing: 0.6);
        AgentId agent = world.SpawnAt(ends[0].X, ends[0].Y, FieldValues.All(Field.Goal, ends[1].X, ends[1].Y));
        world.Step();
        if (world.States([agent])[0] == TravelState.Unreachable)
        {
            Assert.That(Refusal(() => world.FindPath(ends[0], ends[1], 0.2)).Code, Is.EqualTo(Status.Unreachable));
            return;
        }
        double expected = world.FindPath(ends[0], ends[1], 0.2).Length() / 1.3;
        Assert.That(world.RunUntil(200, () => world.States([agent])[0] == TravelState.Arrived),
            Is.LessThan(1.3 * expected + 3));
    });

    [TestCase(0.2, false)]
    [TestCase(0.35, true)]
    public void A_wide_body_takes_the_wide_door(double radius, bool goesRound)
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 12));
        world.AddWall(Outline.FromWkt("MULTILINESTRING ((5 0, 5 1.65), (5 2.35, 5 10))"));
        AgentId agent = world.SpawnAt(2, 2, FieldValues.All(Field.Goal, 8, 2), FieldValues.All(Field.Radius, radius));
        double seconds = world.RunUntil(30, () => world.States([agent])[0] == TravelState.Arrived);
        Assert.That(seconds, goesRound ? Is.InRange(13, 16) : Is.InRange(4, 5.5));
    }

    [Test]
    public void A_route_longer_than_a_corridor_holds_is_walked_to_its_end()
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 301, 3));
        for (int x = 1; x < 300; x++)
            world.AddWall(Outline.FromLines([x, x % 2 * 1.5, x, x % 2 * 1.5 + 1.5]));
        AgentId agent = world.SpawnAt(0.5, 1, FieldValues.All(Field.Goal, 300.5, 1));
        Assert.That(world.RunUntil(500, () => world.States([agent])[0] == TravelState.Arrived), Is.InRange(230, 400));
    }

    [Test]
    public void Walkers_wait_while_a_wall_cuts_them_off_and_go_on_when_it_is_removed()
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 2));
        AgentId agent = world.SpawnAt(1, 1, FieldValues.All(Field.Goal, 9, 1));
        world.Step(5);
        ShapeId wall = world.AddWall(Outline.FromLines([5, 0, 5, 2]));
        world.Step(50);
        Assert.That(world.Events.ToArray().Select(each => each.Kind), Is.EqualTo(new[] { EventKind.Unreachable }));
        world.RemoveShape(wall);
        world.Step(80);
        Assert.That(world.Events.ToArray().Select(each => each.Kind), Is.EqualTo(new[] { EventKind.Arrived }));
        Assert.That((world.Pairs([agent])[0] - new Double2(9, 1)).Length, Is.LessThan(0.01));
    }

    [Test]
    public void The_nearest_exit_is_the_shortest_walk_not_the_shortest_line()
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 20));
        world.AddWall(Outline.FromLines([2, 0, 2, 18]));
        world.AddExit(Outline.FromLines([0, 0, 0, 2]));
        ExitId east = world.AddExit(Outline.FromLines([10, 0, 10, 2]));
        world.SpawnAt(3, 1, FieldValues.All(ExitId.Nearest));
        world.Step(70);
        Assert.That(world.Events.ToArray().Select(each => (each.Kind, each.Subject)),
            Is.EqualTo(new[] { (EventKind.Exited, east.Value) }));
    }

    [Test]
    public void A_full_room_empties_through_a_door([Values(0.6, 0.9, 1.5)] double width) => ForSeeds(4, random =>
    {
        using var world = new World(new WorldOptions { Seed = (ulong)random.Next() });
        world.AddFloor(Rectangle(0, 0, 14, 10));
        world.AddWall(Outline.FromLines([10, 0, 10, 4.9 - width / 2, 10, 5.1 + width / 2, 10, 10], [2, 2]), 0.2);
        world.AddExit(Outline.FromLines([14, 0, 14, 10]));
        world.Spawn(
            150, Each(Field.Position, world.Scatter(150, Rectangle(0, 0, 10, 10))), FieldValues.All(ExitId.Nearest));
        Assert.That(world.RunUntil(400, () => world.AgentCount == 0), Is.LessThan(400));
    });

    [Test]
    public void People_on_a_circle_reach_the_far_side([Values(2, 4, 8, 64)] int count)
    {
        using var world = new World();
        Double2[] starts = [.. Enumerable.Range(0, count).Select(i => double.SinCosPi(2.0 * i / count))
            .Select(angle => new Double2(10 * angle.CosPi, 10 * angle.SinPi))];
        AgentId[] agents =
            world.Spawn(count, Each(Field.Position, starts), Each(Field.Goal, starts.Select(at => at * -1)));
        Assert.That(
            world.RunUntil(90, () => world.States(agents).All(state => state == TravelState.Arrived)), Is.LessThan(90));
    }
}
