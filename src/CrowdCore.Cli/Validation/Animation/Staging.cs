using CrowdCore.Animation;
using CrowdCore.Numerics;
using static CrowdCore.Cli.Validation.Scenes;

namespace CrowdCore.Cli.Validation;

/// <summary>
/// People with our own graph and constraints to meet. It plans them all, plays them, and measures the result.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly List<(AgentId Agent, MotionConstraint[] Constraints)> _parts = [];
    private readonly double _radius;

    public Staging(ulong seed, double radius)
    {
        (World, _radius) = (NewWorld(seed, 1.0 / Edge.Rate), radius);
        World.SetSynthesisBudget(int.MaxValue);
    }

    public World World { get; }
    public double Tolerance { get; set; } = 0.02;
    public int People => _parts.Count;

    /// <summary>
    /// Of planning: s, the variants tried, the constraints left unsolved, and the greatest cost in m/s.
    /// </summary>
    public (double Seconds, long Variants, int Unsolved, double Cost) Effort { get; private set; }

    /// <summary>The greatest of each, in m, rad and s: at the seams, and at the constraints.</summary>
    public (double Gap, double Turn) Seams { get; private set; }
    public (double Gap, double Turn, double Late) Misses { get; private set; }

    /// <summary>
    /// Constraints met on the wrong node, or never; and frames of anybody overlapping, or being steered.
    /// </summary>
    public int Faults { get; private set; }
    public double MeanDuration { get; private set; }

    public AgentId Add(Double2 start, double heading, params MotionConstraint[] constraints)
    {
        AgentId agent = World.Place(
            [new Point(start.X, start.Y)],
            [Set(Field.Graph, 1), Set(Field.Radius, _radius), Set(Field.Heading, heading)])[0];
        _parts.Add((agent, constraints));
        return agent;
    }

    public Staging Plan()
    {
        (long variants, int solved, double cost, MotionGraph graph) =
            (0, 0, 0, World.Engine.Animation.Library.Graphs[1]!);
        World.Engine.Clips.Synthesizer.Watcher = search =>
        {
            (variants, cost) = (variants + search.Found.Variants, Math.Max(cost, search.Found.Cost));
            solved += search.Pieces.ToArray().Count(piece => piece.Meets > 0);
            for (int nth = 1; nth < search.Pieces.Length; nth++)
            {
                (Piece before, Piece after) = (search.Pieces[nth - 1], search.Pieces[nth]);
                (Bearings end, Edge edge) = (before.Ending(graph.Numbered(before.Edge)!), graph.Numbered(after.Edge)!);
                Seams = (Math.Max(Seams.Gap, (end.Point - after.PointAt(edge, before.End)).Length),
                    Math.Max(Seams.Turn,
                        Math.Abs(ReproducibleMath.Wrapped(end.Heading - after.HeadingAt(edge, before.End)))));
                Faults += graph.Numbered(before.Edge)!.To == edge.From ? 0 : 1;
            }
        };
        _parts.ForEach(
            part => World.RequestMotion(part.Agent, part.Constraints, new MotionOptions { Tolerance = Tolerance }));
        double seconds = Timed(() => World.Step());
        Effort = (seconds, variants, _parts.Sum(part => part.Constraints.Length) - solved, cost);
        return this;
    }

    /// <summary>Each constraint must have a stay or be the last, so that a frame falls on it.</summary>
    public Staging Play()
    {
        (AgentId[] agents, double start, var ends) =
            ([.. _parts.Select(part => part.Agent)], World.Time, new Dictionary<AgentId, double>());
        (int unmet, MotionGraph graph) =
            (_parts.Sum(part => part.Constraints.Length), World.Engine.Animation.Library.Graphs[1]!);
        while (World.Engine.Clips.IsUnderWay && World.Time < 600)
        {
            World.Step();
            (Double2[] points, double[] clips) = (World.Pairs(agents), World.Numbers(agents, Field.Clip));
            Faults += clips.Count(clip => clip == 0) + Overlaps(points);
            foreach (WorldEvent met in World.Events.ToArray().Where(each => each.Kind == EventKind.ConstraintMet))
            {
                int nth = Array.IndexOf(agents, met.Agent);
                MotionConstraint wanted = _parts[nth].Constraints[(int)met.Subject - 1];
                double heading = World.Numbers([met.Agent], Field.Heading)[0];
                Misses = (Math.Max(Misses.Gap, (points[nth] - wanted.Position!.Value.Planar).Length),
                    Math.Max(Misses.Turn, Math.Abs(ReproducibleMath.Wrapped(heading - (wanted.Heading ?? heading)))),
                    Math.Max(Misses.Late,
                        Math.Max((wanted.Earliest ?? 0) - World.Time, World.Time - (wanted.Latest ?? World.Time))));
                Faults += graph.Numbered((int)clips[nth])?.To.Name == wanted.Pose ? 0 : 1;
                (ends[met.Agent], unmet) = (World.Time - start, unmet - 1);
            }
        }
        (Faults, MeanDuration) = (Faults + unmet, ends.Values.DefaultIfEmpty().Average());
        return this;
    }

    public void Dispose() => World.Dispose();

    private int Overlaps(Double2[] points)
    {
        int overlaps = 0;
        for (int one = 0; one < points.Length; one++)
        {
            overlaps += World.Engine.Terrain.Mesh?.Walls.Clearance(points[one], 0, 1) < _radius - 0.06 ? 1 : 0;
            for (int other = 0; other < one; other++)
                overlaps += (points[one] - points[other]).LengthSquared < 4 * _radius * _radius ? 1 : 0;
        }
        return overlaps;
    }
}
