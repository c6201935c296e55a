using Clipper2Lib;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Meshing;

/// <summary>
/// Gives rims that run side by side the same vertices. Patches can then be joined edge to edge, and the cracks that
/// rounding leaves at T-junctions close.
/// </summary>
internal static class RimMatcher
{
    // The widest crack that is closed, m.
    private const double Crack = 0.0012;

    /// <summary>Returns whether any rims met.</summary>
    public static bool Match(List<Patch> patches)
    {
        Rim[] points = [.. patches.SelectMany(patch => patch.Rings.SelectMany(ring => ring).Select(Region.ToMetres)
            .Select(point => new Rim(point, patch.Sheet.HeightAt(point))))];
        var tree = new BoxTree(Array.ConvertAll(points, rim => Box.Around(rim.Point, Crack)));
        int[] mergedInto = Merge(points, tree);

        int first = 0;
        bool haveMet = false;
        var onEdge = new List<(double Along, int Point)>();
        foreach (Patch patch in patches)
        {
            foreach (Path64 ring in patch.Rings)
            {
                int count = ring.Count;
                ring.Clear();
                for (int i = 0; i < count; i++)
                {
                    Double2 from = points[mergedInto[first + i]].Point;
                    Double2 to = points[mergedInto[first + (i + 1) % count]].Point;
                    onEdge.Clear();
                    foreach (int other in tree.Overlapping(Box.Around(from).With(to)))
                    {
                        Double2 point = points[other].Point, foot = point.NearestOn(from, to);
                        if (mergedInto[other] == other && foot != from && foot != to && (foot - point).Length <= Crack
                            && Math.Abs(patch.Sheet.HeightAt(foot) - points[other].Height) <= Limits.StepHeight)
                            onEdge.Add(((foot - from).LengthSquared, other));
                    }
                    onEdge.Sort();
                    haveMet |= onEdge.Count > 0 || mergedInto[first + i] != first + i;
                    ring.AddRange(
                        [Region.ToGrid(from), .. onEdge.Select(each => Region.ToGrid(points[each.Point].Point))]);
                }
                first += count;
            }
        }
        return haveMet;
    }

    /// <summary>For each point, the first that is near it and has not itself been merged.</summary>
    private static int[] Merge(Rim[] points, BoxTree tree)
    {
        int[] mergedInto = [.. Enumerable.Range(0, points.Length)];
        for (int point = 0; point < points.Length; point++)
        {
            foreach (int other in tree.Overlapping(Box.Around(points[point].Point)))
            {
                if (other < mergedInto[point] && mergedInto[other] == other
                    && Math.Abs(points[other].Height - points[point].Height) <= Limits.StepHeight)
                    mergedInto[point] = other;
            }
        }
        return mergedInto;
    }

    private readonly record struct Rim(Double2 Point, float Height);
}
