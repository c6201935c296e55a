using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A region, moved to where one copy of it lies. With no region it is everywhere.</summary>
internal readonly record struct Extent(Region? Region, Double2 Shift = default, double Rise = 0)
{
    public Box Bounds => Region!.Bounds.Shifted(Shift);

    public double Elevation => Region!.Elevation + Rise;

    public bool IsAtHeight(float elevation) => Math.Abs(elevation - Elevation) <= Limits.FloorTolerance;

    public bool Holds(Place place, double slack = 0) =>
        Region is null || (Region.Touches(place.Point - Shift, slack) && IsAtHeight(place.Elevation));

    public bool MayOverlap(in Box box) => Region is null || Bounds.Overlaps(box);

    /// <inheritdoc cref="Region.DepthAt"/>
    public double DepthAt(Double2 point, out Double2 inwards) => Region!.DepthAt(point - Shift, out inwards);
}

/// <summary>A named region that behaviours test for, count people in, and send them to.</summary>
internal sealed class Zone(Region region)
{
    private const int Tries = 12;

    private (FloorSampler Sampler, NavMesh? Mesh)? _floor;

    public Extent Extent { get; } = new(region);

    /// <summary>Whether any condition asks for <see cref="People"/>.</summary>
    public bool IsCounted { get; set; }

    /// <summary>Whether any part of a behaviour draws points in it.</summary>
    public bool IsSampled { get; set; }

    /// <summary>Found anew at the start of each step.</summary>
    public int People { get; private set; }

    public bool Holds(BodyColumns bodies, int row) => Extent.Holds(bodies.PlaceOf(row));

    public void Count(BodyColumns bodies)
    {
        People = 0;
        for (int row = 0; row < bodies.Table.Count; row++)
            People += Holds(bodies, row) && bodies.IsAbout(row) ? 1 : 0;
    }

    public FloorSampler FloorOn(NavMesh? mesh) =>
        (_floor = _floor is { } known && known.Mesh == mesh ? known : (new FloorSampler(mesh, region), mesh))
            .Value.Sampler;

    /// <summary>
    /// Clear of walls, and if asked of people, where that can soon be had. Null if the zone has no floor.
    /// </summary>
    public Place? Draw(Scene scene, int row, ref RandomStream random, bool avoidsPeople = false)
    {
        (FloorSampler floor, Place? found) = (FloorOn(scene.Terrain.Mesh), null);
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
                && Math.Abs(bodies.Elevation[other] - place.Elevation) < Limits.BodyHeight && !bodies.IsAway(other))
                return false;
        }
        return true;
    }
}

/// <summary>A random point in one of some zones.</summary>
/// <param name="Zones">One or more.</param>
/// <param name="SharesUpTo">The running sum of their weights.</param>
/// <param name="Part">Keys the choice.</param>
internal sealed record Spot(Zone[] Zones, double[] SharesUpTo, Part Part)
{
    /// <inheritdoc cref="Zone.Draw"/>
    public Place? Draw(Scene scene, int row, bool avoidsPeople = false)
    {
        RandomStream random = Part.Random(scene, row);
        return Zones[Part.Pick(ref random, SharesUpTo)].Draw(scene, row, ref random, avoidsPeople);
    }
}
