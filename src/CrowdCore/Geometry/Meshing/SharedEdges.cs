using Clipper2Lib;

namespace CrowdCore.Geometry.Meshing;

/// <summary>Clipping takes more than linear time in edges that meet, and in a mesh nearly all do.</summary>
internal static class SharedEdges
{
    /// <summary>Rings that wind round every point as often, but lack the edges that cancel each other.</summary>
    public static Paths64 Without(IEnumerable<Path64> rings)
    {
        var heads = new Dictionary<(long X, long Y), List<Point64>>();
        var tails = new List<Point64>();
        foreach (Path64 ring in rings)
        {
            for (int corner = 0; corner < ring.Count; corner++)
            {
                (Point64 tail, Point64 head) = (ring[corner], ring[(corner + 1) % ring.Count]);
                if (!HeadsFrom(head).Remove(tail))
                    HeadsFrom(tail).Add(head);
            }
        }

        // As many edges leave each point as reach it, so a walk can end only where it began.
        var rims = new Paths64();
        foreach (Point64 start in tails)
        {
            var rim = new Path64();
            for (List<Point64> ways = HeadsFrom(start); ways.Count > 0; ways = HeadsFrom(rim[^1]))
            {
                rim.Add(ways[^1]);
                ways.RemoveAt(ways.Count - 1);
            }
            if (rim.Count > 0)
                rims.Add(rim);
        }
        return rims;

        List<Point64> HeadsFrom(Point64 point)
        {
            if (heads.TryGetValue((point.X, point.Y), out List<Point64>? known))
                return known;
            tails.Add(point);
            return heads[(point.X, point.Y)] = [];
        }
    }
}
