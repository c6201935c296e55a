using CrowdCore.Numerics;

namespace CrowdCore.Prediction;

/// <summary>Chooses fewer alternatives than were simulated, so that they stand for all as well as they can.</summary>
internal static class Shortlist
{
    /// <summary>
    /// Adds, one at a time, the path that most shortens the expected distance to the nearest chosen one. Each then
    /// takes the weights of those that are nearest it. They are listed in the order of choice.
    /// </summary>
    public static void Choose(
        PathSet paths, int person, ReadOnlySpan<float> weights, Span<int> chosen, Span<float> shares)
    {
        const int Count = Course.Paths;
        Span<float> distances = stackalloc float[Count * Count], nearest = stackalloc float[Count];
        Span<int> owners = stackalloc int[Count];
        int last = paths.Timeline.LastNode, middle = (last + 1) / 2;
        for (int a = 1; a < Count; a++)
        {
            for (int b = 1; b < a; b++)
                distances[a * Count + b] = distances[b * Count + a] = (float)(
                    ((Double2)paths[person, a, last] - paths[person, b, last]).Length
                    + ((Double2)paths[person, a, middle] - paths[person, b, middle]).Length);
        }
        nearest.Fill(float.MaxValue);
        for (int nth = 0; nth < chosen.Length; nth++)
        {
            double least = double.MaxValue;
            for (int candidate = 1; candidate < Count; candidate++)
            {
                double expected = 0;
                for (int path = 1; path < Count; path++)
                    expected += weights[path] * Math.Min(nearest[path], distances[candidate * Count + path]);
                if (expected < least && !chosen[..nth].Contains(candidate))
                    (least, chosen[nth]) = (expected, candidate);
            }
            for (int path = 1; path < Count; path++)
            {
                if (distances[chosen[nth] * Count + path] < nearest[path] || path == chosen[nth])
                    (nearest[path], owners[path]) = (distances[chosen[nth] * Count + path], nth);
            }
        }
        shares.Clear();
        for (int path = 1; path < Count; path++)
            shares[owners[path]] += weights[path];
    }
}
