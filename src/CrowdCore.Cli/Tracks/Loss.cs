using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Prediction;

namespace CrowdCore.Cli.Tracks;

/// <summary>
/// The slope of what fitting minimises: the errors of the most likely path; those of the best alternative alone, which
/// drives the alternatives apart; the surprise at which one that was; and the area of ellipses that hold 90%.
/// </summary>
internal static unsafe class Loss
{
    // Beside the most likely path's mean error: its final error, the best alternative's errors, and the other two.
    private const float Final = 0.5f, Best = 2, Surprise = 0.05f, Area = 0.05f;

    // One fitted point in so many lies outside its ellipse. That becomes one in ten on scenes that were not fitted.
    private const double PointsPerOutlier = 15;

    private static readonly Blend[] Blends =
        [.. Enumerable.Range(1, Examples.Steps).Select(step => Course.PathAt(step * Examples.TimeStep))];

    /// <summary>Adds to the slopes by the outputs.</summary>
    public static void Differentiate(float* outputs, ReadOnlySpan<Float2> future, float pace, float* slopes)
    {
        float each = pace / Examples.Steps, final = future.Length == Examples.Steps ? pace * Final : 0;
        Pull(outputs + Course.Curves, future, each, final, slopes + Course.Curves);
        FitEllipses(outputs, future, slopes);
        (int nearest, int nearestAtEnd) = Winners(outputs + Course.Curves, future);
        int at = Course.Curves + nearest * Course.CurveWidth, atEnd = Course.Curves + nearestAtEnd * Course.CurveWidth;
        Pull(outputs + at, future, each * Best, 0, slopes + at);
        Pull(outputs + atEnd, future, each * Best / 10, final * Best, slopes + atEnd);

        Span<float> weights = stackalloc float[Course.Alternatives];
        Course.Weigh(outputs, weights);
        for (int nth = 0; nth < weights.Length; nth++)
            slopes[Course.Odds + nth] += Surprise * (weights[nth] - (nth + 1 == nearestAtEnd ? 1 : 0));
    }

    private static Double2 Miss(float* curve, int step, Float2 truth) =>
        new(Blends[step].Of(curve) - truth.X, Blends[step].Of(curve + 4) - truth.Y);

    private static void Add(float* slopes, Blend blend, Double2 slope)
    {
        for (int axis = 0; axis < 2; axis++, slopes += 4)
            *(Blend*)slopes += blend * (float)(axis == 0 ? slope.X : slope.Y);
    }

    private static void Pull(float* curve, ReadOnlySpan<Float2> future, float each, float final, float* slopes)
    {
        for (int step = 0; step < future.Length; step++)
        {
            Double2 miss = Miss(curve, step, future[step]);
            double weight = each + (step + 1 == future.Length ? final : 0);
            Add(slopes, Blends[step], miss * (weight / Math.Sqrt(miss.LengthSquared + 1e-4)));
        }
    }

    /// <summary>The alternatives with the least mean error and the least final error.</summary>
    private static (int Nearest, int NearestAtEnd) Winners(float* all, ReadOnlySpan<Float2> future)
    {
        const int Room = Course.Alternatives + Wide.MaxLanes;
        float* sums = stackalloc float[Room], lasts = stackalloc float[Room];
        for (int first = 0; first < Course.Alternatives; first += Wide.Lanes)
        {
            Vector<int> curves =
                Vector.Min(Vector<int>.Indices + new Vector<int>(first + 1), new(Course.Alternatives)) * 2;
            Wide.Gather((Float4*)all, (int*)&curves, out Wide2 ahead, out Wide2 laterAhead);
            Wide.Gather((Float4*)all + 1, (int*)&curves, out Wide2 left, out Wide2 laterLeft);
            Vector<float> sum = default, last = default;
            for (int step = 0; step < future.Length; step++)
            {
                (float a, float b, float c, float d) = Blends[step];
                sum += last = (new Wide2(
                    ahead.X * a + ahead.Y * b + laterAhead.X * c + laterAhead.Y * d,
                    left.X * a + left.Y * b + laterLeft.X * c + laterLeft.Y * d) - Wide2.Splat(future[step])).Length;
            }
            sum.Store(sums + first);
            last.Store(lasts + first);
        }
        (int nearest, int nearestAtEnd) = (0, 0);
        for (int nth = 1; nth < Course.Alternatives; nth++)
        {
            nearest = sums[nth] < sums[nearest] ? nth : nearest;
            nearestAtEnd = lasts[nth] < lasts[nearestAtEnd] ? nth : nearestAtEnd;
        }
        return (nearest + 1, nearestAtEnd + 1);
    }

    /// <summary>
    /// The logarithm of the area, plus n times that of the factor by which it must grow to hold the point. It is least
    /// when one point in n lies outside, however heavy the tails.
    /// </summary>
    private static void FitEllipses(float* outputs, ReadOnlySpan<Float2> future, float* slopes)
    {
        for (int step = 0; step < future.Length; step++)
        {
            double time = (step + 1) * Examples.TimeStep;
            Double2 miss = Miss(outputs + Course.Curves, step, future[step]);
            Double2 deviations = Course.Deviations(outputs, time);
            var off = new Double2(miss.X / deviations.X, miss.Y / deviations.Y);
            double outside = off.LengthSquared > Course.Ninety ? 2 * PointsPerOutlier / off.LengthSquared : 0;
            Add(slopes + Course.Doubt, Course.DoubtAt(time),
                new Double2(1 - outside * off.X * off.X, 1 - outside * off.Y * off.Y) * (Area / Examples.Steps));
        }
    }
}
