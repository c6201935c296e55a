using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>A 2 × 2 matrix, row by row.</summary>
internal readonly record struct Matrix2(double XX, double XY, double YX, double YY)
{
    public double Determinant => XX * YY - XY * YX;

    public Matrix2 Transposed => new(XX, YX, XY, YY);

    public Matrix2 Inverse => new Matrix2(YY, -XY, -YX, XX) * (1 / Determinant);

    /// <summary>Of a symmetric, positive definite one.</summary>
    public Matrix2 Root => Math.Sqrt(Determinant) is var area
        ? (this + Diagonal(area, area)) * (1 / Math.Sqrt(XX + YY + 2 * area)) : default;

    public static Matrix2 Diagonal(double x, double y) => new(x, 0, 0, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator +(Matrix2 a, Matrix2 b) => new(a.XX + b.XX, a.XY + b.XY, a.YX + b.YX, a.YY + b.YY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator *(Matrix2 a, double scale) =>
        new(a.XX * scale, a.XY * scale, a.YX * scale, a.YY * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Matrix2 operator *(Matrix2 a, Matrix2 b) => new(
        a.XX * b.XX + a.XY * b.YX, a.XX * b.XY + a.XY * b.YY, a.YX * b.XX + a.YY * b.YX, a.YX * b.XY + a.YY * b.YY);
}

/// <summary>
/// Covariances. The fitted ones know nothing of walls or routes, so they are stretched by the linear map that takes
/// the scatter of the fitted alternatives to that of the simulated ones.
/// </summary>
internal sealed unsafe class Spread(NativeHeap heap)
{
    private readonly NativeList<Matrix2> _maps = new(heap);

    public void Reserve(int people, Timeline timeline) => _maps.Reserve(people * (timeline.LastNode + 1));

    /// <summary>Notes the scatter of the paths as the model gave them.</summary>
    public void Before(Intentions intentions)
    {
        int nodes = intentions.Paths.Timeline.LastNode + 1;
        _maps.Resize(intentions.Paths.People * nodes);
        for (int at = 0; at < _maps.Count; at++)
            _maps[at] = Scatter(intentions, intentions.Paths, at / nodes, at % nodes).Root.Inverse;
    }

    /// <summary>Turns what was noted into the maps.</summary>
    public void After(Intentions intentions, PathSet simulated)
    {
        int nodes = simulated.Timeline.LastNode + 1;
        for (int at = 0; at < _maps.Count; at++)
            _maps[at] = Scatter(intentions, simulated, at / nodes, at % nodes).Root * _maps[at];
    }

    /// <summary>After so many steps, m².</summary>
    public Matrix2 CovarianceOf(Intentions intentions, int person, int step)
    {
        Timeline timeline = intentions.Paths.Timeline;
        (int node, float back) = timeline.Locate(step * timeline.TicksPerStep);
        Matrix2* maps = _maps.Data + person * (timeline.LastNode + 1) + node;
        Float2 ahead = intentions.Cues.FacingOf(person).Ahead;
        Matrix2 map = (maps[0] * (1 - back) + maps[-1] * back) * new Matrix2(ahead.X, -ahead.Y, ahead.Y, ahead.X);
        Double2 variances = intentions.VariancesOf(person, step * timeline.TimeStep);
        Matrix2 covariance = map * Matrix2.Diagonal(variances.X, variances.Y) * map.Transposed;
        return covariance with { YX = covariance.XY };
    }

    /// <summary>The second moment of the alternatives about the most likely path.</summary>
    private static Matrix2 Scatter(Intentions intentions, PathSet paths, int person, int node)
    {
        // Scatter below this, m², is too slight to tell a shape.
        const double Least = 0.02;
        Wide2 likeliest = Wide2.Splat(paths[person, 0, node]);
        (float xx, float xy, float yy) = (0, 0, 0);
        for (int block = 0, first = 0; first < paths.Paths; block++, first += Wide.Lanes)
        {
            Wide2 off = paths.At(block, node)[person] - likeliest, weighted = off * intentions.WeightsOf(person, block);
            Vector<float> eastward = weighted.X * off.X, mixed = weighted.X * off.Y, northward = weighted.Y * off.Y;
            for (int lane = 0, lanes = Math.Min(Wide.Lanes, paths.Paths - first); lane < lanes; lane++)
                (xx, xy, yy) = (xx + Wide.At(eastward, lane), xy + Wide.At(mixed, lane), yy + Wide.At(northward, lane));
        }
        double floor = Least + 1e-4 * (xx + yy);
        return new Matrix2(xx + floor, xy, xy, yy + floor);
    }
}
