using CrowdCore.Geometry;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Navigation;

/// <summary>The portals that a straight line crosses, as far as a body of some width can follow it.</summary>
internal struct RayPortals(NavMesh mesh, int triangle, Double2 from, Double2 to, float width) : IPortals
{
    private int _crossed;

    /// <summary>Whether the line has been followed to its end.</summary>
    public bool Arrived { get; private set; }

    /// <summary>The triangle that it has been followed into.</summary>
    public readonly int Reached => triangle;

    public bool TryNext(out int portal)
    {
        portal = mesh.EdgeTowards(triangle, from, to);
        Arrived = portal == None;
        if (Arrived || mesh.Width[portal] < width || _crossed++ > mesh.TriangleCount)
            return false;
        triangle = Triangle(mesh.Twin[portal]);
        return true;
    }
}
