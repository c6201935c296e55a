using System.Text.Json;

namespace CrowdCore.Playback;

/// <summary>How the page has lengths: as whole centimetres from the world's origin.</summary>
internal static class PageJson
{
    public static int Centimetres(double metres) => (int)Math.Round(metres * 100);

    public static void WriteCentimetres(this Utf8JsonWriter json, string name, IEnumerable<double> metres)
    {
        json.WriteStartArray(name);
        foreach (double length in metres)
            json.WriteNumberValue(Centimetres(length));
        json.WriteEndArray();
    }
}
