using System.Xml.Linq;

namespace CrowdCore.Cli.Validation;

/// <summary>Draws a plot as SVG, with axes from zero and our results on top.</summary>
internal sealed class Chart(Plot plot)
{
    private const double Width = 500, Left = 50, Right = 490, Top = 10, Bottom = 260, LegendRow = 16;
    private static readonly string[] OurColours = ["#1c6fb8", "#e0601c", "#1f9a78", "#9b59d0"];
    private static readonly string[] TheirColours = ["#1d232b", "#8a6d1d"];

    private readonly Series[] _series = [.. plot.Series.Where(series => series.Points.Count > 0)
        .Select(series =>
            series with { Points = [.. series.Points.Where(point => double.IsFinite(point.X + point.Y))] })
        .OrderByDescending(series => series.Style)];

    private double[] _xTicks = [], _yTicks = [];

    public XElement Draw()
    {
        _xTicks = Ticks(_series.SelectMany(series => series.Points).Select(point => point.X));
        _yTicks = Ticks(_series.SelectMany(series => series.Points).Select(point => point.Y));
        return Shape(
            "svg", ("width", Width), ("height", Bottom + 45 + LegendRow * _series.Length), ("role", "img")).With(
            _xTicks.Select(x => new[] { Rule(X(x), Top, X(x), Bottom), Text($"{x:0.##}", X(x), Bottom + 14) }),
            _yTicks.Select(y => new[] { Rule(Left, Y(y), Right, Y(y)), Text($"{y:0.##}", Left - 5, Y(y) + 4, "end") }),
            Text(plot.XLabel, (Left + Right) / 2, Bottom + 30),
            Text(plot.YLabel, -(Top + Bottom) / 2, 12).With(new XAttribute("transform", "rotate(-90)")),
            _series.Select(Marks));
    }

    private static double[] Ticks(IEnumerable<double> values)
    {
        double most = values.Append(1e-3).Max(), step = 1e-4;
        for (int nth = 0; most / step > 7; nth++)
            step *= nth % 3 == 1 ? 2.5 : 2;
        return [.. Enumerable.Range(0, (int)Math.Ceiling(most / step - 1e-9) + 1).Select(nth => nth * step)];
    }

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(
            each => new XAttribute(each.Name, each.Value is double x ? Math.Round(x, 1) : each.Value)));

    private static XElement Rule(double x1, double y1, double x2, double y2) =>
        Shape("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "#e3e6ea"));

    private static XElement Text(string text, double x, double y, string anchor = "middle") =>
        Shape("text", ("x", x), ("y", y), ("text-anchor", anchor)).With(text);

    private double X(double x) => Left + (Right - Left) * x / _xTicks[^1];

    private double Y(double y) => Bottom - (Bottom - Top) * y / _yTicks[^1];

    private XElement Marks(Series series, int row)
    {
        int nth = _series.Take(row).Count(earlier => earlier.Style == series.Style);
        (string colour, double radius) = series.Style switch
        {
            SeriesStyle.Ours => (OurColours[nth % OurColours.Length], 4),
            SeriesStyle.PublishedLine => (TheirColours[nth % TheirColours.Length], 2.5),
            _ => ("#9aa4b0", 2),
        };
        double legend = Bottom + 48 + LegendRow * row;
        return Shape("g", ("fill", colour)).With(
            series.Style == SeriesStyle.PublishedPoints ? null : Shape(
                "polyline", ("fill", "none"), ("stroke", colour),
                ("stroke-dasharray", series.Style == SeriesStyle.Ours ? "none" : "4 3"),
                ("points", string.Join(' ', series.Points.Select(point => $"{X(point.X):0.#},{Y(point.Y):0.#}")))),
            series.Points.Select(point => (X(point.X), Y(point.Y))).Append((Left, legend - 4))
                .Select(at => Shape("circle", ("cx", at.Item1), ("cy", at.Item2), ("r", radius))),
            Text(series.Name, Left + 10, legend, "start"));
    }
}

internal static class ElementExtensions
{
    public static XElement With(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }
}
