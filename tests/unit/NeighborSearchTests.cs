using CrowdCore.Numerics;
using CrowdCore.Spatial;
using static CrowdCore.Tests.Support;

namespace CrowdCore.Tests;

public class NeighborSearchTests
{
    [TestCase(300, 8.0, 10, Description = "dense")]
    [TestCase(300, 300.0, 10, Description = "sparse")]
    [TestCase(300, 30000.0, 4, Description = "across the whole world")]
    [TestCase(300, 15.0, 64, Description = "long lists")]
    [TestCase(1500, 0.5, 10, Description = "a pile")]
    public void Neighbours_are_those_that_comparing_all_pairs_gives(int most, double side, int longest) =>
        ForSeeds(12, random =>
        {
            int count = random.Next(1, most);
            bool onGrid = random.Next(2) == 0, stacked = random.Next(3) == 0;
            T[] Draw<T>(Func<T> one) => [.. Enumerable.Range(0, count).Select(_ => one())];
            Double2 Snap(Double2 at) => onGrid ? new Double2(Math.Round(at.X), Math.Round(at.Y)) : at;
            using var world = new World();
            world.SpawnAt(0, 0);
            world.Spawn(
                count,
                Each(Field.Position, Draw(() => Snap(random.InSquare(-side, side)))),
                FieldValues.Each(Field.Elevation, Draw(() => stacked ? random.Next(3) : 0.0)),
                FieldValues.Each(Field.MaxNeighbors, Draw(() => random.Next(longest + 1))),
                FieldValues.Each(Field.NeighborDistance, Draw(() => random.Between(0, Math.Min(side, 1000)))));

            // The second search starts from the hints that the first left.
            RequireAllPairsAgree(world);
            RequireAllPairsAgree(world);
        });

    private static void RequireAllPairsAgree(World world)
    {
        var bodies = world.Engine.Bodies;
        var index = new StripIndex(world.Engine.Heap, bodies, world.Engine.Scheduler);
        var search = new NeighborSearch(world.Engine.Heap, bodies, index);
        index.Sort();
        index.Capture(0, index.Count);
        for (int start = 0; start < index.Count; start += NeighborSearch.ChunkSize)
        {
            int end = Math.Min(start + NeighborSearch.ChunkSize, index.Count), longest = search.Find(start, end);
            for (int rank = start; rank < end; rank++)
            {
                int row = index.Row[rank];
                float Squared(int other)
                {
                    Float2 a = bodies.Position[row], b = bodies.Position[index.Row[other]];
                    return (b.X - a.X) * (b.X - a.X) + (b.Y - a.Y) * (b.Y - a.Y);
                }

                int[] expected = [.. Enumerable.Range(0, index.Count)
                    .Where(other => other != rank
                    && Squared(other) < bodies.NeighborDistance[row] * bodies.NeighborDistance[row])
                    .Where(other => Math.Abs(bodies.Elevation[index.Row[other]] - bodies.Elevation[row]) < 1.5)
                    .OrderBy(other => BitConverter.SingleToInt32Bits(Squared(other)) >> 10)
                    .Take(bodies.MaxNeighbors[row])];
                int[] found = [.. Enumerable.Range(0, longest).Select(nth => search.Neighbors(nth, rank - start)[0])
                    .Where(other => other != NeighborSearch.NoNeighbor)];
                Assert.That(found, Is.EqualTo(expected));
            }
        }
    }
}
