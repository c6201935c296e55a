using CrowdCore.Json;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Some of the living people whom an agent can see.</summary>
/// <param name="Class">Theirs, or zero for any.</param>
/// <param name="Distance">Between centres, m.</param>
/// <param name="MustFace">Whether each must have the other in front.</param>
/// <param name="Relation">What they must be to the agent.</param>
/// <param name="Where">What must hold of them.</param>
internal sealed record Company(int Class, double Distance, bool MustFace, Relation? Relation, Condition? Where)
{
    public static readonly string[] Keys = ["within", "facing", "relation", "where"];

    private const double MaxDistance = 1000;

    /// <summary>From a phrase whose key names the class.</summary>
    public static Company Read(JsonPart phrase, string key, Vocabulary words)
    {
        Named classes = words.Script.Classes;
        words.LookAround();
        return new Company(
            Vocabulary.IsWord(phrase[key], "anybody", classes) ? 0 : classes.NumberOf(phrase[key]) + 1,
            phrase["within"].Number(0.01, MaxDistance), phrase.Find("facing")?.Flag() ?? false,
            phrase.Find("relation") is { } relation ? ReadRelation(relation, words) : null,
            words.OfOthers(
                phrase, () => phrase.Find("where") is { } where ? ConditionReader.Read(where, words) : null));
    }

    public static Relation ReadRelation(JsonPart given, Vocabulary words)
    {
        words.Need(Field.Team);
        words.Need(Field.PopulationClass);
        return (Relation)given.Choice(FieldInfo.NamesOf<Relation>());
    }

    /// <summary>Of rooms by triangle; -1 with none, or aloft.</summary>
    public static int RoomOf(Scene scene, int row, int[]? rooms) =>
        rooms is null || scene.Bodies.Triangle[row] < 0 ? -1 : rooms[scene.Bodies.Triangle[row]];

    public static Double2 Offset(Scene scene, int row, int other) =>
        (Double2)scene.Bodies.Position[other] - scene.Bodies.Position[row];

    public bool Includes(Scene scene, int row, int other)
    {
        BodyColumns bodies = scene.Bodies;
        if (other == row || (Class != 0 && scene.Roster.ClassOf[other] != Class) || !bodies.IsAbout(other)
            || !Near.IsWithin(bodies, other, bodies.PlaceOf(row), Distance))
            return false;
        Double2 offset = Offset(scene, row, other);
        return (!MustFace || (offset.Dot(ReproducibleMath.UnitAt(bodies.Heading[row])) > 0
                && offset.Dot(ReproducibleMath.UnitAt(bodies.Heading[other])) < 0))
            && (Relation is not { } relation || scene.Social.Relates(scene, row, other, relation))
            && Where?.Holds(scene, other) != false
            && (scene.Terrain.Mesh?.Sees(bodies.PlaceOf(row), bodies.PlaceOf(other))
                ?? Math.Abs(bodies.Elevation[row] - bodies.Elevation[other]) < Limits.BodyHeight);
    }

    /// <summary>A row, or -1. Given the rooms, it must be in the same.</summary>
    public int Nearest(Scene scene, int row, int[]? rooms = null)
    {
        (int nearest, double least) = (-1, 2 * Distance * Distance);
        foreach (int rank in scene.Index.Near(scene.Bodies.Position[row], Distance))
        {
            int other = scene.Index.Row[rank];
            if (Offset(scene, row, other).LengthSquared is var squared && squared < least
                && Includes(scene, row, other) && RoomOf(scene, row, rooms) == RoomOf(scene, other, rooms))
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
        DoAll(deeds, scene, other);
        scene.Columns.State[other] = state ?? scene.Columns.State[other];
        if (_harms && scene.Bodies.Mind.Feels(row))
            scene.Bodies.Mind.Violence[row] = Violent;
    }
}
