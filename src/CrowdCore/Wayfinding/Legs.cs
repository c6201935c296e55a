using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Wayfinding;

/// <summary>
/// Gives navigation one room's worth of route at a time. Searches are fenced in, so that nobody takes a short cut or
/// heeds a door that it does not know of.
/// </summary>
internal sealed class Legs(Situation now, Atlas atlas)
{
    // Room kept from a jamb, and how far into its room somebody waits at a door, m.
    private const double Elbowroom = 0.15, WaitingDepth = 1.8, WaitingSpread = 1.2;

    // Added to the distance to a way whose start cannot be reached, m.
    private const double DoubtToll = 100;

    private readonly RouteAssigner _assigner = new(now.Bodies, now.Routes, atlas.Exits);

    private RouteSearches Searches => now.Graph.Searches;

    /// <summary>How far it is to the start of each way out of its room, m.</summary>
    public void Measure(int row, Span<float> distances)
    {
        Place start = now.Bodies.PlaceOf(row);
        Passage passage = PassageOf(row, None, Weighing.Bans);

        // No search leads into a closed door or a forbidden area, though anybody may leave one.
        Wavefront? wave = passage.CostOf(start.Triangle) == Passage.Forbidden ? null : Searches.Around(start, passage);
        now.Work += wave?.Work ?? 0;
        ReadOnlySpan<int> ways = now.Graph.WaysOut(now.RoomOf(row));
        for (int nth = 0; nth < ways.Length; nth++)
        {
            Place end = RouteAssigner.Nearest(now.Graph.Gates[ways[nth] / 2].Targets, start.Point)?.Place
                ?? now.Graph.Ways[ways[nth]].Start;

            // The place before a gate may be too tight for a body that fits the gate. Planning the leg will tell.
            distances[nth] = (float)(wave is null ? start.DistanceTo(end)
                : wave.LegFrom(end, passage)?.Cost ?? start.DistanceTo(end) + DoubtToll);
        }
    }

    /// <summary>False if the agent cannot get through.</summary>
    public bool TryThrough(int row, int way)
    {
        (Gate gate, Place start) = (now.Graph.Gates[way / 2], now.Bodies.PlaceOf(row));
        Passage passage = PassageOf(row, way / 2, Weighing.Costs);
        Searches.Work = 0;
        Leg? leg = gate.Exit != 0 ? Searches.Single(start, gate.Targets, passage)
            : Searches.Single(start, Beyond(row, way), passage)
            ?? Searches.Single(start, now.Graph.Ways[way].End, passage);
        if (leg is not null)
            Take(row, leg, passage, gate.Exit != 0 ? Guidance.Last : Guidance.Through);
        now.Work += Searches.Work;
        return leg is not null;
    }

    /// <summary>To a goal in its own room, or as near as it can get.</summary>
    public void ToGoal(int row, Place? goal)
    {
        Passage passage = PassageOf(row, None, Weighing.Costs);
        Searches.Work = 0;
        Take(row, goal is null ? null : Searches.Single(now.Bodies.PlaceOf(row), goal.Value, passage), passage,
            Guidance.Last);
        now.Work += Searches.Work;
    }

    /// <summary>It stands back from a way, to let somebody through; or with -1, where it is.</summary>
    public void Wait(int row, int way)
    {
        (Place start, NavMesh mesh) = (now.Bodies.PlaceOf(row), now.Graph.Mesh);
        Place place = start;
        if (way != None && now.Graph.Gates[way / 2].Edges is [var first, ..])
        {
            int edge = way % 2 == 0 ? first : mesh.Twin[first];
            Place before = now.Graph.Finder.Inside(edge, now.Graph.Gates[way / 2].Center.Point, WaitingDepth);
            var random = new RandomStream(now.Clock.Seed, RandomPurpose.Wayfinding, now.Table.Handles[row]);
            Double2 aside = (Float2)(before.Point + random.InDisc() * WaitingSpread);
            place = mesh.Walk(before.Triangle, before.Point, aside) is not None and var there
                && now.Graph.RoomOf[there] == now.RoomOf(row)
                ? new Place((Float2)aside, mesh.ElevationAt(there, aside), there) : before;
        }
        Passage passage = PassageOf(row, None, Weighing.Costs);
        Searches.Work = 0;
        Take(row, Searches.Single(start, place, passage) ?? Searches.Single(start, start, passage), passage,
            Guidance.Waiting);
        now.Work += Searches.Work;
    }

    /// <summary>It has nowhere to go.</summary>
    public void Halt(int row)
    {
        _assigner.Halt(row);
        now.Guidance.Leg[row] = (int)Guidance.Waiting;
    }

    private void Take(int row, Leg? leg, in Passage passage, Guidance guidance)
    {
        _assigner.Take(row, leg, Searches, passage);
        now.Guidance.Leg[row] = (int)guidance;
    }

    /// <summary>Beyond the nearest part of an opening, so that a crowd uses all of a wide one.</summary>
    private Place Beyond(int row, int way)
    {
        (NavMesh mesh, Double2 position) = (now.Graph.Mesh, now.Bodies.Position[row]);
        (int best, Double2 nearest) = (None, default);
        foreach (int edge in now.Graph.Gates[way / 2].Edges)
        {
            (Double2 tail, Double2 head) = (mesh.TailPoint(edge), mesh.HeadPoint(edge));
            Double2 margin =
                (head - tail).Unit() * Math.Min(now.Bodies.Radius[row] + Elbowroom, (head - tail).Length / 2);
            Double2 point = position.NearestOn(tail + margin, head - margin);
            if (mesh.Width[edge] >= 2 * now.Bodies.Clearance(row)
                && (best == None || (point - position).LengthSquared < (nearest - position).LengthSquared))
                (best, nearest) = (way % 2 == 0 ? mesh.Twin[edge] : edge, point);
        }
        return best == None ? now.Graph.Ways[way].End : now.Graph.Finder.Inside(best, nearest);
    }

    private Passage PassageOf(int row, int gate, Weighing weighing) => atlas.Costs
        .For(now.Graph.Mesh, 2 * now.Bodies.Clearance(row), now.Routes.Filter[row])
        .Within(now.Graph.FenceWith(gate), weighing);
}
