using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Spatial;

/// <summary>
/// Finds the bodies that the host moves, by the gap to their rims. Among the nearest centres, a vehicle would be
/// crowded out by the people round it.
/// </summary>
internal static unsafe class KinematicSearch
{
    public const int Capacity = 3;

    /// <summary>
    /// Fills <paramref name="found"/> with each lane's nearest, and returns how many vectors are in use.
    /// </summary>
    public static int Find(BodyColumns bodies, StripIndex index, int* ranks, int* rows, Vector<int>* found)
    {
        Vector<float> x = Wide.Gather(index.X.Data, ranks), y = Wide.Gather(index.Y.Data, ranks);
        Vector<float> elevation = Wide.Gather(index.Elevation.Data, ranks);
        Vector<float> range = Wide.Gather(bodies.NeighborDistance.Data, rows);
        Vector<int> avoids = Wide.Gather(index.Avoids.Data, ranks);
        Vector<float>* gaps = stackalloc Vector<float>[Capacity];
        for (int nth = 0; nth < Capacity; nth++)
            (gaps[nth], found[nth]) = (range, new Vector<int>(NeighborSearch.NoNeighbor));

        int used = 0;
        foreach (int body in index.Kinematic.Span)
        {
            var offset =
                new Wide2(new Vector<float>(index.X.Data[body]) - x, new Vector<float>(index.Y.Data[body]) - y);
            Vector<float> gap =
                Vector.SquareRoot(Wide2.Dot(offset, offset)) - new Vector<float>(index.Radius.Data[body]);
            Vector<int> counts = Vector.LessThan(gap, gaps[Capacity - 1])
                & Vector.GreaterThan(avoids & new Vector<int>(bodies.Control.Layers[index.Row[body]]), default)
                & Vector.LessThan(Vector.Abs(new Vector<float>(index.Elevation.Data[body]) - elevation),
                    new Vector<float>(Limits.BodyHeight));
            if (!Wide.Any(counts))
                continue;
            used = Math.Min(used + 1, Capacity);
            var rank = new Vector<int>(body);
            for (int nth = 0; nth < Capacity; nth++)
            {
                Vector<int> swaps = counts & Vector.LessThan(gap, gaps[nth]);
                (gaps[nth], gap) =
                    (Vector.ConditionalSelect(swaps, gap, gaps[nth]), Vector.ConditionalSelect(swaps, gaps[nth], gap));
                (found[nth], rank) = (Vector.ConditionalSelect(swaps, rank, found[nth]),
                    Vector.ConditionalSelect(swaps, found[nth], rank));
            }
        }
        return used;
    }
}
