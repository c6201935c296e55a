using CrowdCore.Snapshots;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public sealed class RecordingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Recording => _folder.File("run.ccrec");

    public void Dispose() => _folder.Dispose();

    [Test]
    public void A_replay_passes_through_every_state_of_the_run_in_any_order() => ForSeeds(30, random =>
    {
        (long Position, ulong Hash)[] states = [.. Record(random, rounds: 25)];
        using var replay = new Replay(Recording);
        Assert.That((replay.Length, replay.IsCutShort), Is.EqualTo((states[^1].Position, false)));
        replay.Advance(long.MaxValue);
        Assert.That(replay.World.StateHash(), Is.EqualTo(states[^1].Hash));
        random.Shuffle(states);
        foreach ((long position, ulong hash) in states)
        {
            replay.Seek(position);
            Assert.That(replay.World.StateHash(), Is.EqualTo(hash));
        }
        Assert.That(replay.Divergence, Is.Null);
    });

    [Test]
    public void A_difference_is_reported_by_step_and_column_and_the_next_key_frame_mends_it()
    {
        using var world = new World();
        AgentId agent = world.SpawnAt(0, 0, FieldValues.All(Field.Goal, 50, 0));
        world.Step(5);
        world.StartRecording(Recording, new RecordingOptions { KeyFrameInterval = 20 });
        world.Step(30);

        using var replay = new Replay(Recording);
        replay.Advance(12);
        replay.World.Write([agent], FieldValues.All(Field.TimeHorizon, 3));
        replay.Advance(99);
        Assert.That((replay.Divergence!.Position, replay.Divergence.Step), Is.EqualTo((13, 18)));
        Assert.That(replay.Divergence.Columns, Is.EqualTo(new[] { "time_horizon" }));
        Assert.That(replay.World.StateHash(), Is.EqualTo(world.StateHash()));
    }

    [Test]
    public void A_recording_cut_anywhere_plays_up_to_its_last_whole_record([Values] bool zeroFilled)
    {
        var states = Record(new Random(1), rounds: 6).ToList();
        byte[] whole = File.ReadAllBytes(Recording);
        var lengths = new List<long>();
        for (int size = 24 + BitConverter.ToInt32(whole, 8); size < whole.Length - 4; size += 97)
        {
            File.WriteAllBytes(Recording, [.. whole[..size], .. new byte[zeroFilled ? 4096 : 0]]);
            using var replay = new Replay(Recording);
            replay.Advance(long.MaxValue);
            Assert.That((replay.IsCutShort, replay.Divergence), Is.EqualTo((true, (Divergence?)null)));
            lengths.Add(replay.Position);
        }
        Assert.That(lengths, Is.Ordered.And.Contains(0).And.Some.GreaterThanOrEqualTo(states[^1].Position - 1));
    }

    [Test]
    public void A_flipped_bit_is_refused_wherever_it_is()
    {
        _ = Record(new Random(2), rounds: 4).ToList();
        byte[] bytes = File.ReadAllBytes(Recording);

        // In the closing record, which ends in zeros, it cannot be told from a power cut.
        for (int at = 0; at < bytes.Length - 48; at += at < 40 ? 1 : 61)
        {
            bytes[at] ^= 4;
            File.WriteAllBytes(Recording, bytes);
            Assert.That(
                Refusal(() => _ = new Replay(Recording)).Message, Does.Match("checksum|not a CrowdCore|version"));
            bytes[at] ^= 4;
        }
    }

    [Test]
    public void Fuzzed_records_with_valid_checksums_are_refused_or_played()
    {
        (int refused, int played) = (0, 0);
        ForSeeds(FuzzRounds / 2, random =>
        {
            _ = Record(random, rounds: 6).ToList();
            byte[] whole = File.ReadAllBytes(Recording);
            for (int attempt = 0; attempt < 20; attempt++)
            {
                File.WriteAllBytes(Recording, Fuzzed([.. whole], random));
                try
                {
                    using var replay = new Replay(Recording);
                    replay.Advance(long.MaxValue);
                    played++;
                }
                catch (CrowdCoreException refusal) when (refusal.Code == Status.BadFormat)
                {
                    refused++;
                }
            }
        });
        Assert.That(new[] { refused, played }, Has.All.GreaterThan(20));
    }

    [Test]
    public void A_failed_save_leaves_the_old_file_and_no_other()
    {
        File.WriteAllText(Recording, "old");
        Action<Stream> diskFills = file =>
        {
            file.Write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        };
        Assert.That(Refusal(() => Files.AtomicFile.Write(Recording, diskFills)).Message, Does.Contain("No space"));
        Assert.That(Directory.GetFiles(_folder.File("")).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    private static byte[] Fuzzed(byte[] recording, Random random)
    {
        using var fuzzed = new MemoryStream();
        RecordFile.WriteStart(fuzzed);
        for (int at = RecordFile.FirstRecord, size; at < recording.Length; at += 16 + size)
        {
            var record = new ArraySegment<byte>(recording, at + 16, size = BitConverter.ToInt32(recording, at));
            if (random.Next(10) == 0)
                Mutate(record, random);
            RecordFile.Write(fuzzed, record);
        }
        return fuzzed.ToArray();
    }

    /// <summary>
    /// Records mischief and rollbacks, and yields the state just before some of the steps, and at the end.
    /// </summary>
    private IEnumerable<(long Position, ulong Hash)> Record(Random random, int rounds)
    {
        using World world = Mischief.Busy(random);
        var mischief = new Mischief(world, random);
        world.StartRecording(Recording, new RecordingOptions { KeyFrameInterval = 17 });
        for (long round = 0, position = 0; round < rounds; round++)
        {
            (byte[] snapshot, long before) = (world.Save(), world.StepCount);
            mischief.Act(3);
            position += world.StepCount - before;
            if (random.Next(4) == 0)
                world.Restore(snapshot);
            yield return (position++, world.StateHash());
            world.Step(round < rounds - 1 ? 1 : 0);
        }
    }
}
