using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads "behaviors".</summary>
internal static class StateReader
{
    public static void Declare(JsonPart behavior, Script script)
    {
        behavior.AllowOnly("name", "variables", "states");
        script.States.Alias(Named.NameOf(behavior), script.States.Count, behavior["name"]);
        if (behavior["states"].Items().Length == 0)
            throw behavior["states"].Refusal("is empty");
        foreach (JsonPart state in behavior["states"].Items())
        {
            if (Named.NameOf(state) == Vocabulary.End)
                throw state["name"].Refusal($"cannot be \"{Vocabulary.End}\", which stands for leaving a behaviour");
            script.States.Add($"{Named.NameOf(behavior)}.{Named.NameOf(state)}", new State(), state["name"]);
        }
    }

    public static void Fill(JsonPart behavior, Script script, Binder binder)
    {
        var words = new Vocabulary(script, binder, new InState(), behavior);
        foreach (JsonPart given in behavior["states"].Items())
        {
            given.AllowOnly("name", "do", "fields", "go", "next", "appraise", "gestures");
            State state = script.States[script.States.NumberOf($"{Named.NameOf(behavior)}.{Named.NameOf(given)}")];
            state.Deeds = DeedReader.Read(given.Find("do"), words);
            state.Loan = Loan.Read(given.Find("fields"), words);
            state.Destination = given.Find("go") is { } go ? DestinationReader.Read(go, words) : null;
            state.Appraisals = FeelingReader.Appraisals(given.Find("appraise"), words);
            state.Gestures = given.Find("gestures") is { } gestures ? FeelingReader.Gestures(gestures) : null;
            state.Transitions = Array.ConvertAll(given.Find("next")?.OneOrMore() ?? [], next => ReadNext(next, words));
            script.NeedsUpkeep |= state.NeedsUpkeep;
        }
    }

    private static Transition ReadNext(JsonPart next, Vocabulary words)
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
            [.. objects.OneOrMore().SelectMany(name => words.Script.Objects[name].Affordances)]);
    }
}
