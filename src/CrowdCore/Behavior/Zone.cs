using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A named region that behaviours test for, count people in, and send them to.</summary>
internal sealed class Zone(Region region)
{
    private (FloorSampler Sampler, NavMesh? Mesh)? _floor;

    /// <summary>Whether any condition asks for <see cref="People"/>, and whether points are drawn in it.</summary>
    public bool IsCounted { get; set; }
    public bool IsSampled { get; set; }

    /// <summary>Found anew at the start of each step.</summary>
    public int People { get; private set; }

    public bool Holds(BodyColumns bodies, int row) =>
        region.Touches(bodies.Position[row], 0)
        && Math.Abs(bodies.Elevation[row] - region.Elevation) <= Limits.FloorTolerance;

    public void Count(BodyColumns bodies)
    {
        People = 0;
        for (int row = 0; row < bodies.Table.Count; row++)
            People += Holds(bodies, row) && !bodies.Mind.IsDead(row) ? 1 : 0;
    }

    public FloorSampler FloorOn(NavMesh? mesh) =>
        (_floor = _floor is { } known && known.Mesh == mesh ? known : (new FloorSampler(mesh, region), mesh))
            .Value.Sampler;
}

/// <summary>A random point in one of some zones.</summary>
/// <param name="Zones">One or more.</param>
/// <param name="SharesUpTo">The running sum of their weights.</param>
/// <param name="Part">Keys the choice.</param>
internal sealed record Spot(Zone[] Zones, double[] SharesUpTo, int Part)
{
    private const int Tries = 12;

    /// <summary>
    /// Clear of walls, and if asked of people, where that can soon be had. Null if the zone has no floor.
    /// </summary>
    public Place? Draw(Scene scene, int row, bool avoidsPeople = false)
    {
        RandomStream random = scene.Random(row, Part);
        (double lot, int nth) = (random.Next() * SharesUpTo[^1], 0);
        while (nth < Zones.Length - 1 && lot >= SharesUpTo[nth])
            nth++;
        (FloorSampler floor, Place? found) = (Zones[nth].FloorOn(scene.Terrain.Mesh), null);
        for (int tries = 0; tries < Tries; tries++)
        {
            if (floor.TryDraw(ref random, scene.Bodies.Radius[row]) is not { } place)
                continue;
            if (!avoidsPeople || IsFree(scene.Bodies, row, place))
                return place;
            found = place;
        }
        return found ?? floor.TryDraw(ref random, 0);
    }

    private static bool IsFree(BodyColumns bodies, int row, Place place)
    {
        for (int other = 0; other < bodies.Table.Count; other++)
        {
            double apart = bodies.Radius[row] + bodies.Radius[other];
            if (((Double2)bodies.Position[other] - place.Point).LengthSquared < apart * apart && other != row
                && Math.Abs(bodies.Elevation[other] - place.Elevation) < Limits.BodyHeight)
                return false;
        }
        return true;
    }
}
