using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class ForceKernelTests
{
    private static readonly Dictionary<Field, (double Min, double Max)> Ranges = new()
    {
        [Field.Radius] = (0.15, 0.28),
        [Field.MaxSpeed] = (1, 3),
        [Field.Avoidance] = (0, 1.2),
        [Field.PersonalSpace] = (0, 0.15),
        [Field.StopTime] = (0, 0.6),
        [Field.WaitTime] = (0.2, 2),
        [Field.WaitDistance] = (0, 0.3),
        [Field.TimeGap] = (0.2, 0.6),
        [Field.RelaxationTime] = (0.3, 0.7),
        [Field.ForceStrength] = (2, 25),
        [Field.ForceRange] = (0.06, 0.4),
        [Field.RearWeight] = (0, 1),
    };

    /// <summary>Crowds run into each other and into walls for a while, and then single steps are compared.</summary>
    [TestCase(1.0)]
    [TestCase(0.0)]
    [TestCase(0.5)]
    public void The_kernels_agree_with_scalar_versions(double hidacShare)
    {
        var compared = new List<(Walker Walker, double Error)>();
        ForSeeds(24, random =>
        {
            using World world = Tumult(random, hidacShare);
            (Double2, Double2)[] walls = [.. world.FloorEdges().Select(edge => (edge.From.Planar, edge.To.Planar))];
            for (int round = 0; round < 4; round++)
            {
                world.Step((int)(random.Between(0.3, 5) / world.TimeStep));
                AgentId[] agents = world.Agents.ToArray();
                Walker[] expected = Array.ConvertAll(agents, agent => Capture(world, agent));
                ScalarForces.Step(expected, walls, world.TimeStep);
                world.Step();
                compared.AddRange(expected.Zip(agents, (walker, agent) => (walker, Error(walker, world, agent))));
            }
        });
        int misses = compared.Count(each => each.Error > 0.002);
        TestContext.Out.WriteLine($"{misses} of {compared.Count} differ");

        // Rounding can tip one of the rules' thresholds, and so touch the walker's neighbours as well.
        Assert.That(misses, Is.LessThan(compared.Count / 200));
        Func<Walker, bool>[] cases = hidacShare == 0
            ? [walker => walker.Walls.Length > 1, walker => walker.Push != default]
            : [walker => walker.StopLeft > 0, walker => walker.Waited > walker[Field.WaitTime],
                walker => walker.Baulked > 3];
        foreach (Func<Walker, bool> isCase in cases)
        {
            double[] errors = [.. compared.Where(each => isCase(each.Walker)).Select(each => each.Error)];
            Assert.That(errors.Count(error => error < 0.002), Is.GreaterThan(Math.Max(0.95 * errors.Length, 5)));
        }
    }

    [Test]
    public void The_vector_exponential_agrees_with_the_platforms()
    {
        for (float power = -20; power <= 2; power += 0.013f)
            Assert.That(
                ReproducibleMath.Exp(new Vector<float>(power))[0] / Math.Exp(power), Is.EqualTo(1).Within(1e-5));
    }

    private static World Tumult(Random random, double hidacShare)
    {
        var world = new World(new WorldOptions { TimeStep = new[] { 1 / 60.0, 1 / 30.0, 0.1, 0.17 }[random.Next(4)] });
        world.AddFloor(Outline.FromPolygon([0, 0, 8, random.Between(-2, 2), 9, 7, random.Between(-2, 2), 8]));
        foreach (Point start in world.Scatter(random.Next(20, 110), null, 0.45, (ulong)random.Next()))
        {
            Double2 wish = random.Next(12) == 0 ? default
                : (new Double2(4, 4) + random.InSquare(-1, 1) - start.Planar).Unit() * random.Between(0.5, 2);
            bool isHidac = random.NextDouble() < hidacShare;
            world.SpawnAt(start.X, start.Y,
            [
                .. Ranges.Select(range => FieldValues.All(range.Key, random.Between(range.Value.Min, range.Value.Max))),
                FieldValues.All(Field.PreferredVelocity, wish.X, wish.Y),
                FieldValues.All(Field.Model, (int)(isHidac ? SteeringModel.Hidac : SteeringModel.SocialForce)),
                FieldValues.All(Field.MaxNeighbors, random.Next(4, 14)), FieldValues.All(Field.Side, random.Next(3)),
                FieldValues.All(Field.Adapts, random.Next(2)), FieldValues.All(Field.Balance, 0.0),
                FieldValues.All(Field.Panic, random.Next(8) / 7 * 1.0), FieldValues.All(Field.Calming, 0.0),
                FieldValues.All(Field.Speed, 1.3), FieldValues.All(Field.PanicSpeed, 1.3),
            ]);
        }
        return world;
    }

    private static unsafe Walker Capture(World world, AgentId agent)
    {
        AgentTable table = world.Engine.Table;
        int row = table.Find(agent.Value);
        T Column<T>(string name)
            where T : unmanaged =>
                table.Columns.Find(column => column.Name == name) is Column<T> found ? found[row] : default;
        double Chance(RandomPurpose purpose)
        {
            var rows = new Vector<int>(row);
            return new RandomStream(0, purpose, 0, (ulong)world.StepCount).Next(table.Identities((int*)&rows))[0];
        }
        var walker = new Walker(Ranges.Keys.Append(Field.Panic)
            .Select(field => (field, (double)Column<float>(FieldInfo.Of(field).Name)))
            .Concat(new[] { Field.Model, Field.MaxNeighbors, Field.Side, Field.Adapts }
                .Select(field => (field, (double)Column<int>(FieldInfo.Of(field).Name)))).ToDictionary())
        {
            Position = world.Pairs([agent])[0],
            Velocity = (Double2)Column<Float2>("velocity") + Column<Float2>("surge"),
            Preferred = Column<Float2>("preferred_velocity"),
            Course = Column<Float2>("course"),
            Gait = Column<float>("hidac_speed"),
            StopLeft = Column<float>("stop_left"),
            NextStop = Column<float>("stop_time") * (0.2 + 0.8 * Chance(RandomPurpose.Stop)),
            Waited = Column<float>("waited"),
            Density = Column<float>("density_ahead"),
            Baulked = Column<float>("baulked"),
        };
        walker.Sway = walker.Wish.Left * ((Chance(RandomPurpose.Sway) - 0.5) * ScalarForces.Share(walker.WishedSpeed)
            * 0.1 / Math.Sqrt(world.TimeStep));
        return walker;
    }

    private static double Error(Walker expected, World world, AgentId agent)
    {
        Walker actual = Capture(world, agent);
        double motion = (expected.Position - actual.Position).Length / world.TimeStep
            + (expected.Push - world.Pairs([agent], Field.Push)[0]).Length;
        return motion + (!expected.IsHidac ? (expected.Velocity - actual.Velocity).Length
            : (expected.Course - actual.Course).Length + Math.Abs(expected.Gait - actual.Gait)
                + Math.Abs(expected.StopLeft - actual.StopLeft) + Math.Abs(expected.Waited - actual.Waited)
                + Math.Abs(expected.Density - actual.Density) + Math.Abs(expected.Baulked - actual.Baulked));
    }
}
