using System.Text.Json;
using CrowdCore.Json;

namespace CrowdCore.Behavior;

/// <summary>Reads the concerns of classes, and what objects afford.</summary>
internal static class ChoiceReader
{
    public static Concerns ReadConcerns(JsonPart given, Vocabulary words)
    {
        given.AllowOnly("goals", "standards", "preferences");
        Concern Tree(string key) => new(-1, 1, Field.None, Parts(given.Find(key), words));
        return new Concerns(Tree("goals"), Tree("standards"), Tree("preferences"));
    }

    /// <summary>The tag is that of the object's own name, or null for one that has no place.</summary>
    public static Affordance[] ReadAffordances(JsonPart given, int? tag, Vocabulary words)
    {
        if (given.Find("affords") is not { } actions)
            return [];
        words.Need(Field.Mind);
        words.Need(Field.PopulationClass);
        double distance = given.Find("within")?.Number(0) ?? Limits.Coordinate;
        return Array.ConvertAll(actions.OneOrMore(), action =>
        {
            action.AllowOnly("if", "coping", "succeeds", "fails", "to", "do");
            var worst = (Coping)(action.Find("coping")?.Choice(FieldInfo.NamesOf<Coping>()) ?? (int)Coping.Panic);
            double[] successes = Amounts(action.Find("succeeds"), words);
            double[] failures = Amounts(action.Find("fails"), words);
            var affordance = new Affordance(
                tag, distance, worst, [.. successes.Zip(failures, (good, bad) => new Outcome(good, bad))]);
            affordance.Taking = new Transition(
                ConditionReader.ReadIf(action, words), words.State(action["to"]),
                [affordance, .. DeedReader.Read(action.Find("do"), words)]);
            return affordance;
        });
    }

    /// <summary>Each is a weight, or has a weight, a need and parts.</summary>
    private static Concern[] Parts(JsonPart? given, Vocabulary words) =>
    [
        .. (given?.Keys() ?? []).Order(StringComparer.Ordinal).Select(name =>
        {
            Named<string> names = words.Script.ConcernNames;
            JsonPart node = given![name];
            if (names.Find(name) is null)
                names.Add(name, name, node);
            if (node.Kind != JsonValueKind.Object)
                return new Concern(names.NumberOf(name), node.Number(0), Field.None, []);
            node.AllowOnly("weight", "need", "parts");
            return new Concern(
                names.NumberOf(name), node.Find("weight")?.Number(0) ?? 1,
                node.Find("need") is { } need ? words.Readable(need.Text(), need) : Field.None,
                Parts(node.Find("parts"), words));
        }),
    ];

    private static double[] Amounts(JsonPart? given, Vocabulary words)
    {
        double[] amounts = new double[words.Script.ConcernNames.Count];
        foreach (string name in given?.Keys() ?? [])
            amounts[given!.Blame(() => words.Script.ConcernNames.NumberOf(name))] = given[name].Number(0, 1);
        return amounts;
    }
}
