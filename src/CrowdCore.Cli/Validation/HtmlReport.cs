using System.Text;
using System.Xml.Linq;

namespace CrowdCore.Cli.Validation;

/// <summary>The results as one page that works offline. It is built as a tree, so text stays text.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { max-width: 1100px; margin: 2em auto; padding: 0 1em; font: 15px system-ui, sans-serif; color: #1d232b; }
        section { display: flex; flex-wrap: wrap; align-items: start; gap: 0 2em; border-top: 1px solid #d5d9df; }
        h2 { width: 100%; font-size: 16px; }
        h2 span { font-weight: normal; }
        table { flex: 1 1 440px; margin-bottom: 1em; border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 2px 10px 2px 0; text-align: left; }
        td + td { white-space: nowrap; }
        .pass { color: #14753f; }
        .fail { color: #c0262d; font-weight: bold; }
        svg { font-size: 12px; margin-bottom: 1em; }
        """;

    public static void Write(Stream stream, IReadOnlyList<Result> results, int seeds) => WritePage(
        stream, "CrowdCore validation",
        $"{results.Count(result => result.Passed)} of {results.Count} checks passed, on {seeds} seeds, in release "
            + $"{Snapshots.SnapshotWriter.Release}.",
        results.Select(Section));

    /// <summary>A page with one table of numbers and one plot.</summary>
    public static void WriteOne(
        Stream stream, string title, string lead, IEnumerable<(string Name, double? Value)> numbers, Plot plot) =>
            WritePage(
        stream, title, lead,
        [
            new XElement(
                "section",
                new XElement("table", numbers.Select(each => new XElement(
                    "tr", new XElement("td", each.Name),
                    new XElement("td", each.Value is { } known ? $"{known:0.#}" : "unknown")))),
                new Chart(plot).Draw()),
        ]);

    private static void WritePage(Stream stream, string title, string lead, IEnumerable<XElement> sections)
    {
        // XML cannot hold every character, and HTML takes an empty title element as the start of a long one.
        title = string.Concat(Terminal.Plain(title).Select(each => each >= '\uFFFE' ? ' ' : each)) + " ";
        var page = new XElement(
            "html", new XAttribute("lang", "en"),
            new XElement(
                "head", new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement("title", title), new XElement("style", Style)),
            new XElement("body", new XElement("h1", title), new XElement("p", lead), sections));
        stream.Write(Encoding.UTF8.GetBytes($"<!doctype html>\n{page}\n"));
    }

    private static XAttribute Verdict(bool passed) => new("class", passed ? "pass" : "fail");

    private static XElement Section(Result result) => new(
        "section", new XAttribute("id", result.Check.Id),
        new XElement(
            "h2", new XElement("b", Verdict(result.Passed), result.Passed ? "Pass" : "FAIL"), $" {result.Check.Id} ",
            new XElement("span", result.Check.Claim)),
        new XElement(
            "table",
            new XElement("tr", new XElement("th", ""), new XElement("th", "Measured"), new XElement("th", "Pass mark")),
            result.Findings.Figures.Select(figure => new XElement(
                "tr",
                new XElement("td", figure.Name, figure.ReasonToShow is { } reason ? new XElement("p", reason) : null),
                new XElement("td", figure.Mark == "" ? null : Verdict(figure.Passes), $"{figure.Value:0.###}"),
                new XElement("td", figure.Mark)))),
        result.Findings.Plot is { } plot ? new Chart(plot).Draw() : null);
}
