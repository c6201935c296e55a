using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Where a state sends those who enter it.</summary>
internal abstract class Destination
{
    public abstract void Send(Scene scene, int row);
}

/// <summary>
/// A place that it walks to and returns to when pushed away. With none, it holds the one where it is.
/// </summary>
internal sealed class ToPlace(Func<Scene, int, Place?> place) : Destination
{
    public override void Send(Scene scene, int row) =>
        scene.Orders.Give(row, place(scene, row) ?? scene.Bodies.PlaceOf(row));
}

/// <summary>An exit or a route.</summary>
internal sealed class ToHandle(Field field, ulong handle) : Destination
{
    public override void Send(Scene scene, int row) => scene.Orders.Give(row, field, handle);
}

/// <summary>Follows whoever of a class is nearest at first; or stops, if there is nobody.</summary>
internal sealed class ToNearestOf(int populationClass) : Destination
{
    public override void Send(Scene scene, int row)
    {
        (BodyColumns bodies, ulong leader, double least) = (scene.Bodies, 0, double.MaxValue);
        for (int other = 0; other < bodies.Table.Count; other++)
        {
            if (scene.Roster.ClassOf[other] == populationClass && other != row && !bodies.Mind.IsDead(other)
                && ((Double2)bodies.Position[other] - bodies.Position[row]).LengthSquared is var squared
                && squared < least)
                (leader, least) = (bodies.Table.Handles[other], squared);
        }
        scene.Orders.Give(row, Field.Follow, leader);
    }
}

/// <summary><see cref="Stations"/> takes it from here, in each step.</summary>
internal sealed class ToStation(Station station) : Destination
{
    public Station Station { get; } = station;

    public override void Send(Scene scene, int row)
    {
        if (scene.Columns.Turn[row] == 0)
            scene.Orders.Give(row, scene.Bodies.PlaceOf(row));
    }
}
