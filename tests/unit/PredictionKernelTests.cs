using CrowdCore.Numerics;
using CrowdCore.Prediction;
using CrowdCore.Storage;

namespace CrowdCore.Tests;

public unsafe class PredictionKernelTests
{
    [Test]
    public void The_network_gives_the_bits_of_plain_loops() => Support.ForSeeds(5, random =>
    {
        using var heap = new NativeHeap();
        float[] weights = [.. Enumerable.Range(0, Network.WeightCount).Select(_ => (float)random.Between(-0.3, 0.3))];
        var network = new Network(heap, weights);
        int rows = random.Next(1, 12);
        network.Reserve(rows);
        for (int at = 0; at < rows * Cues.Count; at++)
            network.Inputs[at] = (float)random.Between(-3, 3);
        network.Evaluate(rows, rows);
        for (int row = 0; row < rows; row++)
        {
            float[] values = new Span<float>(network.Inputs + row * Cues.Count, Cues.Count).ToArray();
            for (int layer = 0; layer < Network.Layers; layer++)
            {
                float[] next = new float[Network.WidthOf(layer + 1)];
                for (int at = 0; at < values.Length * next.Length; at++)
                    next[at % next.Length] += values[at / next.Length] * weights[Network.OffsetOf(layer) + at];
                values = layer + 1 == Network.Layers ? next : [.. next[..^1].Select(value => Math.Max(value, 0)), 1];
            }
            Assert.That(
                new Span<float>(network.Outputs + row * Course.Width, Course.Width).ToArray(), Is.EqualTo(values));
        }
    });

    [Test]
    public void The_smoother_follows_a_bend_at_any_and_uneven_rates() => Support.ForSeeds(40, random =>
    {
        static Double2 At(double time) => new Double2(Math.Cos(0.3 * time), Math.Sin(0.3 * time)) * 4;
        (var track, double interval, double time) = (new Track(1), Math.Pow(10, random.Between(-2.5, -0.5)), 0.0);
        for (; time < 8; time += interval * random.Between(0.2, 1.8))
            track.Add(1.7e9 + time, At(time));
        Motion motion = Estimate([track])[0];
        for (int knot = 0; knot < Motion.Knots; knot++)
        {
            Double2 truth = At(motion.Time - 1.7e9 - knot * Motion.KnotSpacing);
            Assert.That((motion.Position + motion.Past[knot] - truth).Length, Is.LessThan(0.02));
        }
        Assert.That(motion.Velocity.Length, Is.EqualTo(1.2).Within(0.03));
    });

    [TestCase(0.02, 0.1)]
    [TestCase(0.1, 0.02)]
    [TestCase(0.05, 0.4)]
    public void The_smoother_finds_the_noise_and_knows_its_own_error(double noise, double interval)
    {
        var random = new RandomStream(1, RandomPurpose.Fitting, 0);
        var tracks = new Track[300];
        foreach (ref Track track in tracks.AsSpan())
        {
            for (double time = 0; time < 4; time += interval)
                track.Add(time, new Double2(time + noise * random.Normal(), noise * random.Normal()));
        }
        Motion[] motions = Estimate(tracks);
        Assert.That(motions[0].SceneNoise, Is.EqualTo(noise).Within(5).Percent);

        // These walkers never accelerate, so the error is somewhat less than the smoother allows for.
        double squared = motions.Average(motion => motion.Position.Y * motion.Position.Y);
        Assert.That(squared / motions.Average(motion => motion.PositionVariance), Is.InRange(0.5, 1.2));
    }

    [Test]
    public void The_chance_of_contact_is_that_of_a_normal_error() => Support.ForSeeds(30, random =>
    {
        (double distance, double reach, double deviation) =
            (random.Between(0, 2), random.Between(0.1, 1), random.Between(0.05, 1));
        var errors = new RandomStream(2, RandomPurpose.Fitting, 0);
        double met = Enumerable.Range(0, 20_000)
            .Count(_ => Math.Abs(distance + deviation * errors.Normal()) < reach) / 20_000.0;
        Assert.That(
            Contact.Chance(Wide.Splat((float)distance), (float)reach, (float)deviation)[0],
            Is.EqualTo(met).Within(0.03));
    });

    /// <summary>Piles, jumps, people off the plan and odd steps, on plans full of pillars.</summary>
    [Test]
    public void No_input_gives_a_bad_number_or_crosses_a_wall() => Support.ForSeeds(Support.FuzzRounds, random =>
    {
        using var world = new World();
        world.AddFloor(Support.Rectangle(0, 0, 12, 12));
        for (int nth = 0; nth < 8; nth++)
        {
            Double2 corner = random.InSquare(0, 11);
            world.AddObstacle(Support.Rectangle(
                corner.X, corner.Y, corner.X + random.Between(0.05, 3), corner.Y + random.Between(0.05, 3)));
        }
        using var predictor = new Predictor(new PredictorOptions { Radius = random.Between(0, 0.5) });
        predictor.SetFloor(world);
        predictor.SetDestinations([.. Enumerable.Range(0, random.Next(4))
            .Select(_ => new Point(random.Between(-1, 13), random.Between(-1, 13)))]);
        (Double2 Start, Double2 Velocity)[] people =
            [.. Enumerable.Range(0, 20).Select(nth =>
                (nth < 4 ? new Double2(6, 6) : random.InSquare(-2, 14), random.InSquare(-2, 2) * (nth % 4)))];
        for (double time = -3, noise = random.Between(0, 0.3); time < 0; time += random.Between(0.001, 0.6))
        {
            predictor.Observe(time, [.. people.Select((person, id) =>
                (At: person.Start + person.Velocity * time + random.InSquare(-noise, noise) * (id % 2), id))
                .Where(_ => random.Next(4) > 0).Select(seen => new Detection((ulong)seen.id, seen.At.X, seen.At.Y))]);
        }
        predictor.Predict(random.Between(0.05, 1.5), random.Next(1, 16), random.Next(1, 30), random.Between(0, 0.5));
        (int count, int steps, int each) = (predictor.People.Length, predictor.Steps, predictor.Alternatives);
        (double[] points, double[] weights, double[] covariances) =
            (new double[count * each * steps * 2], new double[count * each], new double[count * steps * 4]);
        predictor.ReadAlternatives(points);
        predictor.ReadWeights(weights);
        predictor.ReadCovariances(covariances);
        Assert.That(points.All(double.IsFinite));
        Assert.That(weights.Chunk(each).Select(own => own.Sum()), Is.All.EqualTo(1).Within(1e-4));
        Assert.That(covariances.Chunk(4).All(c => c[0] > 0 && c[1] == c[2] && c[0] * c[3] > c[1] * c[2]));
        IReadOnlyList<(Point From, Point To)> edges = world.FloorEdges();
        foreach ((int nth, double[] path) in points.Chunk(2 * steps).Index())
        {
            var from = new Double2(predictor.People[nth / each].X, predictor.People[nth / each].Y);
            foreach (Double2 to in path.Chunk(2).Select(pair => new Double2(pair[0], pair[1])))
            {
                if (edges.Any(edge => Separates(edge.From.Planar, edge.To.Planar, from, to)
                    && Separates(from, to, edge.From.Planar, edge.To.Planar)))
                    Assert.Fail($"{predictor.People[nth / each]} crosses a wall from {from} to {to}");
                from = to;
            }
        }
    });

    private static bool Separates(Double2 a, Double2 b, Double2 one, Double2 other) =>
        (b - a).Cross(one - a) * (b - a).Cross(other - a) < 0;

    private static Motion[] Estimate(Track[] tracks)
    {
        var motions = new Motion[tracks.Length];
        Smoother.Estimate(tracks, 0, motions);
        return motions;
    }
}
