using CrowdCore.Behavior;
using CrowdCore.Json;
using CrowdCore.Snapshots;
using CrowdCore.Snapshots.Format;

namespace CrowdCore;

public sealed partial class World
{
    /// <summary>
    /// Adds zones, signals, stations, classes, objects and behaviours, from JSON with those sections of a scenario.
    /// They may name what was loaded before, and stay for as long as the world does.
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

    /// <summary>The number of a state, a class or a signal.</summary>
    public int FindName(NameKind kind, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Script script = Engine.Behavior.Script;
        return 1 + kind switch
        {
            NameKind.State => script.States.NumberOf(name),
            NameKind.Class => script.Classes.NumberOf(name),
            NameKind.Signal => script.Signals.NumberOf(name),
            _ => throw UnknownKind(kind),
        };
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

    internal IReadOnlyList<string> Names(NameKind kind) => kind switch
    {
        NameKind.State => Engine.Behavior.Script.States.Names,
        NameKind.Class => Engine.Behavior.Script.Classes.Names,
        NameKind.Signal => Engine.Behavior.Script.Signals.Names,
        _ => throw UnknownKind(kind),
    };

    internal void LoadBehavior(JsonPart root, Func<JsonPart, RouteId> routeNamed) =>
        Engine.Behavior.Load(root, (field, value) =>
        {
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

    private static CrowdCoreException UnknownKind(NameKind kind) =>
        Require.Invalid($"there is no kind of name with id {(int)kind}");

    private ref float SignalNumbered(int signal)
    {
        int count = Engine.Behavior.Script.Signals.Count;
        if (signal < 1 || signal > count)
            throw Require.Invalid($"signal is {signal}, but the world has {count} signals, numbered from 1");
        return ref Engine.Behavior.Signals[signal - 1];
    }
}
