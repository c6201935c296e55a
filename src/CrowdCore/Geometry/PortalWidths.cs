using CrowdCore.Numerics;
using static CrowdCore.Geometry.HalfEdge;

namespace CrowdCore.Geometry;

/// <summary>The widest body whose centre can cross each edge.</summary>
internal static class PortalWidths
{
    // An edge with a point this far from every wall, m, is taken to let anybody through.
    private const double Open = 4;
    private const int Samples = 8;

    public static float[] Of(NavMesh mesh)
    {
        bool[] isOnWall = new bool[mesh.Vertices.Length];
        for (int edge = 0; edge < mesh.Tail.Length; edge++)
            isOnWall[mesh.Tail[edge]] |= mesh.Twin[edge] == None;

        float[] widths = new float[mesh.Tail.Length];
        for (int edge = 0; edge < widths.Length; edge++)
        {
            int twin = mesh.Twin[edge];
            widths[edge] = twin == None ? -1
                : twin < edge ? widths[twin]
                : isOnWall[mesh.Tail[edge]] && isOnWall[mesh.Head(edge)]
                    ? (float)(mesh.HeadPoint(edge) - mesh.TailPoint(edge)).Length
                : MostRoomAlong(mesh, edge) is < Open and var room ? (float)(2 * room)
                : float.MaxValue;
        }
        return widths;
    }

    /// <summary>The length says nothing of an edge that ends in the open, on a seam.</summary>
    private static double MostRoomAlong(NavMesh mesh, int edge)
    {
        Double2 from = mesh.TailPoint(edge), along = mesh.HeadPoint(edge) - from;
        (double best, double most) = (0, 0);
        for (int sample = 0; sample <= Samples && most < Open; sample++)
            Try((double)sample / Samples);
        for (double stride = 0.5 / Samples; stride * along.Length > 0.002 && most < Open; stride /= 2)
        {
            double around = best;
            Try(Math.Max(around - stride, 0));
            Try(Math.Min(around + stride, 1));
        }
        return most;

        void Try(double share)
        {
            Double2 point = from + along * share;
            double room = mesh.Walls.Clearance(point, mesh.ElevationAt(Triangle(edge), point), Open);
            (best, most) = room > most ? (share, room) : (best, most);
        }
    }
}
