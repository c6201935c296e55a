using CrowdCore.Behavior;
using CrowdCore.Json;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Adds JSON with the sections of a scenario that hold behaviour. They may name what was loaded before, and their
    /// names stay for as long as the world does.
    /// </summary>
    public void LoadBehavior(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        var root = JsonPart.Parse(json, "the behaviour");
        root.AllowOnly(["$schema", "version", .. ScriptReader.Sections]);
        if (root.Find("version") is { } version)
            Scenario.RequireKnown(version);
        LoadBehavior(root, name => throw name.Refusal("must be a route's handle, since only a scenario names routes"));
        _recorder?.Add(new Call(RecordKind.LoadBehavior) { Text = json });
    }

    /// <summary>The number of something that was loaded, from 1.</summary>
    public int FindName(NameKind kind, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Library.ShelfOf(kind)?.NumberOf(name) ?? 1 + Engine.Behavior.Script.Names(kind).NumberOf(name);
    }

    /// <summary>
    /// The JSON of an action, a class, or a type of object or situation, with all that it inherits; or of the nodes and
    /// edges of a graph.
    /// </summary>
    public string Describe(NameKind kind, int number)
    {
        if (kind == NameKind.Graph)
            return Animation.GraphDescription.Json(Library.Graphs.Get(number, "number"));
        if (kind is not (NameKind.Action or NameKind.Class or NameKind.ObjectType or NameKind.Situation))
            throw Require.Invalid(
                "only actions, classes, graphs, and types of objects and situations can be described");
        Named all = Engine.Behavior.Script.Names(kind);
        all.Check(number, "number");
        JsonPart whole = all.Sources[all.Names[number - 1]];
        return whole.Excerpt(whole.Keys());
    }

    /// <summary>Every name of a kind, from number 1 up.</summary>
    public IReadOnlyList<string> ListNames(NameKind kind) => [.. Names(kind)];

    /// <summary>Sets a signal. Every agent looks at its transitions in the next step.</summary>
    public void SetSignal(int signal, double value)
    {
        ref float stored = ref SignalNumbered(signal);
        Require.InRange(value, -Signals.Max, Signals.Max, "value");
        stored = (float)value;
        _recorder?.Add(new Call(RecordKind.SetSignal) { Numbers = [signal, value] });
    }

    /// <summary>A signal's value, which actions and its timetable may have changed too.</summary>
    public double GetSignal(int signal) => SignalNumbered(signal);

    internal IReadOnlyList<string> Names(NameKind kind) =>
        Library.ShelfOf(kind)?.Names ?? Engine.Behavior.Script.Names(kind).Names;

    internal void LoadBehavior(JsonPart root, Func<JsonPart, RouteId> routeNamed) =>
        Engine.Behavior.Load(root, (field, value) =>
        {
            if (field is Field.Gait or Field.Graph or Field.Clip or Field.Motion)
                return (ulong)Library.Find(field, value.Text());
            if (value.Kind == System.Text.Json.JsonValueKind.String)
            {
                ulong named = field == Field.Exit ? FindExit(value.Text()).Value : routeNamed(value).Value;
                Engine.Navigation.Exits.RequireDestination(field == Field.Exit ? named : 0, "it");
                return named;
            }
            _ = field == Field.Exit ? Engine.Navigation.Exits.All.Get(value.Unsigned(), "it")
                : (object)Engine.Navigation.Atlas.Routes.Get(value.Unsigned(), "it");
            return value.Unsigned();
        });

    private ref float SignalNumbered(int signal)
    {
        int count = Engine.Behavior.Script.Signals.Count;
        if (signal < 1 || signal > count)
            throw Require.Invalid($"signal is {signal}, but the world has {count} signals, numbered from 1");
        return ref Engine.Behavior.Signals[signal - 1];
    }
}
