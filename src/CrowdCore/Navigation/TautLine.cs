using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Navigation;

/// <summary>The bends of the shortest line through a range of portals, one at a time.</summary>
internal struct TautLine(NavMesh mesh, int[] portals, int first, int end, Double2 from, Double2 to)
{
    /// <summary>Gives a bend, and the index of a portal that ends there.</summary>
    public bool TryNext(out Bend bend, out int index)
    {
        while (true)
        {
            bend = Funnel.FirstBend(mesh, new Listed(portals, first, end), from, to, out int passed);
            index = first + passed;
            if (bend.IsNone)
                return false;
            (Double2 last, first, from) = (from, index + 1, mesh.Vertices[bend.Vertex].Point);
            if (from != last)
                return true;
        }
    }

    private struct Listed(int[] portals, int next, int end) : IPortals
    {
        public bool TryNext(out int portal)
        {
            portal = next < end ? portals[next] : HalfEdge.None;
            return next++ < end;
        }
    }
}
