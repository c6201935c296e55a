using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Prediction;
using CrowdCore.Steering;
using CrowdCore.Storage;

namespace CrowdCore.Tests;

/// <summary>The predictor's short cuts round walls, against the plain tests that they stand in for.</summary>
public class PredictionWallTests
{
    [Test]
    public void The_scan_misses_no_wall_and_spares_most_lanes() => Support.ForSeeds(12, random =>
    {
        const float Radius = 0.2f, Range = 0.8f;
        (FloorPlan floor, double corner) = Plan(random);
        (var planes, int spared, int met) = (new WallPlanes(), 0, 0);
        for (int round = 0; round < 500; round++)
        {
            (Wide2 places, Wide2 steps, int lanes) = (default, default, random.Next(1, Wide.Lanes + 1));
            Double2 middle = random.InSquare(corner, corner + 20);
            var starts = new Place[lanes];
            for (int lane = 0; lane < lanes; lane++)
            {
                starts[lane] = floor.Near(middle + random.InSquare(-1, 1));
                Lane2.Set(ref places, lane, starts[lane].Point);
                Lane2.Set(ref steps, lane, (Float2)random.InSquare(-0.6, 0.6));
            }
            WallLanes found = floor.Walls.Scan(lanes, places, steps, steps * 3, Radius, Range);
            foreach ((int lane, Place start) in starts.Index().Where(each => each.Item.Triangle != HalfEdge.None))
            {
                planes.Find(floor.Mesh.Walls, start.Point, start.Elevation, Radius, Range - Radius, 1);
                bool isBlocked = !floor.Sees(start.Triangle, start.Point, Lane2.Get(places + steps * 3, lane));
                bool isPressing = false;
                for (int nth = 0; nth < planes.Count; nth++)
                    isPressing |= planes[nth].Normal.Dot(Lane2.Get(steps, lane)) < planes[nth].Offset;
                Assert.That(!isBlocked || Has(found.Blocked, lane));
                Assert.That(planes.Count == 0 || Has(found.Near, lane));
                Assert.That(!isPressing || Has(found.Pressing, lane));
                (spared, met) = (spared + (Has(found.Blocked, lane) ? 0 : 1), met + (isBlocked ? 1 : 0));
            }
        }
        Assert.That(met, Is.InRange(50, spared));

        static bool Has(uint bits, int lane) => (bits >> lane & 1) != 0;
    });

    [Test]
    public void The_turn_is_the_least_that_clears() => Support.ForSeeds(12, random =>
    {
        (FloorPlan floor, double corner) = Plan(random);
        int turned = 0;
        for (int round = 0; round < 2000; round++)
        {
            Place start = floor.Near(random.InSquare(corner, corner + 20));
            (Double2 from, Double2 stretch, int end) = (start.Point, random.InSquare(-3, 3), start.Triangle);
            int edge = end == HalfEdge.None ? end : floor.Mesh.Follow(ref end, from, from + stretch);
            if (edge == HalfEdge.None)
                continue;
            int side = random.Next(2) * 2 - 1;
            Double2 least = Enumerable.Range(1, 6).Select(nth => ReproducibleMath.UnitAt(nth * Math.PI / 12))
                .SelectMany(unit => new[] { unit with { Y = side * unit.Y }, unit with { Y = -side * unit.Y } })
                .FirstOrDefault(turn => floor.Sees(start.Triangle, from, from + stretch.TurnedBy(turn)));
            Assert.That(floor.Turns.ToClear(start.Triangle, from, stretch, edge, side > 0), Is.EqualTo(least));
            turned++;
        }
        Assert.That(turned, Is.GreaterThan(100));
    });

    [Test]
    public void Nothing_is_allocated_when_the_first_person_comes_after_an_empty_forecast()
    {
        using var world = new World();
        world.AddFloor(Support.Rectangle(0, 0, 12, 12));
        world.AddObstacle(Support.Rectangle(5, 5, 7, 7));

        // The runtime itself allocates when it first runs some code.
        _ = Allocated();
        Assert.That(Allocated(), Is.Zero);

        long Allocated()
        {
            using var predictor = new Predictor();
            predictor.SetFloor(world);
            predictor.SetDestinations([new Point(11, 6), new Point(1, 11)]);
            predictor.Predict();
            long before = GC.GetAllocatedBytesForCurrentThread() + predictor.Allocations;
            for (int frame = 0; frame < 5; frame++)
            {
                predictor.Observe(0.4 * frame, [new Detection(1, 2 + 0.5 * frame, 6)]);
                predictor.Predict();
            }
            return GC.GetAllocatedBytesForCurrentThread() + predictor.Allocations - before;
        }
    }

    /// <summary>A room of slanting pillars, perhaps under a storey, and perhaps where floats are coarsest.</summary>
    private static (FloorPlan Floor, double Corner) Plan(Random random)
    {
        using var world = new World();
        double corner = random.Next(2) * 31_000;
        world.AddFloor(Support.Rectangle(-5, -5, -4, -4));
        world.AddFloor(Support.Rectangle(corner, corner, corner + 20, corner + 20));
        if (random.Next(3) == 0)
            world.AddFloor(Support.Rectangle(corner + 5, corner + 5, corner + 15, corner + 15, 3));
        for (int nth = 0; nth < 15; nth++)
        {
            Double2 a = random.InSquare(corner, corner + 20), b = a + random.InSquare(0.3, 2), c = a + (b - a).Left;
            world.AddObstacle(Outline.FromWkt(FormattableString.Invariant(
                $"POLYGON (({a.X} {a.Y}, {b.X} {b.Y}, {c.X} {c.Y}, {a.X} {a.Y}))")));
        }
        var floor = new FloorPlan(world.Engine.Terrain);
        return (floor, corner - floor.Origin.X);
    }
}
