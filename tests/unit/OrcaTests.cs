using System.Globalization;
using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class OrcaTests
{
    [TestCase("sparse")]
    [TestCase("dense")]
    [TestCase("mixed-radii")]
    [TestCase("six-neighbours")]
    public void Velocities_match_the_reference_data(string name)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        string[] lines = File.ReadAllLines(Data($"orca/{name}.csv"));
        var settings =
            lines[0].Split(' ').Skip(1).Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => Number(p[1]));
        double[][] rows = [.. lines.Skip(2).Select(line => Array.ConvertAll(line.Split(','), Number))];
        using var world = new World(new WorldOptions { TimeStep = settings["time_step"] });
        Double2[] velocities = StepOnce(world, [.. rows.Select(row => new Body(
            new(row[0], row[1]), new(row[2], row[3]), new(row[4], row[5]), row[6], settings["max_speed"],
            (int)settings["max_neighbors"], settings["neighbor_distance"], settings["time_horizon"], 1))]);

        foreach (var kind in rows.Zip(velocities).GroupBy(pair => pair.First[9] != 0))
        {
            int close = kind.Count(pair => (pair.Second - new Double2(pair.First[7], pair.First[8])).Length <= 0.001);
            TestContext.Out.WriteLine($"{name}, feasible {kind.Key}: {close} of {kind.Count()} within 0.001 m/s");
            Assert.That(close, Is.GreaterThanOrEqualTo((kind.Key ? 0.995 : 0.95) * kind.Count()));
        }
    }

    [Test]
    public void The_kernel_agrees_with_scalar_ORCA_among_walls()
    {
        int feasible = 0, infeasible = 0, wallsMattered = 0, misses = 0;
        ForSeeds(60, random =>
        {
            using World world = RoomWithClutter(random);
            var walls = world.FloorEdges();
            Body[] crowd = Crowd(random, world);
            foreach ((Body body, Double2 velocity) in crowd.Zip(StepOnce(world, crowd)))
            {
                var reference = new ScalarOrca(body, crowd, walls, world.TimeStep);
                Assert.That(velocity.Length, Is.LessThan(body.MaxSpeed + 1e-3));
                Assert.That(reference.Walls.Select(wall => wall.Violation(velocity)), Has.All.LessThan(1e-3));
                wallsMattered += reference.Walls.Any(wall => wall.Violation(velocity) > -1e-4) ? 1 : 0;
                Double2? best = reference.Best();
                _ = best is null ? infeasible++ : feasible++;
                double error = best is not null ? (velocity - best.Value).Length
                    : reference.Neighbors.Max(plane => plane.Violation(velocity)) - reference.LeastViolation();
                misses += error > 0.001 ? 1 : 0;
            }
        });
        TestContext.Out.WriteLine($"{misses} misses in {feasible} + {infeasible} cases; {wallsMattered} at a wall");
        Assert.That(new[] { feasible, infeasible, wallsMattered }, Has.All.GreaterThan(500));

        // The kernel may take either of two last neighbours whose distances agree to 13 bits.
        Assert.That(misses, Is.LessThanOrEqualTo((feasible + infeasible) / 1000));
    }

    [Test]
    public void No_velocity_brings_a_body_into_any_wall_within_its_horizon() => ForSeeds(60, random =>
    {
        using World world = RoomWithClutter(random);
        var walls = world.FloorEdges();
        Body[] crowd = Crowd(random, world);
        foreach ((Body body, Double2 velocity) in crowd.Zip(StepOnce(world, crowd)))
        {
            double gap = Enumerable.Range(1, 8)
                .Select(part => body.Position + velocity * (body.WallHorizon * part / 8))
                .Min(at => walls.Min(wall => (at.NearestOn(wall.From.Planar, wall.To.Planar) - at).Length));
            Assert.That(gap, Is.GreaterThan(body.Radius - 0.002));
        }
    });

    [Test]
    public void Agents_on_different_storeys_ignore_each_other()
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 2));
        world.AddFloor(Rectangle(0, 0, 10, 2, elevation: 3));
        AgentId[] pair = world.Spawn(
            2, FieldValues.Each(Field.Position, [3.0, 1, 7, 1]), FieldValues.Each(Field.Elevation, [0.0, 3]),
            FieldValues.Each(Field.PreferredVelocity, [1.0, 0, -1, 0]));
        world.Step(40);
        Assert.That(world.Pairs(pair).Select(at => at.X), Is.EqualTo(new[] { 7.0, 3 }).Within(1e-4));
    }

    [Test]
    public void Agents_spawned_on_one_spot_come_apart([Values(2, 5, 30)] int count)
    {
        using var world = new World();
        AgentId[] agents = world.Spawn(count, FieldValues.All(Field.Position, 3, 3));
        world.Step(300);
        Double2[] at = world.Pairs(agents);
        Assert.That(at.SelectMany((a, i) => at.Take(i).Select(b => (a - b).Length)).Min(), Is.GreaterThan(0.38));
    }

    private static World RoomWithClutter(Random random)
    {
        var world = new World(new WorldOptions { TimeStep = random.Between(0.05, 0.25) });
        world.AddFloor(Rectangle(0, 0, 14, 14));
        for (int i = 0; i < 5; i++)
        {
            Double2 a = random.InSquare(0, 14), b = a + random.InSquare(-3, 3), c = a + random.InSquare(-3, 3);
            world.AddObstacle(Outline.FromPolygon([a.X, a.Y, b.X, b.Y, c.X, c.Y]));
        }
        return world;
    }

    // Two scatters, each clear of the walls, overlap each other.
    private static Body[] Crowd(Random random, World world) =>
    [
        .. Enumerable.Range(0, 2).SelectMany(_ => world.Scatter(random.Next(1, 80), null, 0.62, (ulong)random.Next()))
            .Select(at => new Body(
                at.Planar, random.InSquare(-1, 1), random.InSquare(-2, 2), random.Between(0.1, 0.3),
                random.Between(0.5, 2.5), random.Next(0, 15), random.Between(1, 6), random.Between(0.3, 4),
                random.Between(0.1, 1.5))),
    ];

    internal static Double2[] StepOnce(World world, Body[] crowd, params FieldValues[] more)
    {
        FieldValues Real(Field field, Converter<Body, double> of) =>
            FieldValues.Each(field, Array.ConvertAll(crowd, of));
        AgentId[] agents = world.Spawn(
            crowd.Length,
            Each(Field.Position, crowd.Select(body => body.Position)),
            Each(Field.Velocity, crowd.Select(body => body.Velocity)),
            Each(Field.PreferredVelocity, crowd.Select(body => body.Preferred)),
            FieldValues.All(Field.Model, (int)SteeringModel.Orca),
            FieldValues.Each(Field.MaxNeighbors, Array.ConvertAll(crowd, body => body.MaxNeighbors)),
            Real(Field.Radius, body => body.Radius),
            Real(Field.MaxSpeed, body => body.MaxSpeed),
            Real(Field.NeighborDistance, body => body.NeighborDistance),
            Real(Field.TimeHorizon, body => body.Horizon),
            Real(Field.WallTimeHorizon, body => body.WallHorizon));
        if (crowd.Any(body => body.Priority > 0))
        {
            world.Write(
                agents, Real(Field.Priority, body => body.Priority), Real(Field.PriorityLead, body => body.Lead),
                FieldValues.Each(Field.SharesSlack, Array.ConvertAll(crowd, body => body.SharesSlack ? 1 : 0)));
        }
        world.Write(agents, more);
        world.Step();
        return world.Pairs(agents, Field.Velocity);
    }
}
