using CrowdCore.Geometry;
using CrowdCore.Numerics;

namespace CrowdCore.Behavior;

/// <summary>An entry of "moves": a short way of going, in one variant for each of its turns.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Name">By which it is preferred or suppressed.</param>
/// <param name="Pace">As a share of the agent's speed; zero for on the spot.</param>
/// <param name="Turns">From its heading, rad; none to go the way of its route.</param>
/// <param name="Duration">In s.</param>
internal sealed record Move(int Number, string Name, double Pace, double[] Turns, double Duration = Move.UsualDuration)
{
    public const double UsualDuration = 0.5;

    /// <summary>Sung's default actions, and one that leaves the way to navigation.</summary>
    public static Move[] Usual() =>
    [
        new(1, "stand", 0, [0]),
        new(2, "onward", 1, []),
        new(3, "walk", 1, [0, 0.35, -0.35, 0.8, -0.8]),
        new(4, "turn", 0, [0.8, -0.8, 1.6, -1.6, 2.6, -2.6]),
    ];
}

/// <summary>What a situation gives its members for as long as a condition holds.</summary>
internal sealed class Rule
{
    public Condition? If { get; init; }
    public required Weight[] Weights { get; init; }
    public required Move[] Moves { get; init; }

    /// <summary>The labels of the sub-graphs that it grafts on, for members who play clips.</summary>
    public required string[] Clips { get; init; }

    /// <summary>Each with how likely it is beside one move, before weighing.</summary>
    public required (Activity Action, string Name, double Share)[] Actions { get; init; }

    /// <summary>Names of weights, moves and actions that do not count meanwhile, whoever gives them.</summary>
    public required string[] Suppressed { get; init; }

    /// <summary>These two happen once, each time that it begins to hold.</summary>
    public required Deed[] Do { get; init; }
    public Destination? Destination { get; init; }

    public bool Steers => Weights.Length + Moves.Length + Clips.Length + Actions.Length + Suppressed.Length > 0;
}

/// <summary>
/// An entry of "situations", after Sung, "Scalable, Controllable, Efficient and Convincing Crowd Simulation".
/// </summary>
internal sealed class SituationKind(int number)
{
    public const int MaxRules = 16, MaxMemories = 16;

    /// <summary>From 1.</summary>
    public int Number { get; } = number;

    /// <summary>Null for a social one.</summary>
    public Region? Region { get; init; }

    /// <summary>Whether its region is drawn about the origin, to be put elsewhere.</summary>
    public bool IsPortable { get; init; }

    public int Capacity { get; init; } = int.MaxValue;

    /// <summary>To whom it applies; and when it lets them in.</summary>
    public Condition? If { get; set; }
    public Condition? Open { get; set; }

    /// <summary>They write the first bits of a member's memory.</summary>
    public Condition[] Sensors { get; set; } = [];

    /// <summary>The first is the situation's own, and always holds.</summary>
    public Rule[] Rules { get; set; } = [];
    public Deed[] OnLeaving { get; set; } = [];

    /// <summary>Of which its leader is; or zero for any.</summary>
    public int LeaderClass { get; set; }

    public bool MayBar => Region is not null && (Open is not null || Capacity != int.MaxValue);
}

/// <summary>A grey picture on the floor, in square cells from the corner of least x and y.</summary>
internal sealed record PaintedLayer(Double2 Corner, double CellSize, int Columns, byte[] Greys, double Elevation)
{
    public const int White = 255;

    /// <summary>White outside it, and on other floors.</summary>
    public int At(Double2 point, float elevation)
    {
        Double2 cell = (point - Corner) * (1 / CellSize);
        return cell.X >= 0 && cell.Y >= 0 && cell.X < Columns && cell.Y < Greys.Length / Columns
            && Math.Abs(elevation - Elevation) <= Limits.FloorTolerance
            ? Greys[(int)cell.Y * Columns + (int)cell.X] : White;
    }

    /// <summary>Along an axis, if that is within a metre and a few cells; otherwise infinite.</summary>
    public double DistanceToBlack(Double2 point, float elevation, Double2 way)
    {
        const int MostCells = 16;
        double along = (point - Corner).Dot(way) / CellSize, distance = (Math.Floor(along) + 1 - along) * CellSize;
        for (int cell = 0; cell < MostCells && distance < 1; (cell, distance) = (cell + 1, distance + CellSize))
        {
            if (At(point + way * (distance + CellSize / 2), elevation) == 0)
                return distance;
        }
        return double.PositiveInfinity;
    }
}
