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

/// <summary>At a station, one has arrived only in a slot, and not in the line.</summary>
internal sealed class Travels(TravelState state) : Condition
{
    public override bool Holds(Scene scene, int row) => scene.Is(row, state)
        && (state != TravelState.Arrived || scene.Columns.Slot[row] > 0
            || scene.Script.StateOf(scene.Columns.Entered[row])?.Station is null);
}

/// <summary>Holds when a number lies in a range, ends included.</summary>
internal sealed class Compared(Func<Scene, int, double> number, double least, double most) : Condition
{
    public override bool Holds(Scene scene, int row) =>
        number(scene, row) is var value && value >= least && value <= most;
}

/// <summary>The time is drawn once for each stay in a state.</summary>
internal sealed class After(FieldDraw[] seconds, int part) : Condition
{
    public override bool Holds(Scene scene, int row) => scene.TimeInState(row) + 1e-6 >= (
        seconds is [{ Distribution: Distribution.Constant } only] ? only.Mean
        : FieldDraws.ForOne(seconds, Field.Variable0, 0, scene.Clock.Seed, scene.Occasion(row, part), 0));
}

/// <summary>Comes true at a steady rate, 1/s, and then stays so.</summary>
internal sealed class AtRate(double rate, int part) : Condition
{
    public override bool Holds(Scene scene, int row) =>
        rate * scene.TimeInState(row) > -ReproducibleMath.Log(1 - scene.Random(row, part).Next());
}

/// <summary>Drawn once for each stay in a state.</summary>
internal sealed class Chance(double share, int part) : Condition
{
    public override bool Holds(Scene scene, int row) => scene.Random(row, part).Next() < share;
}
