using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class OutOfMemoryTests
{
    [Test]
    public void A_world_stays_usable_wherever_native_memory_runs_out() => ForSeeds(FuzzRounds / 4, random =>
    {
        using World world = Levels.Cluttered(random, new WorldOptions());
        var host = new Mischief(world, random);
        Storage.NativeHeap heap = world.Engine.Heap;
        int failures = 0;
        for (int call = 0; call < 150; call++)
        {
            heap.MostAllocations = heap.Allocations + random.Next(2) * random.Next(12);
            try
            {
                host.Act(1);
            }
            catch (OutOfMemoryException)
            {
                failures++;
                heap.MostAllocations = long.MaxValue;
                world.Step();

                // Loading checks everything that a step relies on.
                using World copy = World.Load(world.Save());
                world.Step(2);
                copy.Step(2);
                Assert.That(copy.StateHash(), Is.EqualTo(world.StateHash()));
            }
        }
        Assert.That(failures, Is.GreaterThan(3));
    });
}
