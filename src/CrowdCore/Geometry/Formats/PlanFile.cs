using CrowdCore.Files;
using CrowdCore.Numerics;
using static CrowdCore.Geometry.Formats.PlanLines;

namespace CrowdCore.Geometry.Formats;

/// <summary>A building drawn in characters, a grid for each storey. docs/wayfinding.md has the legend.</summary>
internal sealed class PlanFile
{
    // An exit is a strip this deep along the outer side of its door, in squares.
    private const double ExitDepth = 0.2;

    private readonly List<Storey> _storeys = [];
    private double _pitch = 0.5;
    private int _height;

    public List<Outline> Floors { get; } = [];

    public List<SurfaceMesh> Stairs { get; } = [];

    public List<(Outline Outline, bool IsLocked)> Doors { get; } = [];

    /// <summary>In reading order.</summary>
    public List<Outline> Exits { get; } = [];

    public List<Point> Hazards { get; } = [];

    public List<Point> Signs { get; } = [];

    /// <summary>It is raised by the elevation.</summary>
    public static PlanFile Parse(string text, double elevation)
    {
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "elevation");
        var plan = new PlanFile();
        foreach ((string line, int number) in TextFile.Lines(text))
            plan.Read(line, number, elevation);
        if (plan._storeys.Count == 0)
            throw new CrowdCoreException(Status.BadFormat, "the plan is empty");
        plan._height = plan._storeys.Max(storey => storey.Rows.Count);
        foreach (Storey storey in plan._storeys)
            plan.Build(storey);
        return plan;
    }

    private void Read(string text, int line, double raised)
    {
        if (Value(text, line, "pitch", 0.05, 10) is { } pitch)
        {
            _pitch = _storeys.Count == 0 ? pitch : throw TextFile.Refusal(line, "the pitch must come first");
        }
        else if (Value(text, line, "floor", -Limits.Elevation, Limits.Elevation) + raised is { } elevation)
        {
            if (_storeys.Exists(storey => Math.Abs(storey.Elevation - elevation) <= 2))
                throw TextFile.Refusal(line, "this floor is within 2 m of another");
            _storeys.Add(new Storey(elevation, line, []));
        }
        else if (RowOf(text, line, isAboveRows: _storeys is [] or [.., { Rows: [] }]) is { Length: > 0 } row)
        {
            if (_storeys.Count == 0)
                _storeys.Add(new Storey(raised, line, []));
            _storeys[^1].Rows.Add((row, line));
        }
    }

    private void Build(Storey storey)
    {
        Box[] floor = [.. storey.Blocks(Walkable)];
        if (floor.Length == 0)
            throw TextFile.Refusal(storey.Line, "no square of this floor is free");
        Floors.Add(Drawn(storey, floor));
        foreach (char mark in "DLE" + Flights)
        {
            foreach (Box block in storey.Blocks(mark.ToString()).OrderBy(block => (block.MinY, block.MinX)))
            {
                if (Enumerable.Range(0, 4).Any(side => storey.Beside(block, side).Contains(mark)))
                    throw storey.Refusal(block, $"the block of '{mark}' is no rectangle");
                if (Flights.Contains(mark, StringComparison.Ordinal))
                    AddStairs(storey, block, Flights.IndexOf(mark, StringComparison.Ordinal));
                else
                    AddDoor(storey, block, mark);
            }
        }
        Hazards.AddRange(storey.Blocks("!").Select(block => At(block.Center, storey.Elevation)));
        Signs.AddRange(storey.Blocks("S").Select(block => At(block.Center, storey.Elevation)));
    }

    private void AddDoor(Storey storey, Box block, char mark)
    {
        bool IsOpen(int side) =>
            storey.Beside(block, side).Any((Walkable + Flights).Contains) || EndsStairs(storey, block, side);
        Doors.Add((Drawn(storey, [block]), mark == 'L'));
        if (mark != 'E' && !(IsOpen(0) && IsOpen(2)) && !(IsOpen(1) && IsOpen(3)))
            throw storey.Refusal(block, "the door needs floor on two opposite sides; an exit is an 'E'");
        if (mark != 'E')
            return;
        int inwards = Enumerable.Range(0, 4).FirstOrDefault(IsOpen, -1);
        Exits.Add(Drawn(storey, [inwards switch
        {
            0 => block with { MinY = block.MaxY - ExitDepth },
            1 => block with { MaxX = block.MinX + ExitDepth },
            2 => block with { MaxY = block.MinY + ExitDepth },
            3 => block with { MinX = block.MaxX - ExitDepth },
            _ => throw storey.Refusal(block, "the exit has no floor beside it"),
        }]));
    }

    /// <summary>Whether stairs from below come up to a side of a block.</summary>
    private bool EndsStairs(Storey storey, Box block, int side) =>
        _storeys.Where(other => other.Elevation < storey.Elevation)
        .MaxBy(other => other.Elevation)?.Beside(block, side).Contains(Flights[(side + 2) % 4]) == true;

    private void AddStairs(Storey storey, Box block, int upwards)
    {
        Storey above = _storeys.Where(other => other.Elevation > storey.Elevation).MinBy(other => other.Elevation)
            ?? throw storey.Refusal(block, "the stairs lead up, but there is no floor above");
        if (!storey.Beside(block, (upwards + 2) % 4).Any(Walkable.Contains))
            throw storey.Refusal(block, "the stairs have no floor at their foot");
        if (!above.Beside(block, upwards).Any(Walkable.Contains))
            throw storey.Refusal(block, "the stairs have no floor at their top, on the storey above");
        Double2 along = upwards % 2 == 0 ? new(0, -block.Height) : new(block.Width, 0);
        Double2 half = along * (upwards < 2 ? 0.5 : -0.5);
        Stairs.Add(SurfaceMesh.Ramp(
            At(block.Center - half, storey.Elevation), At(block.Center + half, above.Elevation),
            _pitch * (upwards % 2 == 0 ? block.Width : block.Height)));
    }

    /// <summary>The first row is the northernmost, and the plan's south-west corner is the origin.</summary>
    private Point At(Double2 square, double elevation) =>
        new(square.X * _pitch, (_height - square.Y) * _pitch, elevation);

    private Outline Drawn(Storey storey, Box[] blocks) => Squares.ToOutline(
        blocks.Select(block =>
            Box.Around(At(new(block.MinX, block.MinY), 0).Planar).With(At(new(block.MaxX, block.MaxY), 0).Planar)),
        storey.Elevation);

    private sealed record Storey(double Elevation, int Line, List<(string Text, int Line)> Rows)
    {
        public IEnumerable<Box> Blocks(string marks) =>
            Squares.Merge(Rows.Select(row => Squares.Runs(row.Text, marks)));

        /// <summary>The squares along a side: north, east, south or west.</summary>
        public IEnumerable<char> Beside(Box block, int side) => side % 2 == 0
            ? Enumerable.Range((int)block.MinX, (int)block.Width)
                .Select(x => At(x, (int)(side == 0 ? block.MinY - 1 : block.MaxY)))
            : Enumerable.Range((int)block.MinY, (int)block.Height)
                .Select(y => At((int)(side == 3 ? block.MinX - 1 : block.MaxX), y));

        public CrowdCoreException Refusal(Box block, string cause) =>
            TextFile.Refusal(Rows[(int)block.MinY].Line, $"column {block.MinX + 1}: {cause}");

        private char At(int column, int row) =>
            (uint)row < Rows.Count && (uint)column < Rows[row].Text.Length ? Rows[row].Text[column] : ' ';
    }
}
