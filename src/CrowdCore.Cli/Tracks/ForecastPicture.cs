using System.Net;
using System.Text;
using CrowdCore.Numerics;
using CrowdCore.Prediction;

namespace CrowdCore.Cli.Tracks;

/// <summary>One forecast as SVG, in pixels with north up.</summary>
internal sealed class ForecastPicture
{
    private const double Size = 1100, Header = 64;

    // They stay apart under the common kinds of colour blindness.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    private readonly StringBuilder _svg = new();
    private readonly Showing _shown;
    private readonly Box _bounds;
    private readonly double _scale;

    private ForecastPicture(Showing shown)
    {
        _shown = shown;
        _bounds = Box.Of(
            shown.Outlooks.SelectMany(outlook => outlook.Path.Concat(Past(outlook)).Concat(Truth(outlook))))
            .Grown(2);
        _scale = Size / Math.Max(_bounds.Width, _bounds.Height);
    }

    /// <summary>The predictor must still hold this forecast.</summary>
    public static void Write(Stream stream, string title, Showing shown, World plan, Predictor predictor)
    {
        var picture = new ForecastPicture(shown);
        picture.Draw(title, plan, predictor);
        stream.Write(Encoding.UTF8.GetBytes(picture._svg.ToString()));
    }

    // XML forbids the two characters at the end of the basic plane.
    private static string Text(string text) =>
        WebUtility.HtmlEncode(Terminal.Plain(text).Replace('\uFFFE', ' ').Replace('\uFFFF', ' '));

    private IEnumerable<Double2> Past(Outlook outlook) => _shown.Window.SelectMany(frame => frame.Detections)
        .Where(seen => seen.Id == outlook.Person.Id).Select(seen => new Double2(seen.X, seen.Y));

    private Double2[] Truth(Outlook outlook) =>
        _shown.Footage.Walks[outlook.Person.Id].After(_shown.Time, _shown.Protocol.TimeStep, _shown.Protocol.Steps);

    private Double2 Pixel(Double2 point) =>
        new((point.X - _bounds.MinX) * _scale, Header + (_bounds.MaxY - point.Y) * _scale);

    private void Add(string element) => _svg.Append(element).Append('\n');

    private void Line(IEnumerable<Double2> points, string style) => Add(
        $"<polyline {style} points='"
        + string.Join(' ', points.Select(Pixel).Select(at => $"{at.X:0.#},{at.Y:0.#}")) + "'/>");

    private void Draw(string title, World plan, Predictor predictor)
    {
        (double width, double height) = (Math.Max(_bounds.Width * _scale, 900), Header + _bounds.Height * _scale);
        Add($"<svg xmlns='http://www.w3.org/2000/svg' width='{width:0}' height='{height:0}' "
            + $"viewBox='0 0 {width:0} {height:0}' font-family='sans-serif' font-size='13'>");
        Add("<rect width='100%' height='100%' fill='white'/>");
        Shade(predictor);
        Add("<g fill='none' stroke-linecap='round' stroke-linejoin='round'>");
        foreach ((Point from, Point to) in plan.FloorEdges())
        {
            if (Box.Around(from.Planar).With(to.Planar).Overlaps(_bounds))
                Line([from.Planar, to.Planar], "stroke='#222' stroke-width='3'");
        }
        ulong[] groups = [.. _shown.Outlooks.Select(outlook => outlook.Person.Group).Distinct()];
        foreach (Outlook outlook in _shown.Outlooks)
            Draw(outlook, Colours[Array.IndexOf(groups, outlook.Person.Group) % Colours.Length]);
        Add("</g>");
        double bar = Enumerable.Range(0, 9).Select(power => double.Parse($"1e{power}", provider: null))
            .LastOrDefault(metres => metres * _scale < Size / 4, 1);
        Add($"<rect width='100%' height='{Header}' fill='white'/>");
        Add($"<text x='12' y='24' font-size='17'>{Text(title)} at {_shown.Time:0.##} s, "
            + $"{_shown.Protocol.Steps * _shown.Protocol.TimeStep:0.##} s ahead</text>");
        Add("<text x='12' y='48' fill='#444'>Grey: seen. Bold: most likely. Thin: alternatives. Dashed: what happened. "
            + "Ellipse: 90% at the end. Shade: greatest occupancy.</text>");
        Add($"<path d='M12 {height - 12:0}h{bar * _scale:0.#}' stroke='black' stroke-width='2'/>"
            + $"<text x='12' y='{height - 18:0}'>{bar} m</text>");
        Add("</svg>");
    }

    private void Shade(Predictor predictor)
    {
        double size = Math.Clamp(Size / _scale / 110, 0.001, 1000);
        var grid = new OccupancyGrid(_bounds.MinX, _bounds.MinY, size, 110, 110);
        (float[] cells, float[] most) = (new float[grid.Columns * grid.Rows], new float[grid.Columns * grid.Rows]);
        for (int step = predictor.Steps; step > 0; step -= 1 + predictor.Steps / 50)
        {
            predictor.ReadOccupancy(grid, step, cells);
            most = [.. most.Zip(cells, Math.Max)];
        }
        Add("<g fill='#f0c000' shape-rendering='crispEdges'>");
        foreach ((int at, float chance) in most.Index().Where(cell => cell.Item >= 0.02))
        {
            Double2 corner = Pixel(
                new Double2(grid.MinX + at % grid.Columns * size, grid.MinY + (at / grid.Columns + 1) * size));
            Add($"<rect x='{corner.X:0.#}' y='{corner.Y:0.#}' width='{size * _scale:0.#}' height='{size * _scale:0.#}' "
                + $"opacity='{0.6 * chance:0.00}'/>");
        }
        Add("</g>");
    }

    private void Draw(Outlook outlook, string colour)
    {
        Add($"<g stroke='{colour}'>");
        Line(Past(outlook), "stroke='#999' stroke-width='2'");
        foreach ((Double2[] path, double weight) in outlook.Alternatives.Zip(outlook.Weights))
            Line(path.Prepend(outlook.Start), $"opacity='{Math.Min(0.05 + 4 * weight, 0.8):0.00}'");
        Matrix2 root = outlook.Covariances[^1].Root * Math.Sqrt(Course.Ninety);
        Line(
            Enumerable.Range(0, 49).Select(nth => ReproducibleMath.UnitAt(nth * Math.Tau / 48)).Select(unit =>
                outlook.Path[^1] + new Double2(root.XX, root.YX) * unit.X + new Double2(root.XY, root.YY) * unit.Y),
            "opacity='0.5'");
        Line(outlook.Path.Prepend(outlook.Start), "stroke-width='3'");
        Line(Truth(outlook).Prepend(outlook.Start), "stroke='black' stroke-width='1.5' stroke-dasharray='4 4'");
        Double2 at = Pixel(outlook.Start);
        Add($"<circle cx='{at.X:0.#}' cy='{at.Y:0.#}' r='5' fill='{colour}'/>"
            + $"<text x='{at.X + 7:0.#}' y='{at.Y - 7:0.#}' "
            + $"fill='black' stroke='none'>{Text(_shown.Footage.Walks[outlook.Person.Id].Name)}</text></g>");
    }
}
