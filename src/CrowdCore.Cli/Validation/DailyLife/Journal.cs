using CrowdCore.Numerics;

namespace CrowdCore.Cli.Validation;

/// <summary>An event about an action or a task, with the world's time.</summary>
internal readonly record struct Entry(
    double Time, EventKind Kind, AgentId Agent, string Action, ActionOutcome Outcome, Double2 Place);

/// <summary>Runs a world, and keeps all that happens to its actions and tasks.</summary>
internal sealed class Journal(World world) : IDisposable
{
    public World World { get; } = world;

    public List<Entry> Entries { get; } = [];

    /// <summary>By rising handle, which is the order in which a scenario lists them.</summary>
    public AgentId[] Agents => [.. World.Agents.ToArray().OrderBy(agent => agent.Value)];

    /// <summary>A scenario, without its version and its outer braces.</summary>
    public static Journal Of(string sections, ulong seed) =>
        new(Scenes.FromJson($$"""{"version": 1, {{sections}} }""", seed));

    public Journal Run(double seconds, Action? watch = null)
    {
        World.Run(seconds, () =>
        {
            foreach (WorldEvent happened in World.Events)
            {
                if (happened.Kind is >= EventKind.ActionStarted and <= EventKind.TaskEnded)
                {
                    Entries.Add(new Entry(
                        World.Time, happened.Kind, happened.Agent,
                        World.Names(NameKind.Action)[(int)happened.Subject - 1],
                        (ActionOutcome)(happened.Subject >> 32), new Double2(happened.X, happened.Y)));
                }
            }
            watch?.Invoke();
        });
        return this;
    }

    public Entry[] Starts(string action) =>
        [.. Entries.Where(entry => entry.Kind == EventKind.ActionStarted && entry.Action == action)];

    /// <summary>Each task that has ended, and how, in order.</summary>
    public (string Action, ActionOutcome Outcome)[] Endings() =>
        [.. Entries.Where(entry => entry.Kind == EventKind.TaskEnded).Select(entry => (entry.Action, entry.Outcome))];

    public AgentId[] Performing(string action)
    {
        AgentId[] all = Agents;
        (double[] actions, double[] phases) = (World.Numbers(all, Field.Action), World.Numbers(all, Field.ActionPhase));
        int number = World.FindName(NameKind.Action, action);
        return [.. all.Where((_, nth) => actions[nth] == number && phases[nth] == (int)ActionPhase.Performing)];
    }

    public void Order(AgentId agent, string action, int priority = 70) =>
        World.Order([agent], new OrderOptions(World.FindName(NameKind.Action, action)) { Priority = priority });

    /// <summary>All who hold an object, or wait for one.</summary>
    public int Reservations() => World.ListObjects().Sum(thing => World.GetObject(thing).People);

    public bool IsIn(string zone, Double2 point) => World.Engine.Behavior.Script
        .Zones[World.FindName(NameKind.Zone, zone) - 1].Extent.Region!.Touches(point, 0);

    public void Dispose() => World.Dispose();
}
