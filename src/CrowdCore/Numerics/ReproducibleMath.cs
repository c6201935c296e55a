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
}
