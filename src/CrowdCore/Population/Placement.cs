using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Population;

/// <summary>Ties agents to a mesh: finds them again on a new one, and checks a snapshot's ties to its own.</summary>
internal sealed class Placement(Terrain terrain, BodyColumns bodies, NavigationStage navigation)
{
    /// <summary>Those left without floor go up to <paramref name="push"/> metres, but through no old wall.</summary>
    public Place[] Find(NavMesh? mesh, double push)
    {
        var places = new Place[bodies.Table.Count];
        for (int row = 0; row < places.Length; row++)
        {
            Place old = bodies.PlaceOf(row);
            places[row] = mesh is null || bodies.Control.IsAloft(row) ? old with { Triangle = HalfEdge.None }
                : mesh.Locate(old) ?? Pushed(old, mesh, push) ?? throw new CrowdCoreException(
                    Status.OffFloor,
                    $"the agent at {terrain.Origin!.Value.Describe(old.Point)} would be left off the floor; "
                    + "move or remove it first");
        }
        return places;
    }

    public Place[] Find(StoredState stored, NavMesh? mesh)
    {
        var places = new Place[stored.AgentCount];
        for (int row = 0; row < places.Length; row++)
        {
            float elevation = stored.Has(bodies.Elevation) ? stored.Of(bodies.Elevation)[row] : 0;
            var place = new Place(stored.Of(bodies.Position)[row], elevation, HalfEdge.None);
            places[row] = mesh is null || bodies.Control.IsAloft(stored, row) ? place
                : mesh.Locate(place) ?? throw Require.Invalid("an agent is off the floor");
        }
        return places;
    }

    /// <summary>Puts every agent in its place, and has routes planned again.</summary>
    public void Move(Place[] places)
    {
        for (int row = 0; row < places.Length; row++)
        {
            if (places[row].Point != bodies.Position[row])
                bodies.Put(row, places[row]);
            (bodies.Elevation[row], bodies.Triangle[row]) = (places[row].Elevation, places[row].Triangle);
            if (navigation.Routes.IsEnabled)
                navigation.Routes.DropRoute(row);
        }
    }

    /// <summary>Whether a snapshot has all the columns that refer to the mesh.</summary>
    public bool IsIn(StoredState stored) =>
        stored.Has(bodies.Triangle) && stored.Has(bodies.Elevation) && navigation.Routes.AreIn(stored);

    public void Check(StoredState stored, NavMesh? mesh)
    {
        ReadOnlySpan<int> triangles = stored.Of(bodies.Triangle);
        ReadOnlySpan<Float2> positions = stored.Of(bodies.Position);
        ReadOnlySpan<int> kinematic = stored.Of(bodies.Control.Kinematic);
        ReadOnlySpan<ulong> links = stored.Of(bodies.Control.Link);
        for (int row = 0; row < triangles.Length; row++)
        {
            int triangle = triangles[row];
            bool holds = mesh is null || (!kinematic.IsEmpty && kinematic[row] != 0)
                || (!links.IsEmpty && links[row] != 0)
                ? triangle == HalfEdge.None
                : (uint)triangle < mesh.TriangleCount && mesh.Contains(triangle, positions[row]);
            if (!holds)
                throw Require.Invalid($"triangle[{row}] is {triangle}, which does not hold that agent");
        }
        navigation.Routes.Check(stored, triangles, mesh);
    }

    private Place? Pushed(Place old, NavMesh mesh, double push) => mesh.Nearest(
        old.Point, old.Elevation, push,
        place => terrain.Mesh is not { } before
            || (before.Walk(old.Triangle, old.Point, place.Point) is not HalfEdge.None and var there
            && Math.Abs(before.ElevationAt(there, place.Point) - place.Elevation) <= Limits.StepHeight));
}
