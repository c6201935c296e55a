using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Wayfinding;

/// <summary>A place that outlasts the mesh, as snapshots hold it.</summary>
internal readonly record struct Spot(double X, double Y, double Elevation)
{
    public Place Place => new((Float2)new Double2(X, Y), (float)Elevation, HalfEdge.None);

    public static Spot Of(Place place) => new(place.Point.X, place.Point.Y, place.Elevation);

    public void Validate() => Place.Validate(X, Y, Elevation);
}
