using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Steering;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

/// <summary>PedVO's kernels against plain versions in doubles.</summary>
public class PedvoKernelTests
{
    [Test]
    public void Lanes_of_cosines_and_sines_are_accurate()
    {
        for (float angle = -float.Pi; angle <= float.Pi; angle += 0.01f)
        {
            Wide2 unit = ReproducibleMath.UnitAt(new Vector<float>(angle));
            Assert.That(
                new[] { unit.X[0], unit.Y[0] }, Is.EqualTo(new[] { Math.Cos(angle), Math.Sin(angle) }).Within(2e-5));
        }
    }

    [Test]
    public void Right_of_way_agrees_with_scalar_ORCA()
    {
        (int cases, int misses) = (0, 0);
        ForSeeds(30, random =>
        {
            using var world = new World();
            Body[] crowd = [.. Crowd(random, world).Select(body => body with
            {
                Priority = random.Next(4) * 0.4, Lead = random.Between(0, 2), SharesSlack = random.Next(2) == 0,
            })];
            foreach ((Body body, Double2 velocity) in crowd.Zip(OrcaTests.StepOnce(world, crowd)))
            {
                if (new ScalarOrca(body, crowd, [], world.TimeStep).Best() is { } best)
                    (cases, misses) = (cases + 1, misses + ((velocity - best).Length > 0.001 ? 1 : 0));
            }
        });
        Assert.That(cases, Is.GreaterThan(500));
        Assert.That(misses, Is.LessThanOrEqualTo(cases / 500));
    }

    [Test]
    public void The_density_filter_agrees_with_a_scalar_one() => ForSeeds(20, random =>
    {
        using var world = new World();
        Body[] crowd = Crowd(random, world);
        OrcaTests.StepOnce(world, crowd, FieldValues.All(Field.DensityFilter, (int)Switch.On));
        double[] limits = world.Numbers([.. world.Agents.ToArray().OrderBy(agent => agent.Value)], Field.SpeedLimit);
        int close = crowd.Zip(limits).Count(pair => Math.Abs(pair.Second / SpeedLimit(pair.First, crowd) - 1) < 0.001);
        Assert.That(close, Is.GreaterThanOrEqualTo(crowd.Length - 1));
        Assert.That(limits, Has.Some.LessThan(1));
    });

    [Test]
    public unsafe void The_segment_solver_finds_the_velocity_nearest_the_chord_and_then_the_bias()
    {
        const int Count = 4;
        HalfPlanes* planes = stackalloc HalfPlanes[Count];
        int[] outcomes = [0, 0, 0];
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            Double2 right = random.InSquare(-1, 1), left = random.InSquare(-1, 1);
            Double2 bias = right + (left - right) * random.NextDouble();
            Plane[] given = [.. Enumerable.Range(0, Count)
                .Select(_ => new Plane(random.InSquare(-1, 1).Unit(), random.Between(-1, 0.3)))];
            for (int nth = 0; nth < Count; nth++)
                planes[nth].Set(
                    Vector<int>.AllBitsSet, Splat(given[nth].Normal), new Vector<float>((float)given[nth].Offset));
            var goal = new SegmentGoal
            {
                IsOpen = Vector<int>.AllBitsSet,
                Right = Splat(right),
                Left = Splat(left),
                Bias = Splat(bias)
            };
            int failedAt = VelocityProgram.Nearest(planes, 0, Count, goal, new Vector<float>(2), out Wide2 found)[0];

            // Every allowed velocity is tried, on a grid and along the chord.
            double Cost(Double2 at) => (at.NearestOn(right, left) - at).Length + 0.01 * (at - bias).Length;
            Double2[] allowed =
            [
                .. Enumerable.Range(0, 100 * 100).Select(nth => new Double2(nth % 100 - 49.5, nth / 100 - 49.5) * 0.04)
                    .Concat(Enumerable.Range(0, 501).Select(nth => right + (left - right) * (nth / 500.0)))
                    .Where(at => at.Length < 2 && given.All(plane => plane.Violation(at) <= 0)),
            ];
            if (allowed.Length == 0)
                continue;
            var velocity = new Double2(found.X[0], found.Y[0]);
            Assert.That(failedAt, Is.EqualTo(VelocityProgram.Feasible));
            Assert.That(given.Max(plane => plane.Violation(velocity)), Is.LessThan(1e-4));
            bool isOnChord = (velocity.NearestOn(right, left) - velocity).Length < 1e-5;
            if (isOnChord)
                Assert.That(Cost(velocity), Is.LessThan(allowed.Min(Cost) + 1e-4), $"seed {seed}");
            else
                Assert.That(allowed.Min(at => (at.NearestOn(right, left) - at).Length),
                    Is.GreaterThan((velocity.NearestOn(right, left) - velocity).Length - 1e-4));
            outcomes[!isOnChord ? 0 : (velocity - bias).Length > 1e-4 ? 1 : 2]++;
        }
        Assert.That(outcomes, Has.All.GreaterThan(50));
    }

    // The angles come from the source's formulas: 51.7° for a loss of 0.1, and 2 acos((2γ + D - γ²D) / 2).
    [TestCase(90, 0.5, 0.1, 0, 0, 51.68)]
    [TestCase(90, 0.5, 0, 0.2, 0, 51.68)]
    [TestCase(10, 0.5, 0.1, 0, 0, 10)]
    [TestCase(10, 4, 0.1, 0, -9.12, 19.12)]
    [TestCase(10, 50, 0.1, 0, -20.84, 30.84)]
    public unsafe void An_opening_contracts_towards_the_bias_and_expands_about_its_middle(
        double given, double distance, double loss, double lossSpeed, double right, double left)
    {
        using var world = new World();
        world.SpawnAt(0, 0, FieldValues.All(Field.PortalLoss, loss), FieldValues.All(Field.PortalLossSpeed, lossSpeed));
        world.Engine.Bodies.Wayportal.Opening[0] = new Float4(
            new Float2((float)distance, 0),
            (Float2)(ReproducibleMath.UnitAt(double.DegreesToRadians(given)) * distance));
        Vector<int> rows = default;
        var goal = SegmentGoal.Of(
            world.Engine.Bodies.Wayportal, (int*)&rows, Splat(new Double2(2, 0)), new Vector<float>(9));
        Assert.That(
            new[] { goal.Right, goal.Left, goal.Bias }.Select(
                end => double.RadiansToDegrees(Math.Atan2(end.Y[0], end.X[0]))),
            Is.EqualTo(new[] { right, left, 0 }).Within(0.02));
    }

    private static Wide2 Splat(Double2 value) => Wide2.Splat((Float2)value);

    private static Body[] Crowd(Random random, World world) =>
    [
        .. world.Scatter(60, Rectangle(0, 0, 7, 7), 0.5, (ulong)random.Next()).Select(at => new Body(
            at.Planar, random.InSquare(-0.5, 0.5), random.InSquare(-1, 1) + new Double2(1, 0), 0.2, 2, 10, 5, 1, 1)),
    ];

    private static double SpeedLimit(Body self, Body[] crowd)
    {
        Double2 ahead = self.Preferred.Unit();
        (double weights, double headway) = (0, double.MaxValue);
        foreach (Body other in crowd.OrderBy(body => (body.Position - self.Position).Length).Skip(1).Take(10))
        {
            Double2 offset = other.Position - self.Position, wish = other.Preferred.Unit(), mean = (ahead + wish) * 0.5;
            double x = ahead.Dot(offset), y = ahead.Cross(offset),
                lead = Math.Max(ahead.Dot(other.Velocity - self.Velocity), 0);
            weights += Math.Exp(-(Math.Pow(x - 0.27, 2) + Math.Pow(1.12 * y, 2)) / (2 * 0.635 * 0.635))
                * Math.Clamp(1 + 2 * x, 0, 1) * Math.Min(1 + ahead.Dot(wish), 1);
            double overlap = 1 - Math.Pow(mean.Cross(offset) / 0.175, 2);
            if (ahead.Dot(wish) > 0.7 && mean.Dot(offset) > 0 && overlap > 0.01)
                headway = Math.Min(headway, (mean.Dot(offset) + 0.7 * lead) / overlap);
        }
        return Math.Min(Math.Pow(Math.Min(2.5 / weights, headway) * 1.57 / 1.82, 2), 100);
    }
}
