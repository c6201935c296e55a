using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding.Rooms;

/// <summary>
/// Lists the routes between two rooms that enter none twice, the shortest first, with every door open.
/// </summary>
internal static class RoomRoutes
{
    // There can be exponentially many, so the listing gives up after this many partial ones.
    private const int MostWork = 200_000;

    /// <summary>Each is the rooms after the first. Routes that differ only in their doors count once.</summary>
    public static List<int[]> Between(RoomGraph graph, int from, int to, int most)
    {
        float[] left = new float[graph.Ways.Length];
        graph.Distances.From(graph.Cells[to].Center, left);
        var queue = new PriorityQueue<Trail, (float, int)>();
        var routes = new List<int[]>();
        queue.Enqueue(new Trail(from, None, 0, null), default);
        for (int work = 0; routes.Count < most && work < MostWork && queue.TryDequeue(out Trail? trail, out _);)
        {
            int[] rooms = [.. trail.Rooms().Reverse().Skip(1)];
            if (trail.Room == to && !routes.Exists(route => route.SequenceEqual(rooms)))
                routes.Add(rooms);
            ReadOnlySpan<int> ways = trail.Room == to ? default : graph.WaysOut(trail.Room);
            for (int nth = 0; nth < ways.Length; nth++)
            {
                Way way = graph.Ways[ways[nth]];
                if (way.To == None || way.Width < 0 || way.To == from || rooms.Contains(way.To))
                    continue;
                float length = trail.Length + (trail.Way == None ? (float)graph.Cells[from].Center.DistanceTo(way.Start)
                    : graph.Distances.Across(trail.Way ^ 1, nth));
                if (float.IsFinite(left[ways[nth] ^ 1]))
                {
                    queue.Enqueue(
                        new Trail(way.To, ways[nth], length + way.Length, trail),
                        (length + left[ways[nth] ^ 1], work++));
                }
            }
        }
        return routes;
    }

    private sealed class Trail(int room, int way, float length, Trail? before)
    {
        public int Room => room;

        public int Way => way;

        public float Length => length;

        private Trail? Before => before;

        public IEnumerable<int> Rooms()
        {
            for (Trail? trail = this; trail is not null; trail = trail.Before)
                yield return trail.Room;
        }
    }
}
