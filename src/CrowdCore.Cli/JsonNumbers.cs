using System.Text.Json;

namespace CrowdCore.Cli;

internal static class JsonNumbers
{
    /// <summary>To six decimals; null for what is unknown or not finite.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } known && double.IsFinite(known))
            json.WriteNumber(key, Math.Round(known, 6));
        else
            json.WriteNull(key);
    }

    public static void WriteRounded(this Utf8JsonWriter json, string key, IEnumerable<double> numbers)
    {
        // On one line, or a map would run to thousands.
        json.WritePropertyName(key);
        json.WriteRawValue($"[{string.Join(", ", numbers.Select(number => Math.Round(number, 4)))}]");
    }
}
