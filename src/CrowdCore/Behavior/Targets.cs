using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Where a state, an action or a situation sends people.</summary>
internal abstract class Destination
{
    /// <summary>Whether it is a way of moving, at whose end one never arrives.</summary>
    public virtual bool IsEndless => false;

    /// <summary>Returns false if there is no room there yet, and it should be tried again.</summary>
    public abstract bool Send(Scene scene, int row);

    /// <summary>At each of the agent's turns, for as long as it is bound there.</summary>
    public virtual void KeepUp(Scene scene, int row)
    {
    }

    /// <summary>Where it would lead, if that can be told. It changes nothing.</summary>
    public virtual Place? Foresee(Scene scene, int row) => null;
}

/// <summary>
/// A place that it walks to and returns to when pushed away. With none, it holds the one where it is.
/// </summary>
internal sealed class ToPlace(Func<Scene, int, Place?> place) : Destination
{
    public override bool Send(Scene scene, int row)
    {
        scene.Orders.Give(row, place(scene, row) ?? scene.Bodies.PlaceOf(row));
        return true;
    }

    public override Place? Foresee(Scene scene, int row) => place(scene, row);
}

/// <summary>An exit or a route.</summary>
internal sealed class ToHandle(Field field, ulong handle) : Destination
{
    public override bool Send(Scene scene, int row)
    {
        scene.Orders.Give(row, field, handle);
        return true;
    }

    public override Place? Foresee(Scene scene, int row) => field == Field.Route
        ? scene.Atlas.Routes.Find(handle)?.Points[^1]
        : Navigation.RouteAssigner.Nearest(
            scene.Atlas.Exits.Targets(handle, scene.Terrain.Mesh), scene.Bodies.Position[row])?.Place;
}

/// <summary>Follows whoever of a class is nearest at first; or stops, if there is nobody.</summary>
internal sealed class ToNearestOf(int populationClass) : Destination
{
    public override bool IsEndless => true;

    public override bool Send(Scene scene, int row)
    {
        (BodyColumns bodies, ulong leader, double least) = (scene.Bodies, 0, double.MaxValue);
        for (int other = 0; other < bodies.Table.Count; other++)
        {
            if (scene.Roster.ClassOf[other] == populationClass && other != row && bodies.IsAbout(other)
                && ((Double2)bodies.Position[other] - bodies.Position[row]).LengthSquared is var squared
                && squared < least)
                (leader, least) = (bodies.Table.Handles[other], squared);
        }
        scene.Orders.Give(row, Field.Follow, leader);
        return true;
    }
}

/// <summary>Walks up to the agent that its task is about, and keeps near.</summary>
internal sealed class ToPartner : Destination
{
    public override bool Send(Scene scene, int row)
    {
        if (scene.Errands.PartnerOf(row) is >= 0 and var partner)
            scene.Orders.Give(row, Field.Follow, scene.Bodies.Table.Handles[partner]);
        else
            scene.Orders.Give(row, scene.Bodies.PlaceOf(row));
        return true;
    }
}
