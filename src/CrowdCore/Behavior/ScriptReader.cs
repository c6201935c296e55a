using CrowdCore.Geometry;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the sections of a scenario that hold behaviour, and adds them to a script.</summary>
internal sealed class ScriptReader(Script script, Binder binder)
{
    /// <summary>Each may name those before it, in this fragment or an earlier one.</summary>
    public static readonly string[] Sections = ["zones", "signals", "stations", "classes", "objects", "behaviors"];

    public static Script Read(IEnumerable<Fragment> fragments, Origin? origin)
    {
        var script = new Script();
        foreach (Fragment fragment in fragments)
            new ScriptReader(script, new Binder(origin, null, fragment.Bindings))
                .Add(JsonPart.Parse(fragment.Text, "a behaviour"));
        return script;
    }

    /// <summary>The draws for the "class" and the "behavior" of a group or a source.</summary>
    public static FieldDraw[] Membership(JsonPart owner, Script script) =>
    [
        .. owner.Find("class") is not { } classes ? []
            : classes.Kind != System.Text.Json.JsonValueKind.Object
                ? [new FieldDraw(Field.PopulationClass, Distribution.Constant, script.Classes.NumberOf(classes) + 1)]
            : DrawReader.Segments(
                Field.PopulationClass, classes.Keys()
                    .Select(name => classes.Blame(() => script.Classes.NumberOf(name) + 1.0)),
                [.. classes.Keys().Select(name => classes[name].Number())], classes),
        .. owner.Find("behavior") is { } state
            ? [new FieldDraw(Field.State, Distribution.Constant, script.States.NumberOf(state) + 1)]
            : Array.Empty<FieldDraw>(),
    ];

    public void Add(JsonPart root)
    {
        JsonPart[] Section(string name) => root.Find(name)?.Items() ?? [];
        foreach (JsonPart zone in Section("zones"))
            script.Zones.Add(NameOf(zone), new Zone(binder.Region(zone)), zone["name"]);
        Array.ForEach(Section("signals"), AddSignal);
        Array.ForEach(Section("stations"), AddStation);

        // States get their numbers first, because classes and transitions name those that come later.
        Array.ForEach(Section("behaviors"), NumberStates);
        Array.ForEach(Section("classes"), AddClass);
        foreach (JsonPart thing in Section("objects"))
            script.Objects.Add(NameOf(thing), ChoiceReader.ReadObject(thing, new(script, binder, null)), thing["name"]);
        Array.ForEach(Section("behaviors"), FillStates);
        script.Fragments.Add(new Fragment(root.Excerpt(Sections), [.. binder.Answers]));
    }

    private static string NameOf(JsonPart item) =>
        item["name"].Text() is { Length: > 0 and <= 100 } name && !name.Contains('.') && !name.Any(char.IsControl)
            ? name
            : throw item["name"].Refusal("must have 1 to 100 characters, and no full stop or control character");

    private void AddSignal(JsonPart signal)
    {
        signal.AllowOnly("name", "value", "changes", "period");
        double[][] changes = Array.ConvertAll(signal.Find("changes")?.Items() ?? [], change => change.Numbers(2));
        double[] times = Array.ConvertAll(changes, change => change[0]);
        double period = signal.Find("period")?.Number(0.001) ?? 0;
        if (times.Prepend(-1e-300).Zip(times)
            .Any(pair => pair.Second <= pair.First || (period > 0 && pair.Second >= period)))
            throw signal["changes"].Refusal("must be [time, value] pairs whose times rise from 0, within any period");
        float[] values = Array.ConvertAll(changes, change => (float)change[1]);
        script.Signals.Add(
            NameOf(signal), new Signal((float)(signal.Find("value")?.Number() ?? 0), times, values, period),
            signal["name"]);
    }

    private void AddStation(JsonPart station)
    {
        station.AllowOnly("name", "slots", "line", "spacing");
        JsonPart[] slots = station["slots"].Items();
        if (slots.Length is 0 or > Limits.Names)
            throw station["slots"].Refusal($"must hold 1 to {Limits.Names} points");
        script.MostSlots = Math.Max(script.MostSlots, slots.Length);
        script.Stations.Add(
            NameOf(station),
            new Station(
                script.Stations.Count, Array.ConvertAll(slots, binder.Place),
                Array.ConvertAll(station.Find("line")?.Items() ?? [], binder.Place),
                station.Find("spacing")?.Number(0.1, 100) ?? 0.7),
            station["name"]);
    }

    private void AddClass(JsonPart item)
    {
        item.AllowOnly("name", "preset", "fields", "behavior", "concerns");
        FieldDraw[] draws = DrawReader.Read(item);
        if (Array.Find(draws, draw => !Vocabulary.CanSet(draw.Field)) is { Field: not Field.None and var field })
            throw item["fields"].Refusal($"cannot set {FieldInfo.Of(field).Name}");
        script.Classes.Add(NameOf(item), [.. draws, .. Membership(item, script)], item["name"]);
        if (item.Find("concerns") is { } concerns)
            script.ConcernsOf[script.Classes.Count] = ChoiceReader.ReadConcerns(concerns, new(script, binder, null));
    }

    private void NumberStates(JsonPart behavior)
    {
        behavior.AllowOnly("name", "variables", "states");
        script.States.Alias(NameOf(behavior), script.States.Count, behavior["name"]);
        if (behavior["states"].Items().Length == 0)
            throw behavior["states"].Refusal("is empty");
        foreach (JsonPart state in behavior["states"].Items())
        {
            if (NameOf(state) == Vocabulary.End)
                throw state["name"].Refusal($"cannot be \"{Vocabulary.End}\", which stands for leaving a behaviour");
            script.States.Add($"{NameOf(behavior)}.{NameOf(state)}", new State(), state["name"]);
        }
    }

    private void FillStates(JsonPart behavior)
    {
        var words = new Vocabulary(script, binder, behavior);
        string prefix = NameOf(behavior) + ".";
        foreach (JsonPart given in behavior["states"].Items())
        {
            given.AllowOnly("name", "do", "fields", "go", "next", "appraise", "gestures");
            State state = script.States[script.States.NumberOf(prefix + NameOf(given))];
            state.Deeds = DeedReader.Read(given.Find("do"), words);
            state.Draws = given.Find("fields") is { } fields
                ? [.. fields.Keys().Order(StringComparer.Ordinal)
                    .SelectMany(name => words.Draws(name, fields, fields[name]))]
                : [];
            state.Borrowed = [.. state.Draws.Select(draw => draw.Field).Distinct()];
            if (state.Borrowed.Length > BehaviorColumns.MaxBorrowed)
                throw given["fields"].Refusal(
                    $"sets more than {BehaviorColumns.MaxBorrowed} fields; use \"do\" for the rest");
            state.Destination = given.Find("go") is { } go ? DestinationReader.Read(go, words) : null;
            state.Appraisals = FeelingReader.Appraisals(given.Find("appraise"), words);
            state.Gestures = given.Find("gestures") is { } gestures ? FeelingReader.Gestures(gestures) : null;
            state.Transitions = Array.ConvertAll(given.Find("next")?.OneOrMore() ?? [], next => ReadNext(next, words));
            script.NeedsUpkeep |= state.NeedsUpkeep;
        }
    }

    private Transition ReadNext(JsonPart next, Vocabulary words)
    {
        if (next.Find("choose") is not { } objects)
        {
            next.AllowOnly("if", "to", "do", "choose");
            return new Transition(
                ConditionReader.ReadIf(next, words), words.State(next["to"]), DeedReader.Read(next.Find("do"), words));
        }
        next.AllowOnly("if", "choose");
        return new Choice(
            ConditionReader.ReadIf(next, words),
            [.. objects.OneOrMore().SelectMany(name => script.Objects[script.Objects.NumberOf(name)])]);
    }
}
