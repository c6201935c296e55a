using System.Text.Json;
using CrowdCore.Numerics;

namespace CrowdCore.Cli.Tracks;

/// <summary>One moment's forecast, and what it was made from.</summary>
internal sealed record Showing(Footage Footage, IReadOnlyList<Frame> Window, Protocol Protocol, Outlook[] Outlooks)
{
    public double Time => Window[^1].Time;
}

/// <summary>Scores and forecasts as a table for the terminal, and as JSON.</summary>
internal static class ForecastReport
{
    public static string Table(Footage footage, Protocol protocol, Score score)
    {
        string summary = $"{footage.Walks.Length} people, {footage.Rows} detections, "
            + $"{footage.Frames[^1].Time - footage.Frames[0].Time:0.#} s. ";
        double window = protocol.History + protocol.Steps * protocol.TimeStep;
        return score.Samples == 0 ? summary + $"Nothing is scored: no track lasts {window:0.##} s.\n" : summary + $"""
            Scored on {score.Samples} stretches of {window:0.##} s.

                                ADE / FDE, m    Pairs within 0.2 m
            Most likely path    {score.Likeliest}   {score.Predicted.Hard}
            {$"Best of {Math.Max(protocol.Alternatives, 1)}",-20}{score.Best}
            Constant velocity   {score.Constant}   {score.UnderConstant.Hard}
            Best straight fit   {score.Fitted}
            As recorded                         {score.Recorded.Hard}

            The 90% ellipses hold {100 * score.Coverage:0.0}% of true positions.

            """;
    }

    public static void WriteJson(Stream stream, Score score)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteNumber("samples", score.Samples);
        json.WriteRounded("coverage", score.Coverage);
        Write("most_likely", score.Likeliest, score.Predicted);
        Write("best_alternative", score.Best, null);
        Write("constant_velocity", score.Constant, score.UnderConstant);
        Write("best_straight_fit", score.Fitted, null);
        json.WriteEndObject();

        void Write(string name, Errors errors, Collisions? collisions)
        {
            json.WriteStartObject(name);
            json.WriteRounded("ade", errors.Average);
            json.WriteRounded("fde", errors.Final);
            if (collisions is { } counted)
                json.WriteNumber("collisions", counted.Hard);
            json.WriteEndObject();
        }
    }

    public static void WriteJson(Stream stream, Showing shown)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteRounded("time", shown.Time);
        json.WriteRounded("time_step", shown.Protocol.TimeStep);
        json.WriteStartArray("people");
        foreach (Outlook outlook in shown.Outlooks)
        {
            PersonEstimate person = outlook.Person;
            json.WriteStartObject();
            json.WriteString("id", shown.Footage.Walks[person.Id].Name);
            json.WriteString("group", shown.Footage.Walks[person.Group].Name);
            json.WriteRounded("position", [person.X, person.Y]);
            json.WriteRounded("velocity", [person.VelocityX, person.VelocityY]);
            json.WriteRounded("unseen_for", person.UnseenFor);
            json.WriteNumber("destination", person.Destination);
            json.WriteRounded("destination_probability", person.DestinationProbability);
            json.WriteBoolean("off_floor", person.IsOffFloor);
            WriteRaw("path", List(outlook.Path, Pair));
            WriteRaw("covariances", List(outlook.Covariances, each =>
                $"[[{each.XX:G6}, {each.XY:G6}], [{each.YX:G6}, {each.YY:G6}]]"));
            WriteRaw("alternatives", List(outlook.Alternatives, path => List(path, Pair)));
            WriteRaw("weights", List(outlook.Weights, weight => $"{weight:G6}"));
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();

        void WriteRaw(string name, string value)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value);
        }
    }

    private static string Pair(Double2 point) => $"[{point.X:0.####}, {point.Y:0.####}]";

    private static string List<T>(T[] items, Func<T, string> text) => $"[{string.Join(", ", items.Select(text))}]";
}
