using System.Text.Json;
using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Reads the "go" of a state, an action or a rule.</summary>
internal static class DestinationReader
{
    private static readonly string[] Kinds =
        ["point", "zone", "exit", "route", "follow", "object", "situation", "flow", "chase", "flee"];
    private static readonly string[] Currents = ["around", "towards", "along", "grid"];

    public static Destination Read(JsonPart go, Vocabulary words)
    {
        string? kind = go.Kind == JsonValueKind.String ? null : Vocabulary.KindOf(
            go, Kinds, key => key switch { "chase" => Company.Keys, "flee" => [.. Company.Keys, "shelters"], _ => [] });
        if (kind != "flow")
            words.Need(Field.Goal);
        if (kind is "route" or "follow" || go.IsWord("partner"))
            words.Need(Field.Route);
        if (kind == "follow")
            words.Need(Field.PopulationClass);
        return kind switch
        {
            null => go.Choice(["stay", "mark", "home", "partner"]) switch
            {
                0 => new ToPlace((_, _) => null),
                1 => new ToPlace((scene, row) => scene.MarkOf(row)),
                2 => ToHome(words),
                _ => new ToPartner(),
            },
            "point" => To(words.Binder.Place(go[kind])),
            "zone" => To(words.Spot(go[kind])),
            "exit" => new ToHandle(Field.Exit, words.Binder.Handle(Field.Exit, go[kind])),
            "route" => new ToHandle(Field.Route, words.Binder.Handle(Field.Route, go[kind])),
            "follow" => new ToNearestOf(words.Script.Classes.NumberOf(go[kind]) + 1),
            "object" => new ToThing(words.Script.Tags.NumberOf(go[kind])),
            "situation" => ToSituations(go[kind], words),
            "chase" => new Chase(Company.Read(go, kind, words)),
            "flee" => new Flight(
                Company.Read(go, kind, words),
                Array.ConvertAll(go.Find("shelters")?.Items() ?? [], words.Binder.Place)),
            _ => new Flow(Array.ConvertAll(go[kind].OneOrMore(), current => ReadCurrent(current, words))),
        };
    }

    private static ToPlace To(Place place) => new((_, _) => place);

    private static ToPlace To(Spot spot) => new((scene, row) => spot.Draw(scene, row));

    private static ToPlace ToHome(Vocabulary words)
    {
        Part part = words.NextPart();
        words.Need(Field.Home);
        return new((scene, row) => part.Random(scene, row) is var random
            ? scene.Script.Zones.Numbered(scene.Social.Home[row])?.Draw(scene, row, ref random) : null);
    }

    private static ToSituation ToSituations(JsonPart given, Vocabulary words)
    {
        (SituationKind[] kinds, double[] sharesUpTo) =
            Vocabulary.Weighted(given, words.Script.Situations, "a situation");
        return Array.TrueForAll(kinds, kind => kind.Region is not null) ? new(kinds, sharesUpTo, words.NextPart())
            : throw given.Refusal("names a situation with no region, which one cannot go to; \"join\" it instead");
    }

    private static Current ReadCurrent(JsonPart current, Vocabulary words)
    {
        const double MaxWeight = 1000;
        string key = Vocabulary.KindOf(current, Currents, _ => ["weight", "times", "density"]);
        (JsonPart value, var kind) = (current[key], (CurrentKind)Array.IndexOf(Currents, key));
        Float2? vector = kind switch
        {
            CurrentKind.Along => (Float2)VectorOf(value).Unit(),
            CurrentKind.Grid => default(Float2),
            _ => value.IsWord("mark") ? null : words.Binder.Point(value),
        };
        return new Current(kind, vector, (float)(current.Find("weight")?.Number(-MaxWeight, MaxWeight) ?? 1))
        {
            Grid = kind == CurrentKind.Grid ? ReadGrid(value, words) : null,
            Factor = current.Find("times") is not { } name ? Field.None
                : words.Readable(name.Text(), name) is var field && FieldInfo.Of(field).Type == DataType.F64 ? field
                : throw name.Refusal("must name a variable, or a field that is no whole number"),
            Densities = current.Find("density") is { } densities ? ReadDensities(densities, words) : null,
        };
    }

    private static (float, float) ReadDensities(JsonPart densities, Vocabulary words)
    {
        words.Need(Field.Density);
        return densities.Numbers(2) is [var none, var full] && Math.Abs((float)full - (float)none) >= 0.001
            ? ((float)none, (float)full)
            : throw densities.Refusal("must hold two different densities");
    }

    private static VectorGrid ReadGrid(JsonPart grid, Vocabulary words)
    {
        const double MaxComponent = 1000;
        grid.AllowOnly("corner", "cell_size", "rows");
        JsonPart[][] rows = Array.ConvertAll(grid["rows"].Items(), row => row.Items());
        if (rows.Length == 0 || rows.Any(row => row.Length == 0 || row.Length != rows[0].Length))
            throw grid["rows"].Refusal("must be one or more lists of vectors, all as long as each other");
        Float2[] vectors = [.. rows.SelectMany(row => row).Select(cell =>
            VectorOf(cell) is { Length: <= MaxComponent } vector ? (Float2)vector
            : throw cell.Refusal($"is longer than {MaxComponent}"))];
        return new VectorGrid(
            words.Binder.Point(grid["corner"]), grid["cell_size"].Number(0.01), rows[0].Length, vectors);
    }

    private static Double2 VectorOf(JsonPart pair) =>
        pair.Numbers(2) is var numbers ? new(numbers[0], numbers[1]) : default;
}
