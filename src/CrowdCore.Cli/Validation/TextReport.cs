using System.Text.Encodings.Web;
using System.Text.Json;

namespace CrowdCore.Cli.Validation;

/// <summary>The results as a table for the terminal, and as JSON.</summary>
internal static class TextReport
{
    public static string Rows(Result result) =>
        $"{(result.Passed ? "pass" : "FAIL")}  {result.Check.Id}: {result.Check.Claim}\n" + string.Concat(
            result.Findings.Figures.Select(figure =>
                $"{(figure.Passes ? "" : "   !"),-8}{figure.Name,-56}{figure.Value,9:0.###}   {figure.Mark}".TrimEnd()
                    + (figure.ReasonToShow is { } reason ? $"\n        {reason}\n" : "\n")));

    public static void WriteJson(Stream stream, IEnumerable<Result> results, int seeds)
    {
        using var json = new Utf8JsonWriter(
            stream, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartArray();
        foreach (Result result in results)
        {
            json.WriteStartObject();
            json.WriteString("id", result.Check.Id);
            json.WriteBoolean("passed", result.Passed);
            json.WriteStartObject("measured");
            foreach (Figure figure in result.Findings.Figures)
                json.WriteRounded(figure.Name, figure.Value);
            json.WriteEndObject();
            json.WriteStartObject("expected");
            foreach (Figure figure in result.Findings.Figures.Where(figure => figure.Mark != ""))
                json.WriteString(figure.Name, figure.Mark);
            json.WriteEndObject();
            json.WriteStartObject("reasons");
            foreach (Figure figure in result.Findings.Figures.Where(figure => figure.ReasonToShow is not null))
                json.WriteString(figure.Name, figure.Reason);
            json.WriteEndObject();
            json.WriteString("claim", result.Check.Claim);
            json.WriteNumber("seeds", seeds);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
