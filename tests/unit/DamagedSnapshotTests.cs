using CrowdCore.Snapshots;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class DamagedSnapshotTests
{
    private static readonly Dictionary<string, Action<Forgery>> Impossible = new()
    {
        ["upgrade CrowdCore"] = forged => forged.Int(SnapshotSeal.Find(forged.Bytes) + 12) = 1000,
        ["position[1] is NaN"] = forged => forged.Column<float>("position")[3] = float.NaN,
        ["radius[0] is -1"] = forged => forged.Column<float>("radius")[0] = -1,
        ["max_neighbors[2] is 65"] = forged => forged.Column<int>("max_neighbors")[2] = 65,
        ["triangle[0] is 70000"] = forged => forged.Column<int>("triangle")[0] = 70000,
        ["does not hold that agent"] = forged => forged.Column<float>("position")[0] = 500,
        ["does not lie on the mesh"] = forged => forged.Column<int>("corner").Fill(int.MinValue),
        ["agent handles"] = forged => forged.Column<ulong>("handle")[0] = forged.Column<ulong>("handle")[1],
        ["cannot be one of"] = forged => forged.Column<ulong>("handle")[0] += 1 << 20,
        ["source_spawned is"] = forged => forged.Column<ulong>("source_spawned")[0] = 999,
        ["a value for each"] = forged => forged.LengthOf(forged.Root.Columns(0)!.Value.GetUlongsBytes())--,
        ["leads outside"] = forged => forged.LengthOf(forged.Root.Columns(0)!.Value.GetUlongsBytes()) = int.MaxValue,
        ["lacks handles or positions"] = forged => forged.Without("position"),
        ["time_step is 0"] = forged => forged.Replace(BitConverter.DoubleToUInt64Bits(0.1), 0),
    };

    [TestCaseSource(nameof(Causes))]
    public void A_valid_checksum_does_not_excuse(string cause)
    {
        using World world = Crossing();
        var forged = new Forgery(world.Save());
        Impossible[cause](forged);
        world.Step();
        Assert.That(RefusalOf(forged.Sealed(), world), Does.Contain(cause));
    }

    [Test]
    public void Every_cut_and_every_flipped_bit_is_refused()
    {
        using World world = Crossing();
        byte[] snapshot = world.Save();
        world.Step();
        for (int at = 8; at < snapshot.Length; at++)
        {
            Assert.That(RefusalOf(snapshot[..at], world), Does.Contain("cut short"));
            snapshot[at] ^= (byte)(1 << at % 8);
            Assert.That(RefusalOf(snapshot, world), Does.Match("damaged|cut short"));
            snapshot[at] ^= (byte)(1 << at % 8);
        }
    }

    [TestCase("", "empty")]
    [TestCase("POLYGON ((0 0, 1 0, 1 1, 0 0))", "not a CrowdCore snapshot")]
    [TestCase("CCRC and so on", "a recording")]
    public void A_foreign_file_is_named_as_one(string text, string cause)
    {
        using World world = Crossing();
        Assert.That(RefusalOf(System.Text.Encoding.UTF8.GetBytes(text), world), Does.Contain(cause));
    }

    [Test]
    public void A_fuzzed_snapshot_is_refused_or_gives_a_world_that_works()
    {
        (int refused, int accepted) = (0, 0);
        ForSeeds(FuzzRounds, random =>
        {
            using World world = Mischief.Busy(random);
            byte[] snapshot = world.Save();
            for (int attempt = 0; attempt < 200; attempt++)
            {
                var forged = new Forgery(snapshot);
                if (attempt % 4 == 0)
                    forged.EditTerrain(terrain => Mutate(terrain, random));
                else
                    Mutate(forged.Bytes, random);
                ulong before = world.StateHash();
                try
                {
                    world.Restore(forged.Sealed());
                }
                catch (CrowdCoreException)
                {
                    Assert.That(world.StateHash(), Is.EqualTo(before));
                    refused++;
                    continue;
                }
                world.Step(3);
                world.Restore(world.Save());
                accepted++;
            }
        });
        TestContext.Out.WriteLine($"{refused} refused, {accepted} accepted");
        Assert.That(new[] { refused, accepted }, Has.All.GreaterThan(500));
    }

    private static string[] Causes() => [.. Impossible.Keys];

    private static World Crossing()
    {
        World world = Scenario.Load(Path.Combine(Root, "samples/scenarios/crossing.json")).CreateWorld();
        world.Step(15);
        return world;
    }

    private static string RefusalOf(byte[] snapshot, World world)
    {
        ulong before = world.StateHash();
        CrowdCoreException refusal = Refusal(() => world.Restore(snapshot));
        Assert.That((refusal.Code, world.StateHash()), Is.EqualTo((Status.BadFormat, before)));
        return refusal.Message;
    }
}
