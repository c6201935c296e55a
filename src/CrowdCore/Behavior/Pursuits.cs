using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A course that depends on people in sight, and is set anew at each of the agent's turns.</summary>
internal abstract class Pursuit : Destination
{
    public override bool IsEndless => true;

    public override bool Send(Scene scene, int row)
    {
        KeepUp(scene, row);
        return true;
    }

    /// <summary>It needs no route to somebody whom it sees.</summary>
    protected static void Head(Scene scene, int row, Double2 way)
    {
        scene.Stop(row);
        scene.Bodies.PreferredVelocity[row] = (Float2)(way.Unit() * scene.Bodies.Speed[row]);
    }
}

/// <summary>Makes for the nearest, or stands.</summary>
internal sealed class Chase(Company quarry) : Pursuit
{
    public override void KeepUp(Scene scene, int row) => Head(
        scene, row, quarry.Nearest(scene, row) is >= 0 and var other ? Company.Offset(scene, row, other) : default);
}

/// <summary>Makes for a shelter that is nearer than the middle of its foes, or else away from them.</summary>
internal sealed class Flight(Company foes, Place[] shelters) : Pursuit
{
    // A foe counts for half at half the distance of sight, and this says how sharply that changes.
    private const double Sharpness = 8;

    public override void KeepUp(Scene scene, int row)
    {
        (Double2 away, Double2 sum, int count) = (default, default, 0);
        foreach (int rank in scene.Index.Near(scene.Bodies.Position[row], foes.Distance))
        {
            if (!foes.Includes(scene, row, scene.Index.Row[rank]))
                continue;
            Double2 offset = Company.Offset(scene, row, scene.Index.Row[rank]);
            float remoteness =
                ReproducibleMath.Exp(Wide.Splat((float)(Sharpness * (offset.Length / foes.Distance - 0.5))))[0];
            (away, sum, count) = (away - offset.Unit() * (1 / (1.0 + remoteness)), sum + offset, count + 1);
        }
        (Place? refuge, double least) = (null, count == 0 ? double.MaxValue : sum.Length / count);
        foreach (Place shelter in shelters)
        {
            if (shelter.DistanceTo(scene.Bodies.PlaceOf(row)) is var distance && distance < least)
                (refuge, least) = (shelter, distance);
        }
        if (refuge is { } place)
            scene.Orders.Give(row, place);
        else
            Head(scene, row, away);
    }
}
