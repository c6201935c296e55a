using CrowdCore.Numerics;

namespace CrowdCore.Animation;

/// <summary>An edge, placed on the ground and in time, and perhaps displaced and retimed. It has no padding.</summary>
internal struct Piece
{
    /// <summary>Later than anything, in frames.</summary>
    public const double Forever = 1e15;

    public ulong Agent;

    /// <summary>In frames of the world's time.</summary>
    public double Start, End;

    /// <summary>Where it begins; and the displacement that it gains by its end.</summary>
    public Float2 From, Drift;
    public float Heading, Elevation;

    /// <summary>By which the body is turned from the path, at its start and at its end; rad.</summary>
    public float FirstTwist, LastTwist;

    /// <summary>Of the agent's graph, from 1.</summary>
    public int Edge;

    /// <summary>The constraint that its end meets, from 1; or zero.</summary>
    public int Meets;

    public readonly bool IsSound => Start is >= 0 and <= Forever && End >= Start && End <= 2 * Forever
        && ((Double2)From).Length <= 2 * Limits.Stored && Math.Abs(Elevation) <= Limits.Elevation
        && ((Double2)Drift).Length + Math.Abs(Heading) + Math.Abs(FirstTwist) + Math.Abs(LastTwist) < 1e4;

    /// <summary>As the edge was made.</summary>
    public static Piece Of(Edge edge, in Bearings from, float elevation, double start) => new()
    {
        Edge = edge.Number,
        From = (Float2)from.Point,
        Heading = (float)ReproducibleMath.Wrapped(from.Heading),
        Elevation = elevation,
        Start = start,
        End = start + edge.Length,
    };

    public readonly bool IsPlain(Edge edge) => Drift == default && Math.Abs(End - Start - edge.Length) < 1e-3;

    public readonly double ShareAt(double time) => time >= End ? 1 : time <= Start ? 0 : (time - Start) / (End - Start);

    public readonly Double2 PointAt(Edge edge, double time) => ShareAt(time) is var share
        ? From + edge.PointAt(share * edge.Length).TurnedBy(
            ReproducibleMath.QuickUnitAt(Heading)) + (Double2)Drift * share
        : default;

    public readonly double HeadingAt(Edge edge, double time) => ShareAt(time) is var share
        ? Heading + edge.HeadingAt(share * edge.Length) + FirstTwist + (LastTwist - FirstTwist) * share : 0;

    public readonly Bearings Ending(Edge edge) => Bearings.At(PointAt(edge, End), HeadingAt(edge, End));

    /// <summary>Staying where it ends, until a time.</summary>
    public readonly Piece Stay(Edge edge, double until) =>
        Of(edge.To.Still, Ending(edge), Elevation, End) with { Agent = Agent, End = Math.Max(until, End) };

    /// <summary>The most that it moves in a frame, m.</summary>
    public readonly double TopSpeed(Edge edge) =>
        (edge.TopSpeed * edge.Length + ((Double2)Drift).Length) / Math.Max(End - Start, 1e-3);
}
