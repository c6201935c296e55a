using System.Runtime.InteropServices;
using CrowdCore.Animation;
using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Snapshots;
using RecordKind = CrowdCore.Snapshots.Format.RecordKind;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Has an agent with a graph meet up to 64 constraints in turn, in the place of any that it had. They are solved
    /// during the steps that follow; <see cref="Field.Motion"/> and events tell how it goes.
    /// </summary>
    public void RequestMotion(AgentId agent, ReadOnlySpan<MotionConstraint> constraints, MotionOptions? options = null)
    {
        options ??= new MotionOptions();
        int row = Engine.Rows.RowsOf([agent])[0];
        MotionGraph graph = Engine.Animation.GraphOf(row) ?? throw Require.Invalid("the agent has no graph");
        Require.InRange(constraints.Length, 1, Demands.MostEach, "the number of constraints");
        Require.InRange(options.Tolerance, 0.001, 1, "tolerance");
        Require.InRange(options.MaxRounds, 1, Demands.MostRounds, "max_rounds");
        var demands = new Demand[constraints.Length];
        for (int nth = 0; nth < demands.Length; nth++)
        {
            try
            {
                double elevation = nth == 0 ? Engine.Bodies.Elevation[row] : demands[nth - 1].Elevation;
                demands[nth] = DemandFor(
                    constraints[nth], agent, graph, elevation, options.Holds && nth == demands.Length - 1) with
                {
                    Number = nth + 1,
                    Tolerance = (float)options.Tolerance,
                    MaxRounds = options.MaxRounds,
                };
            }
            catch (CrowdCoreException refusal)
            {
                throw refusal.At($"constraints[{nth}]");
            }
        }
        RequestMotion(agent, demands);
    }

    /// <summary>Drops agents' constraints, and lets them leave any pose that they hold.</summary>
    public void CancelMotions(ReadOnlySpan<AgentId> agents)
    {
        foreach (int row in Engine.Rows.RowsOf(agents))
        {
            if (Engine.Animation.HasClips)
                Engine.Clips.Demands.Give(row, []);
        }
        _recorder?.Add(new Call(RecordKind.CancelMotions) { Handles = HandlesOf(agents) });
    }

    /// <summary>Sets how many variants of motions are tried in a step; zero for the default of 2,000.</summary>
    public void SetSynthesisBudget(int variants)
    {
        Engine.Clips.Synthesizer.SetBudget(variants);
        _recorder?.Add(new Call(RecordKind.SetSynthesisBudget) { Numbers = [variants] });
    }

    internal void RequestMotion(AgentId agent, ReadOnlySpan<Demand> demands)
    {
        int row = Engine.Rows.RowsOf([agent])[0];
        Require.InRange(Engine.Clips.Demands.All.Length + demands.Length, 1, Demands.Most,
            "the number of constraints in the world");
        foreach (ref readonly Demand demand in demands)
        {
            if (!demand.IsSound || !Engine.Animation.HasClips)
                throw Require.Invalid("the constraint is impossible");
        }
        Engine.Clips.Demands.Reserve(demands.Length);
        Engine.Clips.Demands.Give(row, demands);
        _recorder?.Add(
            new Call(RecordKind.RequestMotion) { Handles = [agent.Value], Blob = MemoryMarshal.AsBytes(demands) });
    }

    private Demand DemandFor(MotionConstraint given, AgentId agent, MotionGraph graph, double elevation, bool holds)
    {
        const double Ages = 1e9;
        ArgumentNullException.ThrowIfNull(given);
        Require.InRange(given.Heading ?? 0, -1000, 1000, "heading");
        Require.InRange(given.Stay, 0, Ages, "stay");
        Require.InRange(given.Earliest ?? 0, -Ages, Ages, "earliest");
        Require.InRange(given.Latest ?? Ages, given.Earliest ?? 0, Ages, "latest");
        Node? pose = given.Pose is null ? null : graph.Find(given.Pose) ?? throw Require.Invalid(
            $"there is no pose \"{given.Pose}\"; {Spelling.Hint(given.Pose, graph.Nodes.Select(node => node.Name))}");
        if (pose is { IsRest: false } && given.Stay > 0)
            throw Require.Invalid($"nobody can stay in the pose \"{pose.Name}\"");
        uint labels = given.Label is null ? 0 : graph.BitOf(given.Label) is not 0 and var bit ? bit
            : throw Require.Invalid($"there is no label \"{given.Label}\"; {Spelling.Hint(given.Label, graph.Labels)}");
        if (labels != 0 && graph.Nearest(graph.Nodes[0], labels) is null)
            throw Require.Invalid($"no clip labelled \"{given.Label}\" goes anywhere");
        if (given.After != default)
            RequireEarlier(given.After, agent);
        Storage.Place? place = given.Position is { } point
            ? Engine.Terrain.Locate(point, Engine.Terrain.Origin!.Value, "position", elevation) : null;
        return new Demand
        {
            After = given.After.Value,
            Earliest = given.Earliest * Edge.Rate ?? 0,
            Latest = given.Latest * Edge.Rate ?? Piece.Forever,
            Stay = given.Stay * Edge.Rate,
            Point = place?.Point ?? default,
            Elevation = place?.Elevation ?? (float)elevation,
            Heading = (float)ReproducibleMath.Wrapped(given.Heading ?? 0),
            Pose = pose?.Index + 1 ?? 0,
            Labels = labels,
            Flags = (place is null ? 0 : DemandFlags.HasPosition) | (given.Heading is null ? 0 : DemandFlags.HasHeading)
                | (holds && pose?.IsRest != false && graph.Nearest(graph.Nodes[0], 0, mustRest: true) is not null
                    ? DemandFlags.Holds : 0),
        };
    }

    private void RequireEarlier(AgentId other, AgentId agent)
    {
        int row = Engine.Table.Find(other.Value) is >= 0 and var found ? found
            : throw Storage.Handle.Stale(other.Value, Storage.HandleKind.Agent, "after");
        if (Engine.Clips.Demands.DependsOn(other.Value, agent.Value))
            throw Require.Invalid("after names this agent, or one that waits for it");
        if (Engine.Animation.MotionOf(row) != MotionState.Planning && Engine.Animation.Playing[row].Arrival == 0)
            throw Require.Invalid("after names an agent that has been given no motion");
    }
}
