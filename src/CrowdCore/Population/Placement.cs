using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Ties agents to a mesh: finds them again on a new one, and checks a snapshot's ties to its own.</summary>
internal sealed class Placement(Terrain terrain, BodyColumns bodies, NavigationStage navigation)
{
    public Place[] Find(NavMesh? mesh) => Find(
        bodies.Position.Span(bodies.Table.Count), bodies.Elevation.Span(bodies.Table.Count), mesh,
        point => $"the agent at {terrain.Origin!.Value.Describe(point)} would be left off the floor; "
            + "move or remove it first");

    public Place[] Find(StoredState stored, NavMesh? mesh) =>
        Find(stored.Of(bodies.Position), stored.Of(bodies.Elevation), mesh, _ => "an agent is off the floor");

    /// <summary>Puts every agent in its place, and has routes planned again.</summary>
    public void Move(Place[] places)
    {
        for (int row = 0; row < places.Length; row++)
            AgentWriter.Put(bodies, row, places[row]);
        navigation.Reroute(exitsOnly: false);
    }

    /// <summary>Whether a snapshot has all the columns that refer to the mesh.</summary>
    public bool IsIn(StoredState stored) =>
        stored.Has(bodies.Triangle) && stored.Has(bodies.Elevation) && navigation.Routes.AreIn(stored);

    public void Check(StoredState stored, NavMesh? mesh)
    {
        ReadOnlySpan<int> triangles = stored.Of(bodies.Triangle);
        ReadOnlySpan<Float2> positions = stored.Of(bodies.Position);
        ReadOnlySpan<float> elevations = stored.Of(bodies.Elevation);
        for (int row = 0; row < triangles.Length; row++)
        {
            int triangle = triangles[row];
            bool holds = mesh is null ? triangle == HalfEdge.None
                : (uint)triangle < mesh.TriangleCount && mesh.Contains(triangle, positions[row])
                && mesh.ElevationOf(triangle) == elevations[row];
            if (!holds)
                throw Require.Invalid($"triangle[{row}] is {triangle}, which does not hold that agent");
        }
        navigation.Routes.Check(stored, triangles, mesh);
    }

    private static Place[] Find(
        ReadOnlySpan<Float2> positions, ReadOnlySpan<float> elevations, NavMesh? mesh, Func<Double2, string> refusal)
    {
        var places = new Place[positions.Length];
        for (int row = 0; row < places.Length; row++)
        {
            var place = new Place(positions[row], elevations.IsEmpty ? 0 : elevations[row], HalfEdge.None);
            places[row] = mesh is null ? place : mesh.Locate(place.Point, place.Elevation, Limits.FloorTolerance)
                ?? throw new CrowdCoreException(ErrorCode.OffFloor, refusal(place.Point));
        }
        return places;
    }
}
