using System.Numerics;
using System.Runtime.CompilerServices;

namespace CrowdCore.Numerics;

/// <summary>Functions built from the exactly rounded operations alone, so that every processor agrees.</summary>
internal static class ReproducibleMath
{
    /// <summary>Natural logarithm of a positive, finite number.</summary>
    public static double Log(double x)
    {
        // x = m 2^e with m within a factor √2 of one, and ln m = 2 artanh((m - 1) / (m + 1)).
        int exponent = Math.ILogB(x);
        double mantissa = Math.ScaleB(x, -exponent);
        if (mantissa > 1.4142135623730951)
            (mantissa, exponent) = (mantissa / 2, exponent + 1);
        double ratio = (mantissa - 1) / (mantissa + 1);
        double series = 0;
        for (int odd = 21; odd >= 1; odd -= 2)
            series = series * (ratio * ratio) + 1.0 / odd;
        return 2 * ratio * series + exponent * 0.6931471805599453;
    }

    /// <summary>Each lane's e to a power from -80 to 80, within one part in 100,000.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp(Vector<float> power)
    {
        // Adding 1.5 × 2²³ rounds to a whole number, and leaves that in the low bits.
        Vector<float> rounder = Wide.Splat(12582912), twos = power * 1.442695f + rounder;
        Vector<float> rest = power - (twos - rounder) * 0.6931472f;
        Vector<float> series = (rest * (1 / 120f) + Wide.Splat(1 / 24f)) * rest + Wide.Splat(1 / 6f);
        series = ((series * rest + Wide.Splat(0.5f)) * rest + Vector<float>.One) * rest + Vector<float>.One;
        return (series.As<float, int>() + (twos.As<float, int>() << 23)).As<int, float>();
    }

    /// <summary>The cosine and the sine of an angle of up to a few thousand radians.</summary>
    public static Double2 UnitAt(double angle)
    {
        double quarters = Math.Round(angle * (2 / Math.PI)), rest = angle - quarters * (Math.PI / 2);
        (double cosine, double sine) = (1, 1);
        for (int even = 16; even > 0; even -= 2)
        {
            cosine = 1 - cosine * (rest * rest) / (even * (even - 1));
            sine = 1 - sine * (rest * rest) / (even * (even + 1));
        }
        var unit = new Double2(cosine, sine * rest);
        return ((long)quarters & 3) switch { 0 => unit, 1 => unit.Left, 2 => unit * -1, _ => unit.Left * -1 };
    }

    /// <summary>Each lane's cosine and sine of an angle from -π to π, within 0.00001.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide2 UnitAt(Vector<float> angle)
    {
        // The series for half the angle, and then the doubling formulas.
        Vector<float> half = angle * 0.5f, squared = half * half, one = Vector<float>.One;
        Vector<float> sine = one - squared * (1 / 42f) * (one - squared * (1 / 72f));
        sine = half * (one - squared * (1 / 6f) * (one - squared * (1 / 20f) * sine));
        Vector<float> cosine = one - squared * (1 / 30f) * (one - squared * (1 / 56f) * (one - squared * (1 / 90f)));
        cosine = one - squared * 0.5f * (one - squared * (1 / 12f) * cosine);
        return new Wide2(cosine * cosine - sine * sine, sine * cosine * 2);
    }

    /// <summary>The cosine and the sine of half an angle, or both their negatives, within 0.000001.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float2 UnitAtHalf(float angle)
    {
        float half = 0.5f * angle - float.Pi * float.Round(angle * (1 / float.Tau)), two =
            half * half, four = two * two;
        return new Float2(
            1 - two * 0.5f + four * (1 / 24f - two * (1 / 720f) + four * (1 / 40320f - two * (1 / 3628800f))),
            half
                * (1 - two * (1 / 6f) + four * (1 / 120f - two * (1 / 5040f) + four * (1 / 362880f - two * 2.46e-8f))));
    }

    /// <summary>The cosine and the sine of an angle of a few turns at most, within 0.000002.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float2 QuickUnitAt(float angle) =>
        UnitAtHalf(angle) is var (cosine, sine) ? new Float2(1 - 2 * sine * sine, 2 * sine * cosine) : default;

    /// <summary>Each lane's angle from the x axis, -π to π, within 0.00002; zero for the zero vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> AngleOf(in Wide2 vector)
    {
        // Abramowitz and Stegun, "Handbook of Mathematical Functions", 4.4.47.
        Vector<float> x = Vector.Abs(vector.X), y = Vector.Abs(vector.Y);
        Vector<float> ratio = Wide.Min(x, y) / Wide.Max(Wide.Max(x, y), new Vector<float>(1e-15f));
        Vector<float> squared = ratio * ratio;
        Vector<float> angle = squared * 0.0208351f - new Vector<float>(0.0851330f);
        angle = (angle * squared + new Vector<float>(0.1801410f)) * squared - new Vector<float>(0.3302995f);
        angle = (angle * squared + new Vector<float>(0.9998660f)) * ratio;
        angle = Vector.ConditionalSelect(Vector.GreaterThan(y, x), new Vector<float>(float.Pi / 2) - angle, angle);
        angle =
            Vector.ConditionalSelect(Vector.LessThan(vector.X, default), new Vector<float>(float.Pi) - angle, angle);
        return Vector.ConditionalSelect(Vector.LessThan(vector.Y, default), -angle, angle);
    }

    public static float AngleOf(Double2 vector) =>
        AngleOf(new Wide2(new Vector<float>((float)vector.X), new Vector<float>((float)vector.Y)))[0];

    /// <summary>The same direction, from -π to π.</summary>
    public static double Wrapped(double angle) => angle - Math.Tau * Math.Round(angle / Math.Tau);
}
