using System.Text.Json;
using CrowdCore.Files;
using CrowdCore.Simulation;

namespace CrowdCore.Playback;

/// <summary>Writes a captured run into the player's page.</summary>
internal static class PlaybackPage
{
    // The people get this share of the page's size, even where the plan and the gauges have left them less.
    private const double LeastShare = 0.25;

    public static void Write(string path, string title, Engine engine, PlaybackCapture capture)
    {
        (byte[] head, byte[] tail) = PlayerSource.Page();
        AtomicFile.Write(path, file =>
        {
            file.Write(head);

            // The writer's default escaping covers < and &, so no name can close the script element.
            using (var json = new Utf8JsonWriter(file))
            {
                json.WriteStartObject();
                json.WriteString("title", title);
                PlanWriter.Write(json, engine);
                capture.Conditions.Write(json);
                capture.Figures.Write(json);
                GaugeWriter.Write(json, engine);
                CrowdWriter.WriteMeanings(json, engine, capture.Crowd);
                json.Flush();
                long size = capture.Options.MaxBytes;
                long left = size - file.Position - tail.Length - CrowdWriter.Overhead(capture.Crowd);
                capture.WithLastFrame(
                    Math.Max(left, (long)(LeastShare * size)),
                    () => CrowdWriter.WriteFrames(json, engine.Clock, capture));
                json.WriteEndObject();
            }
            file.Write(tail);
        });
    }
}
