using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>
/// Finds the poses that clips come back to, and cuts them there. Each in turn is the one that brings the most frames
/// between two cuts, so there are few nodes with many edges.
/// </summary>
internal sealed class SharedPoses(Take[] takes, float tolerance)
{
    /// <summary>The shortest edge, and the least that a new node must bring; frames.</summary>
    private const int Shortest = 10;
    private const int MostCandidates = 1000, MostFound = 24;

    public void Cut(List<Hub> hubs)
    {
        foreach (Hub named in hubs)
            Mark(named, Matches(named.Features));
        int stride = takes.Sum(take => take.Features.Length) / MostCandidates + 1;
        var candidates = (
            from take in takes
            from frame in Enumerable.Range(0, take.Features.Length)
            where frame % stride == 0
            select (Take: take, Frame: frame, Matches: Matches(take.Features[frame]))).ToList();
        candidates.RemoveAll(candidate => candidate.Matches.Count < 2);
        for (int found = 1; found <= MostFound && candidates.Count > 0; found++)
        {
            (Take take, int frame, List<(Take, int)> matches) = candidates.MaxBy(candidate => Gain(candidate.Matches));
            if (Gain(matches) < Shortest)
                return;
            int number =
                Enumerable.Range(1, hubs.Count + 1).First(nth => hubs.All(hub => hub.Node.Name != $"pose {nth}"));
            hubs.Add(take.HubAt(frame, $"pose {number}"));
            Mark(hubs[^1], matches);
        }
    }

    private static bool IsFree(Take take, int frame) => take.Cuts.Keys.All(cut => Math.Abs(cut - frame) >= Shortest);

    private static void Mark(Hub hub, List<(Take Take, int Frame)> matches)
    {
        foreach ((Take take, int frame) in matches.Where(match => IsFree(match.Take, match.Frame)))
            take.Cuts[frame] = hub;
    }

    /// <summary>Frames that would newly lie between two cuts.</summary>
    private static int Gain(List<(Take Take, int Frame)> matches) => matches.GroupBy(match => match.Take).Sum(inTake =>
    {
        IList<int> before = inTake.Key.Cuts.Keys;
        int[] ends = [inTake.First().Frame, inTake.Last().Frame];
        int[] after = [.. before.Take(1), .. before.TakeLast(1), .. ends.Where(frame => IsFree(inTake.Key, frame))];
        return after is [] ? 0 : after.Max() - after.Min() - (before.Count > 0 ? before[^1] - before[0] : 0);
    });

    /// <summary>The frames that are nearer a pose than any about them, and within the tolerance.</summary>
    private List<(Take Take, int Frame)> Matches(Float3[] features)
    {
        var matches = new List<(Take Take, int Frame)>();
        foreach (Take take in takes)
        {
            float[] distances = Array.ConvertAll(take.Features, other => Take.Distance(features, other, tolerance));
            for (int frame = 0; frame < distances.Length; frame++)
            {
                if (distances[frame] > tolerance || distances[frame]
                    > distances[Math.Max(frame - Shortest, 0)..Math.Min(frame + Shortest, distances.Length)].Min())
                    continue;
                matches.Add((take, frame));
                frame += 3 * Shortest / 2;
            }
        }
        return matches;
    }
}
