using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Meshing;

/// <summary>Deals facets into sheets, so that none has two heights over one point.</summary>
internal static class SheetSorter
{
    // Facets this near in plan, m, must agree on the height or be on different sheets.
    private const double Near = 0.005;

    public static IEnumerable<Sheet> Sort(IEnumerable<Facet> unsorted)
    {
        // From the bottom up, so that each storey stays in one piece, and seams are few.
        Facet[] facets = [.. unsorted.OrderBy(facet => facet.Low)];
        int[] sheetOf = new int[facets.Length];
        if (facets.Length > 0 && facets.Max(facet => facet.High) - facets[0].Low > Limits.StepHeight)
            Deal(facets, sheetOf);
        return Enumerable.Range(0, facets.Length).GroupBy(facet => sheetOf[facet])
            .Select(members => new Sheet([.. members.Select(facet => facets[facet])]));
    }

    private static void Deal(Facet[] facets, int[] sheetOf)
    {
        var tree = new BoxTree(Array.ConvertAll(facets, facet => facet.Bounds));
        (List<int> joined, HashSet<int> barred) = ([], []);
        for (int facet = 0; facet < facets.Length; facet++)
        {
            joined.Clear();
            barred.Clear();
            foreach (int other in tree.Overlapping(facets[facet].Bounds.Grown(Near)))
            {
                double gap = other < facet ? WidestGap(facets[facet], facets[other]) : -1;
                if (gap > Limits.StepHeight)
                    barred.Add(sheetOf[other]);
                else if (gap >= 0)
                    joined.Add(sheetOf[other]);
            }
            sheetOf[facet] = joined.OrderDescending().Concat(Enumerable.Range(0, int.MaxValue))
                .First(sheet => !barred.Contains(sheet));
        }
    }

    /// <summary>The greatest difference of height where two facets meet in plan, or -1 if they do not.</summary>
    private static double WidestGap(Facet first, Facet second)
    {
        double widest = -1;
        ReadOnlySpan<Double2> ours = [first.A.Planar, first.B.Planar, first.C.Planar];
        ReadOnlySpan<Double2> theirs = [second.A.Planar, second.B.Planar, second.C.Planar];
        for (int i = 0; i < 3; i++)
        {
            Compare(ours[i], second.Nearest(ours[i]));
            Compare(first.Nearest(theirs[i]), theirs[i]);
            for (int j = 0; j < 3; j++)
            {
                Double2 along = ours[(i + 1) % 3] - ours[i], across = theirs[(j + 1) % 3] - theirs[j];
                if ((theirs[j] - ours[i]).Cross(across) / along.Cross(across) is > 0 and < 1 and var share)
                    Compare(ours[i] + along * share, second.Nearest(ours[i] + along * share));
            }
        }
        return widest;

        void Compare(Double2 onFirst, Double2 onSecond)
        {
            if ((onFirst - onSecond).LengthSquared <= Near * Near)
                widest = Math.Max(widest, Math.Abs(first.HeightAt(onFirst) - second.HeightAt(onSecond)));
        }
    }
}
