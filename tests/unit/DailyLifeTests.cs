using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

/// <summary>What must hold of actions, objects and situations, whatever a host does.</summary>
public class DailyLifeTests
{
    [Test]
    public void Every_start_has_its_end_and_no_slot_is_held_twice()
    {
        var seen = new HashSet<ActionOutcome>();
        ForSeeds(FuzzRounds / 3, random =>
        {
            using World world = Mischief.Bustling(random);
            (var host, var open) = (new Mischief(world, random), new Dictionary<(AgentId, EventKind, ulong), int>());
            for (int step = 0; step < 600; step++)
            {
                world.Step();
                RequireSlotsHeldOnce(world);
                if (random.Next(5) == 0)
                    host.Meddle();
                foreach (WorldEvent happened in world.Events)
                    Pair(happened, open, seen);
            }
        });
        Assert.That(seen, Has.Count.GreaterThanOrEqualTo(9));
    }

    [Test]
    public void A_copy_or_a_rollback_in_mid_action_runs_on_the_same([Values] bool isAnimated) =>
        ForSeeds(FuzzRounds / 3, random =>
        {
            using World world = isAnimated ? Mischief.Animated(random) : Mischief.Bustling(random);
            var host = new Mischief(world, random);
            Action meddle = isAnimated ? host.Direct : host.Meddle;
            for (int round = 0; round < 25; round++)
            {
                meddle();
                byte[] snapshot = world.Save();
                using World copy = World.Load(snapshot, new WorldOptions { Workers = 2 });
                world.Step(12);
                copy.Step(12);
                Assert.That(copy.StateHash(), Is.EqualTo(world.StateHash()));
                Assert.That(PosesOf(copy), Is.EqualTo(PosesOf(world)));
                meddle();
                world.Step(3);
                world.Restore(snapshot);
                world.Step(12);
                Assert.That(world.StateHash(), Is.EqualTo(copy.StateHash()));
            }
        });

    [Test]
    public void Any_bits_in_its_state_are_refused_or_give_a_world_that_works([Values] bool isAnimated)
    {
        int accepted = 0;
        ForSeeds(FuzzRounds / 3, random =>
        {
            using World world = isAnimated ? Mischief.Animated(random) : Mischief.Bustling(random);
            world.Step(random.Next(20, 150));
            for (int call = 0; isAnimated && call < 30; call++, world.Step())
                new Mischief(world, random).Direct();
            byte[] snapshot = world.Save();
            AgentTable table = world.Engine.Table;
            StatePart[] parts =
            [
                .. table.Columns.Where(column => column.IsState && (isAnimated
                    ? column.Layer >= Layer.Gait || column.Name == "driven"
                    : column.Layer is Layer.Behavior or > Layer.Mind)),
                .. table.Lists.Where(list => isAnimated
                    ? list.Name is "planned_pieces" or "motion_constraints" or "motion_search" or "motion_pairs"
                    : list.Name is "objects" or "situations" or "appointments" or "day_clock"),
            ];
            for (int attempt = 0; attempt < 150; attempt++)
            {
                world.Restore(snapshot);
                StatePart part = parts[random.Next(parts.Length)];
                Span<byte> bytes = part is Column column ? column.Rows(table.Count) : ((StateList)part).Bytes;
                for (int flips = 0; flips < 20 && !bytes.IsEmpty; flips += random.Next(1, 20))
                    bytes[random.Next(bytes.Length) & ~(3 * random.Next(2))] = (byte)random.Next(2 << random.Next(8));
                try
                {
                    world.Restore(world.Save());
                }
                catch (CrowdCoreException)
                {
                    continue;
                }
                Array.ForEach(world.Agents.ToArray(), agent => world.Explain(agent));
                PosesOf(world);
                world.Step(8);
                PosesOf(world);
                world.Restore(world.Save());
                accepted++;
            }
        });
        Assert.That(accepted, Is.GreaterThan(15 * FuzzRounds));
    }

    [Test]
    public void The_index_of_boxes_finds_what_a_scan_does() => ForSeeds(30, random =>
    {
        using var heap = new NativeHeap();
        var index = new BoxIndex(heap);
        Box[] boxes =
            [.. Enumerable.Range(0, random.Next(300)).Select(_ => Box.Around(random.InSquare(0, 50), random.Next(3)))];
        for (int item = 0; item < boxes.Length; item++)
            index.Add(item % 3, item, boxes[item]);
        index.Build(3);
        for (int group = 0; group < 4; group++)
        {
            var search = new Within(random.InSquare(0, 50), random.Between(0, 20), []);
            index.Search(group, ref search);
            Assert.That(search.Found, Is.EquivalentTo(Enumerable.Range(0, boxes.Length)
                .Where(item => item % 3 == group && boxes[item].DistanceTo(search.Point) <= search.Limit)));
        }
    });

    private static void Pair(
        WorldEvent happened, Dictionary<(AgentId, EventKind, ulong), int> open, HashSet<ActionOutcome> seen)
    {
        if (happened.Kind is EventKind.ActionEnded or EventKind.TaskEnded)
            seen.Add((ActionOutcome)(happened.Subject >> 32));
        (EventKind kind, ulong subject, int change) = happened.Kind switch
        {
            EventKind.ActionStarted or EventKind.SituationEntered => (happened.Kind, happened.Subject, 1),
            EventKind.ActionEnded => (EventKind.ActionStarted, (uint)happened.Subject, -1),
            EventKind.SituationLeft => (EventKind.SituationEntered, happened.Subject, -1),
            _ => default,
        };
        int count = open[(happened.Agent, kind, subject)] =
            open.GetValueOrDefault((happened.Agent, kind, subject)) + change;
        if (count is < 0 or > 1)
            Assert.Fail($"unpaired: {happened}");
    }

    private static void RequireSlotsHeldOnce(World world)
    {
        (ulong[] things, int[] slots) = (new ulong[world.AgentCount], new int[world.AgentCount]);
        (int[] tasks, int[] states) = (new int[world.AgentCount], new int[world.AgentCount]);
        world.Read(world.Agents, Field.HeldObject, things);
        world.Read(world.Agents, Field.Slot, slots);
        world.Read(world.Agents, Field.Task, tasks);
        world.Read(world.Agents, Field.State, states);
        (ulong, int)[] held = [.. things.Zip(slots).Where(pair => pair.Second > 0)];
        if (held.Distinct().Count() != held.Length)
            Assert.Fail($"a slot is held twice in step {world.StepCount}");
        for (int nth = 0; nth < things.Length; nth++)
        {
            if (things[nth] != 0 && states[nth] == 0 && world.TasksOf(world.Agents[nth]).Count == 0)
                Assert.Fail($"an object is held for nothing in step {world.StepCount}");
        }
    }

    private readonly record struct Within(Double2 Point, double Limit, List<int> Found) : IBoxSearch
    {
        public double LeastIn(in Box box) => box.DistanceTo(Point);

        public void Visit(int item) => Found.Add(item);
    }

    private static JointTransform[] PosesOf(World world)
    {
        AgentId[] animated = Array.FindAll(world.Agents.ToArray(), agent => world.JointsOf(agent).Count > 0);
        var poses = new JointTransform[26 * animated.Length];
        world.ReadPoses(animated, 0.5, PoseSpace.Agent, poses, 26);
        return poses;
    }
}
