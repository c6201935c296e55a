namespace CrowdCore.Numerics;

/// <summary>Turns arcs of circles into short chords, with no trigonometry.</summary>
internal static class Arcs
{
    // A chord leaves its arc by no more than this, m, unless the arc has been halved so many times.
    private const double Sag = 0.01;
    private const int MostHalvings = 8;

    /// <summary>Each arc has a start, a point on the way and an end, at which the next starts.</summary>
    public static IEnumerable<Double2> Through(Double2[] points) => Enumerable.Range(0, points.Length / 2)
        .SelectMany(arc => After(points[2 * arc], points[2 * arc + 1], points[2 * arc + 2])).Prepend(points[0]);

    private static List<Double2> After(Double2 start, Double2 via, Double2 end)
    {
        Double2 a = start - via, b = end - via;
        double turn = b.Cross(a);
        if (start != end && !(Math.Abs(turn) > 1e-9 * a.Length * b.Length))
            return [via, end];
        Double2 toCenter = start == end ? a * 0.5 : (a * b.LengthSquared - b * a.LengthSquared).Left * (-0.5 / turn);
        List<Double2> chords = [];
        Halve(start, via, MostHalvings);
        Halve(via, end, MostHalvings);
        return chords;

        void Halve(Double2 from, Double2 to, int halvings)
        {
            Double2 middle = via + toCenter + (to - from).Unit().Left * (turn < 0 ? toCenter.Length : -toCenter.Length);
            if (halvings == 0 || from == to || !((middle - (from + to) * 0.5).Length > Sag))
            {
                chords.Add(to);
                return;
            }
            Halve(from, middle, halvings - 1);
            Halve(middle, to, halvings - 1);
        }
    }
}
