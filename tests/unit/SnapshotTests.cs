using System.Diagnostics;
using System.Security.Cryptography;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class SnapshotTests
{
    [Test]
    public void A_loaded_world_and_one_restored_in_place_carry_on_as_the_original_does() => ForSeeds(60, random =>
    {
        using World original = Mischief.Busy(random), overwritten = Mischief.Busy(random);
        byte[] snapshot = original.Save();
        using World loaded = World.Load(snapshot);
        overwritten.Restore(snapshot);
        Assert.That(new[] { loaded.Save(), overwritten.Save() }, Has.All.EqualTo(snapshot));

        int seed = random.Next();
        World[] worlds = [original, loaded, overwritten];
        foreach (World world in worlds)
            new Mischief(world, new Random(seed)).Act(30);
        Assert.That(worlds.Select(world => world.StateHash()), Has.All.EqualTo(original.StateHash()));
    });

    [Test]
    public void A_rollback_undoes_everything_but_geometry()
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 10));
        AgentId early = world.SpawnAt(1, 1, FieldValues.All(Field.PreferredVelocity, 1, 0));
        (byte[] light, ulong hash) = (world.Save(SnapshotKind.Light), world.StateHash());
        ExitId exit = world.AddExit(Rectangle(9, 0, 10, 10));
        world.AddSource(new SourceOptions(Rectangle(0, 5, 2, 7)) { Exit = exit });
        world.Remove([early]);
        AgentId late = world.SpawnAt(2, 2, FieldValues.All(exit));
        world.Step(20);

        world.Restore(light);
        Assert.That(world.StateHash(), Is.EqualTo(hash));
        Assert.That((world.Contains(early), world.Contains(late), world.Events.Length), Is.EqualTo((true, false, 0)));

        world.AddObstacle(Rectangle(5, 5, 6, 6));
        hash = world.StateHash();
        Assert.That(Refusal(() => world.Restore(light)).Message, Does.Contain("other geometry"));
        Assert.That(world.StateHash(), Is.EqualTo(hash));
    }

    [Test]
    public void A_light_snapshot_is_refused_over_the_same_shape_elsewhere()
    {
        using World here = new(), there = new();
        here.AddFloor(Rectangle(0, 0, 10, 10));
        there.AddFloor(Rectangle(1024, 0, 1034, 10));
        Assert.That(
            Refusal(() => there.Restore(here.Save(SnapshotKind.Light))).Message, Does.Contain("other geometry"));
    }

    [Test]
    public void A_column_that_an_older_snapshot_lacks_takes_its_default()
    {
        using var world = new World();
        AgentId agent = world.SpawnAt(1, 1, FieldValues.All(Field.Speed, 2), FieldValues.All(Field.Radius, 0.25));
        world.Restore(new Forgery(world.Save()).Without("speed").Sealed());
        double[] speed = [0], radius = [0];
        world.Read([agent], Field.Speed, speed);
        world.Read([agent], Field.Radius, radius);
        Assert.That(new[] { speed[0], radius[0] }, Is.EqualTo(new[] { 1.38, 0.25 }).Within(1e-6));
    }

    [Test]
    public void Routes_saved_on_another_releases_mesh_are_planned_again([Values] bool lacksRoutes)
    {
        using var world = new World();
        world.AddFloor(Rectangle(0, 0, 10, 10));
        world.AddWall(Outline.FromLines([5, 0, 5, 8]));
        AgentId agent = world.SpawnAt(1, 1, FieldValues.All(Field.Goal, 9, 1));
        world.Step(10);
        var older = new Forgery(world.Save());
        older.Column<int>("triangle")[0] = 999;
        using World loaded = World.Load(
            (lacksRoutes ? older.Without("corridor") : older.Replace(world.Engine.Terrain.Mesh!.Digest, 1)).Sealed());
        Assert.That(loaded.RunUntil(20, () => loaded.States([agent])[0] == TravelState.Arrived), Is.InRange(10, 14));
    }

    [TestCase("snapshot", "Snapshot")]
    [TestCase("recording", "Record")]
    public void The_generated_code_is_that_of_the_schema(string schema, string code) => Assert.That(
        File.ReadLines(Path.Combine(Root, $"src/CrowdCore/Snapshots/Format/{code}.g.cs")).Last(),
        Does.EndWith(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(Root, $"schemas/{schema}.fbs"))))),
        "run tools/generate_formats.py");

    [TestCaseSource(nameof(Scenarios))]
    public void The_JIT_gives_the_hash_of_the_native_engine(string name)
    {
        string scenario = Path.Combine(Root, "samples/scenarios", name);
        using var native = Process.Start(
            new ProcessStartInfo(
                Needed("build/bin/hash_driver"), [scenario, "150"])
            { RedirectStandardOutput = true })!;
        using World world = Scenario.Load(scenario).CreateWorld();
        world.Step(150);
        Assert.That(native.StandardOutput.ReadToEnd(), Does.EndWith($" {world.StateHash():x16}\n"));
    }

    private static IEnumerable<string?> Scenarios() =>
        Directory.GetFiles(Path.Combine(Root, "samples/scenarios"), "*.json").Select(Path.GetFileName);
}
