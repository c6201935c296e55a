using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Some of the living people whom an agent can see.</summary>
/// <param name="Class">Theirs, or zero for any.</param>
/// <param name="Distance">Between centres, m.</param>
/// <param name="MustFace">Whether each must have the other in front.</param>
/// <param name="Where">What must hold of them.</param>
internal sealed record Company(int Class, double Distance, bool MustFace, Condition? Where)
{
    public static readonly string[] Keys = ["within", "facing", "where"];

    private const double MaxDistance = 1000;

    /// <summary>From a phrase whose key names the class.</summary>
    public static Company Read(JsonPart phrase, string key, Vocabulary words)
    {
        Named<FieldDraw[]> classes = words.Script.Classes;
        words.Need(Field.PopulationClass);
        words.Script.LooksAround = true;
        return new Company(
            classes.Find("anybody") is null && Vocabulary.IsWord(phrase[key], "anybody") ? 0
                : classes.NumberOf(phrase[key]) + 1,
            phrase["within"].Number(0.01, MaxDistance), phrase.Find("facing")?.Flag() ?? false,
            words.OfOthers(
                phrase, () => phrase.Find("where") is { } where ? ConditionReader.Read(where, words) : null));
    }

    public static Double2 Offset(Scene scene, int row, int other) =>
        (Double2)scene.Bodies.Position[other] - scene.Bodies.Position[row];

    public bool Includes(Scene scene, int row, int other)
    {
        BodyColumns bodies = scene.Bodies;
        if (other == row || (Class != 0 && scene.Roster.ClassOf[other] != Class) || bodies.Mind.IsDead(other)
            || !Near.IsWithin(bodies, other, bodies.PlaceOf(row), Distance))
            return false;
        Double2 offset = Offset(scene, row, other);
        return (!MustFace || (offset.Dot(ReproducibleMath.UnitAt(bodies.Heading[row])) > 0
                && offset.Dot(ReproducibleMath.UnitAt(bodies.Heading[other])) < 0))
            && Where?.Holds(scene, other) != false
            && (scene.Terrain.Mesh?.Sees(bodies.PlaceOf(row), bodies.PlaceOf(other))
                ?? Math.Abs(bodies.Elevation[row] - bodies.Elevation[other]) < Limits.BodyHeight);
    }

    /// <summary>A row, or -1.</summary>
    public int Nearest(Scene scene, int row)
    {
        (int nearest, double least) = (-1, double.MaxValue);
        foreach (int rank in scene.Index.Near(scene.Bodies.Position[row], Distance))
        {
            int other = scene.Index.Row[rank];
            if (Offset(scene, row, other).LengthSquared is var squared && squared < least
                && Includes(scene, row, other))
                (nearest, least) = (other, squared);
        }
        return nearest;
    }
}

internal sealed class Sees(Company company) : Condition
{
    public override bool Holds(Scene scene, int row) => company.Nearest(scene, row) >= 0;
}

/// <summary>Has others do deeds, and perhaps enter a state.</summary>
internal sealed class Tell(Company company, bool isNearestOnly, Deed[] deeds, int? state) : Deed
{
    // One who harms another counts as violent for this long, s.
    private const float Violent = 10;

    private readonly bool _harms = deeds.OfType<Hurt>().Any();

    public override void Do(Scene scene, int row)
    {
        if (isNearestOnly)
        {
            if (company.Nearest(scene, row) is >= 0 and var nearest)
                Reach(scene, row, nearest);
            return;
        }
        foreach (int rank in scene.Index.Near(scene.Bodies.Position[row], company.Distance))
        {
            if (company.Includes(scene, row, scene.Index.Row[rank]))
                Reach(scene, row, scene.Index.Row[rank]);
        }
    }

    private void Reach(Scene scene, int row, int other)
    {
        foreach (Deed deed in deeds)
            deed.Do(scene, other);
        scene.Columns.State[other] = state ?? scene.Columns.State[other];
        if (_harms && scene.Bodies.Mind.Feels(row))
            scene.Bodies.Mind.Violence[row] = Violent;
    }
}
