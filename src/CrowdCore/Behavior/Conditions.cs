using CrowdCore.Numerics;
using CrowdCore.Population;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A test of one agent. It changes nothing, so that workers can make it at once.</summary>
internal abstract class Condition
{
    public abstract bool Holds(Scene scene, int row);
}

/// <summary>With no parts, "all" always holds and "any" never does.</summary>
internal sealed class Combined(Condition[] parts, bool needsAll) : Condition
{
    public override bool Holds(Scene scene, int row)
    {
        foreach (Condition part in parts)
        {
            if (part.Holds(scene, row) != needsAll)
                return !needsAll;
        }
        return needsAll;
    }
}

internal sealed class Negated(Condition part) : Condition
{
    public override bool Holds(Scene scene, int row) => !part.Holds(scene, row);
}

internal sealed class Inside(Zone zone) : Condition
{
    public override bool Holds(Scene scene, int row) => zone.Holds(scene.Bodies, row);
}

/// <summary>Of a place, or with none of the agent's mark.</summary>
internal sealed class Near(Place? place, double distance) : Condition
{
    public static bool IsWithin(BodyColumns bodies, int row, Place place, double distance) =>
        ((Double2)bodies.Position[row] - place.Point).LengthSquared <= distance * distance
        && Math.Abs(bodies.Elevation[row] - place.Elevation) <= Math.Max(Limits.FloorTolerance, distance / 2);

    public override bool Holds(Scene scene, int row) =>
        IsWithin(scene.Bodies, row, place ?? scene.MarkOf(row), distance);
}

/// <summary>At an object, one has arrived only in a slot, and not in the line.</summary>
internal sealed class Travels(TravelState state) : Condition
{
    public override bool Holds(Scene scene, int row) => scene.Is(row, state)
        && (state != TravelState.Arrived || scene.Reservations.Slot(row) > 0
            || (!scene.Reservations.Waits(row) && scene.Columns.IsKeptOut[row] == 0
                && scene.Script.StateOf(scene.Columns.Entered[row])?.Destination is not ToThing));
}

/// <summary>Holds when a number lies in a range, ends included.</summary>
internal sealed class Compared(Func<Scene, int, double> number, double least, double most) : Condition
{
    public override bool Holds(Scene scene, int row) =>
        number(scene, row) is var value && value >= least && value <= most;
}

/// <summary>The time is drawn once for each stay.</summary>
internal sealed class After(FieldDraw[] seconds, Part part) : Condition
{
    public static double Draw(Scene scene, FieldDraw[] seconds, ulong occasion) =>
        FieldDraws.ForOne(seconds, Field.Variable0, 0, scene.Clock.Seed, occasion, 0);

    public override bool Holds(Scene scene, int row) => part.Time(scene, row) + 1e-6 >= (
        seconds is [{ Distribution: Distribution.Constant } only] ? only.Mean
        : Draw(scene, seconds, part.LastingOccasion(scene, row)));
}

/// <summary>Comes true at a steady rate, 1/s, and then stays so.</summary>
internal sealed class AtRate(double rate, Part part) : Condition
{
    public override bool Holds(Scene scene, int row) => rate * part.Time(scene, row) > -ReproducibleMath.Log(
        1 - new RandomStream(scene.Clock.Seed, RandomPurpose.Behavior, part.LastingOccasion(scene, row)).Next());
}

/// <summary>Drawn once for each stay.</summary>
internal sealed class Chance(double share, Part part) : Condition
{
    public override bool Holds(Scene scene, int row) => part.Random(scene, row).Next() < share;
}

/// <summary>A test that needs no class of its own.</summary>
internal sealed class Whether(Func<Scene, int, bool> test) : Condition
{
    public override bool Holds(Scene scene, int row) => test(scene, row);
}

/// <summary>Whether nobody else is within a distance of a place.</summary>
internal sealed class Vacant(Place place, double distance) : Condition
{
    public override bool Holds(Scene scene, int row)
    {
        foreach (int rank in scene.Index.Near(place.Point, distance))
        {
            if (scene.Index.Row[rank] != row && Near.IsWithin(scene.Bodies, scene.Index.Row[rank], place, distance))
                return false;
        }
        return true;
    }
}
