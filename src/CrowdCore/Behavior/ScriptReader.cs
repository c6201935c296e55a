using System.Text.Json;
using CrowdCore.Geometry;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the sections of a scenario that hold behaviour, and adds them to a script.</summary>
internal sealed class ScriptReader(Script script, Binder binder)
{
    /// <summary>Each may name what any holds, in this fragment or an earlier one.</summary>
    public static readonly string[] Sections =
    [
        "clock", "layers", "zones", "signals", "objects", "actions", "needs", "reactions", "teams", "classes", "moves",
        "situations", "behaviors",
    ];

    /// <summary>The keys of a group or a source that <see cref="Membership"/> reads.</summary>
    public static readonly string[] MembershipKeys = ["class", "behavior", "team", "home", "gait", "graph"];

    public Arrivals Arrivals { get; } = new();

    public static Script Read(IEnumerable<Fragment> fragments, Origin? origin)
    {
        var script = new Script();
        foreach (Fragment fragment in fragments)
            new ScriptReader(script, new Binder(origin, null, fragment.Bindings))
                .Add(JsonPart.Parse(fragment.Text, "a behaviour"));
        return script;
    }

    /// <summary>The draws for what a group, a source or a class belongs to. The last finds gaits and graphs.</summary>
    public static FieldDraw[] Membership(JsonPart owner, Script script, Func<Field, JsonPart, ulong> find) =>
    [
        .. Shares(owner.Find("class"), Field.PopulationClass, script.Classes),
        .. Shares(owner.Find("behavior"), Field.State, script.States),
        .. Shares(owner.Find("team"), Field.Team, script.Teams),
        .. Shares(owner.Find("home"), Field.Home, script.Zones),
        .. Animation(owner.Find("gait"), Field.Gait, find),
        .. Animation(owner.Find("graph"), Field.Graph, find),
    ];

    public void Add(JsonPart root)
    {
        JsonPart[] Section(string name) => root.Find(name)?.Items() ?? [];
        JsonPart[] Heirs(string name, Named known) => known.Sources.Resolve(Section(name));
        (JsonPart[] objects, JsonPart[] actions) = (Heirs("objects", script.Objects), Heirs("actions", script.Actions));
        (JsonPart[] classes, JsonPart[] situations) =
            (Heirs("classes", script.Classes), Heirs("situations", script.Situations));
        Arrivals.Clock = root.Find("clock") is { } clock ? RoutineReader.Clock(clock) : null;

        // Everything gets its number first, since each may name those that come later.
        Array.ForEach(Section("layers"), layer => script.Layers.Add(layer, PaintReader.Layer(layer, binder)));
        Array.ForEach(Section("zones"), AddZone);
        Array.ForEach(Section("signals"), AddSignal);
        Array.ForEach(Section("moves"), move => SituationReader.AddMove(move, script));
        Array.ForEach(Section("needs"), need => RoutineReader.DeclareNeed(need, script));
        Array.ForEach(Section("teams"), team => script.Teams.Add(team, Named.NameOf(team)));
        Array.ForEach(
            Section("reactions"), rule => script.Reactions.Add(rule, new Reaction(script.Reactions.Count + 1)));
        Array.ForEach(objects, thing => ThingReader.Declare(thing, script, binder, Arrivals));
        Array.ForEach(actions, action => script.Actions.Add(action, new Activity(script.Actions.Count + 1)));
        Array.ForEach(situations, situation => SituationReader.Declare(situation, script, binder, Arrivals));
        Array.ForEach(classes, item => script.Classes.Add(item, []));
        Array.ForEach(Section("behaviors"), behavior => StateReader.Declare(behavior, script));

        Array.ForEach(classes, FillClass);
        Array.ForEach(objects, thing => ThingReader.Fill(thing, new Vocabulary(script, binder, new InState())));
        Array.ForEach(Section("behaviors"), behavior => StateReader.Fill(behavior, script, binder));
        Array.ForEach(actions, action => ActivityReader.Fill(action, script, binder));
        Array.ForEach(Section("needs"), need => RoutineReader.FillNeed(need, Words()));
        Array.ForEach(Section("reactions"), rule => RoutineReader.FillReaction(rule, Words(isIndexed: true)));
        Array.ForEach(Section("teams"), FillTeam);
        Array.ForEach(situations, situation => SituationReader.Fill(situation, script, binder));
        ActivityReader.Link(actions, script);
        Array.ForEach(situations, situation => SituationReader.Link(situation, script));
        script.Fragments.Add(new Fragment(root.Excerpt(Sections), [.. binder.Answers]));
    }

    /// <summary>A name; or a list of them, or an object of their shares.</summary>
    private static FieldDraw[] Shares(JsonPart? given, Field field, Named names)
    {
        if (given is null || given.Kind is not (JsonValueKind.Object or JsonValueKind.Array))
            return given is null ? [] : [new FieldDraw(field, Distribution.Constant, names.NumberOf(given) + 1)];
        (double Number, double Share)[] parts = given.Kind == JsonValueKind.Array && given.Items() is var items
            ? Array.ConvertAll(items, name => (names.NumberOf(name) + 1.0, 1.0 / items.Length))
            : [.. given.Keys().Select(name => (given.Blame(() => names.NumberOf(name) + 1.0), given[name].Number()))];
        return parts.Length <= Limits.Draws
            ? DrawReader.Segments(
                field, parts.Select(part => part.Number), [.. parts.Select(part => part.Share)], given)
            : throw given.Refusal($"names more than {Limits.Draws}; divide the people into more groups");
    }

    /// <summary>A name, or a list of them that are equally likely.</summary>
    private static FieldDraw[] Animation(JsonPart? given, Field field, Func<Field, JsonPart, ulong> find) =>
        given?.OneOrMore() is not { } names ? []
        : names.Length is 0 or > Limits.Draws ? throw given.Refusal($"must name 1 to {Limits.Draws}")
        : DrawReader.Segments(
            field, [.. names.Select(name => (double)find(field, name))],
            [.. names.Select(_ => 1.0 / names.Length)], given);

    private Vocabulary Words(bool isIndexed = false) => new(script, binder, new Stay()) { IsIndexed = isIndexed };

    private void AddZone(JsonPart zone) => script.Zones.Add(
        zone, new Zone(
            zone.Find("layer") is null ? binder.Region(zone, null, "name") : PaintReader.Zone(zone, script, binder)));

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
        script.Signals.Add(signal, new Signal((float)(signal.Find("value")?.Number() ?? 0), times, values, period));
    }

    private void FillClass(JsonPart item)
    {
        item.AllowOnly(
            ["name", "like", "preset", "fields", "behavior", "team", "home", "gait", "graph", "concerns", "data",
                .. RoutineReader.OfClass]);
        FieldDraw[] draws = DrawReader.Read(item);
        if (Array.Find(draws, draw => !Vocabulary.CanSet(draw.Field)) is { Field: not Field.None and var field })
            throw item["fields"].Refusal($"cannot set {FieldInfo.Of(field).Name}");
        int number = script.Classes.NumberOf(item["name"]) + 1;
        script.Classes[number - 1] = [.. draws, .. Membership(item, script, binder.Handle)];
        if (item.Find("concerns") is { } concerns)
            script.ConcernsOf[number] = ChoiceReader.ReadConcerns(concerns, Words());
        script.Routines.Add(RoutineReader.ReadRoutine(item, Words()));
        RoutineReader.ReadSchedule(item, Appointment.OfClass(number), Words(), Arrivals);
    }

    private void FillTeam(JsonPart team)
    {
        team.AllowOnly("name", "schedule");
        RoutineReader.ReadSchedule(
            team, Appointment.OfTeam(script.Teams.NumberOf(team["name"]) + 1), Words(), Arrivals);
    }
}
