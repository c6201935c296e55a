using CrowdCore.Numerics;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class PopulationTests
{
    [Test]
    public void Handles_follow_their_agents_through_spawns_removals_and_steps() => ForSeeds(20, random =>
    {
        using var world = new World();
        (var alive, var gone) = (new Dictionary<AgentId, ulong>(), new List<AgentId>());
        for (int round = 0; round < 40; round++)
        {
            ulong[] tags = [.. Enumerable.Range(0, random.Next(30)).Select(_ => (ulong)random.NextInt64())];
            AgentId[] added = world.Spawn(
                tags.Length, Each(Field.Position, tags.Select(_ => random.InSquare(0, 30))),
                    FieldValues.Each(Field.UserData, tags));
            foreach ((AgentId agent, ulong tag) in added.Zip(tags))
                alive.Add(agent, tag);
            AgentId[] leaving = [.. alive.Keys.Where(_ => random.Next(5) == 0)];
            world.Remove(leaving);
            gone.AddRange(leaving.Where(alive.Remove));
            world.Step(random.Next(4));

            ulong[] read = new ulong[alive.Count];
            world.Read([.. alive.Keys], Field.UserData, read);
            Assert.That(read, Is.EqualTo(alive.Values));
            Assert.That(gone.Where(world.Contains), Is.Empty);
        }
    });

    [Test]
    public void A_source_keeps_its_rate_and_draws_its_fields()
    {
        using var world = new World();
        world.AddSource(new SourceOptions(Rectangle(0, 0, 200, 200))
        {
            Rate = 100,
            Count = 2000,
            Start = 1,
            Fields = [new FieldDraw(Field.Speed, Distribution.Normal, 1.3, 0.2, 0.5, 2.1)],
        });
        world.Step(111);
        Assert.That((world.AgentCount, world.PendingAgents), Is.EqualTo((1001, 999)));
        world.Step(200);
        double[] speeds = new double[world.AgentCount];
        world.Read(world.Agents, Field.Speed, speeds);
        Assert.That(speeds, Has.Length.EqualTo(2000).And.All.InRange(0.5, 2.1));
        Assert.That(speeds.Average(), Is.EqualTo(1.3).Within(0.015));
        Assert.That(Math.Sqrt(speeds.Average(speed => (speed - 1.3) * (speed - 1.3))), Is.EqualTo(0.2).Within(0.015));
    }

    [Test]
    public void A_blocked_source_waits_for_room()
    {
        using var world = new World();
        AgentId blocker = world.SpawnAt(0.5, 0.5, FieldValues.All(Field.Radius, 2));
        world.AddSource(new SourceOptions(Rectangle(0, 0, 1, 1)) { Count = 1 });
        world.Step(20);
        Assert.That(world.PendingAgents, Is.EqualTo(1));
        world.Remove([blocker]);
        world.Step();
        Assert.That(world.Events.ToArray().Single().Kind, Is.EqualTo(EventKind.Spawned));
    }

    [Test]
    public void Writing_a_preferred_velocity_takes_the_steering_back()
    {
        using var world = new World();
        AgentId agent = world.SpawnAt(0, 0, FieldValues.All(Field.Goal, 10, 0));
        world.Step(10);
        world.Write([agent], FieldValues.All(Field.PreferredVelocity, 0, 1));
        world.Step(10);
        Assert.That((world.Pairs([agent])[0] - new Double2(1.38, 1)).Length, Is.LessThan(1e-4));
        Assert.That(world.States([agent])[0], Is.EqualTo(TravelState.HostSteered));
    }

    [Test]
    public void Navigation_takes_no_memory_until_somebody_has_a_goal()
    {
        using var world = new World();
        AgentId[] agents = world.Spawn(10_000, Each(Field.Position, world.Scatter(10_000, Rectangle(0, 0, 100, 100))));
        world.Write([], FieldValues.All(Field.Goal, 1, 1), FieldValues.All(Field.ArrivalDistance, 1));
        world.Step();
        long plain = world.MemoryBytes;
        Assert.That(plain / 10_000, Is.LessThanOrEqualTo(512));
        world.Write(agents, FieldValues.All(Field.Goal, 1, 1));
        Assert.That(world.MemoryBytes, Is.GreaterThan(plain + 50 * 10_000));
    }

    [Test]
    public void The_hash_sees_every_writable_field()
    {
        using var world = new World();
        AgentId agent = world.SpawnAt(0, 0, FieldValues.All(Field.Goal, 10, 0));
        var hashes = new List<ulong> { world.StateHash() };
        foreach (FieldInfo info in FieldInfo.All.Where(
            info => info is { IsWritable: true, Type: DataType.F64, Field: not Field.GoalElevation }))
        {
            world.Write([agent],
                FieldValues.All(info.Field, [.. Enumerable.Repeat(Math.Max(info.Min, 0) + 0.77, info.Components)]));
            hashes.Add(world.StateHash());
        }
        Assert.That(hashes, Is.Unique);
    }

    [Test]
    public void Our_logarithm_is_the_platforms_to_rounding() => ForSeeds(2000, random =>
    {
        double x = Math.Exp(random.Between(-700, 700) * Math.Pow(random.NextDouble(), 6));
        Assert.That(ReproducibleMath.Log(x), Is.EqualTo(Math.Log(x)).Within(4).Ulps);
    });
}
