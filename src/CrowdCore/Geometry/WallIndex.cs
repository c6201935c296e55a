using System.Runtime.CompilerServices;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry;

/// <summary>An edge of the walkable area, which lies to its left; or a side of a door, if that is not -1.</summary>
internal readonly record struct Wall(Double2 From, Double2 To, float FromElevation, float ToElevation, int Door)
{
    public double ElevationNear(Double2 point) => FromElevation == ToElevation ? FromElevation : FromElevation
        + (ToElevation - FromElevation) * Math.Clamp((point - From).Dot(To - From) / (To - From).LengthSquared, 0, 1);

    /// <summary>Whether it stands on the floor of somebody at a point, and not above or below.</summary>
    public bool Concerns(Double2 point, float elevation) =>
        Math.Abs(ElevationNear(point) - elevation) <= Limits.FloorTolerance;

    /// <summary>A wall seen from behind is the far face of an obstacle.</summary>
    public bool Faces(Double2 point) =>
        (To - From).Cross(point - From) >= -1e-4 * (Math.Abs(To.X - From.X) + Math.Abs(To.Y - From.Y));
}

/// <summary>Finds the walls near a point: one grid cell for the usual short reach, a tree for any other.</summary>
internal sealed class WallIndex
{
    /// <summary>The distance within which <see cref="Nearby"/> misses no wall, m.</summary>
    public const double CellReach = 0.8;

    private const int MaxCellsPerSide = 1024;
    private readonly BoxTree _tree;
    private readonly Box _bounds;
    private readonly double _cellsPerMetre;
    private readonly int _columns;
    private readonly int _rows;
    private readonly int[] _cellStart;
    private readonly int[] _cellWalls;

    // A bit for each cell that has walls. It stays in the cache, where the starts of a large grid do not.
    private readonly ulong[] _hasWalls;

    private readonly bool[] _isClosed;

    public WallIndex(Wall[] walls, int doors)
    {
        (All, _isClosed) = (walls, new bool[doors]);
        _tree = new BoxTree(Array.ConvertAll(walls, wall => Box.Around(wall.From).With(wall.To)));

        // The rim of the endless plane would stretch the grid over everything; the mesh alone holds agents there.
        int[] indexed = [.. Enumerable.Range(0, walls.Length).Where(wall => !IsRim(walls[wall]))];
        _bounds = indexed.Length == 0 ? default : Box.Of(indexed.Select(wall => walls[wall].From)).Grown(CellReach);
        double side = Math.Max(Math.Sqrt(_bounds.Width * _bounds.Height), (_bounds.Width + _bounds.Height) / 8);
        _cellsPerMetre = 1 / Math.Max(1, side / MaxCellsPerSide);
        _columns = (int)(_bounds.Width * _cellsPerMetre) + 1;
        _rows = (int)(_bounds.Height * _cellsPerMetre) + 1;

        _cellStart = new int[_columns * _rows + 1];
        foreach (int cell in indexed.SelectMany(wall => CellsNear(walls[wall])))
            _cellStart[cell]++;
        for (int cell = 1; cell < _cellStart.Length; cell++)
            _cellStart[cell] += _cellStart[cell - 1];
        _cellWalls = new int[_cellStart[^1]];
        foreach (int wall in indexed)
        {
            foreach (int cell in CellsNear(walls[wall]))
                _cellWalls[--_cellStart[cell]] = wall;
        }
        _hasWalls = new ulong[_cellStart.Length / 64 + 1];
        for (int cell = 0; cell + 1 < _cellStart.Length; cell++)
            _hasWalls[cell >> 6] |= _cellStart[cell] < _cellStart[cell + 1] ? 1UL << cell : 0;
    }

    public Wall[] All { get; }

    public bool HasClosedDoors { get; private set; }

    /// <summary>False for -1.</summary>
    public bool IsClosed(int door) => door >= 0 && _isClosed[door];

    public void OpenAllDoors()
    {
        Array.Clear(_isClosed);
        HasClosedDoors = false;
    }

    public void Close(int door) => HasClosedDoors = _isClosed[door] = true;

    public static bool IsRim(Wall wall) => Math.Abs(wall.From.X) > Limits.Extent + 0.5
        && Math.Abs(wall.From.Y) > Limits.Extent + 0.5;

    /// <summary>Indices of at least the walls within <see cref="CellReach"/>, on every floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Nearby(Double2 point)
    {
        double x = (point.X - _bounds.MinX) * _cellsPerMetre, y = (point.Y - _bounds.MinY) * _cellsPerMetre;
        if (x < 0 || y < 0 || x >= _columns || y >= _rows)
            return default;
        int cell = (int)y * _columns + (int)x;
        return (_hasWalls[cell >> 6] >> cell & 1) == 0 ? default
            : _cellWalls.AsSpan(_cellStart[cell], _cellStart[cell + 1] - _cellStart[cell]);
    }

    /// <summary>Indices of at least the walls that meet the box, on every floor.</summary>
    public BoxTree.Query Overlapping(Box box) => _tree.Overlapping(box);

    /// <summary>
    /// Distance to the nearest wall, doors aside, or <paramref name="limit"/> if that is less. With a
    /// <paramref name="side"/>, only walls within 60° of that direction count.
    /// </summary>
    public double Clearance(Double2 point, float elevation, double limit, Double2 side = default)
    {
        foreach (int index in Overlapping(Box.Around(point, limit)))
        {
            if (All[index].Door < 0 && All[index].Faces(point) && All[index].Concerns(point, elevation)
                && point.NearestOn(All[index].From, All[index].To) - point is var offset
                && (side == default || 2 * offset.Dot(side) >= offset.Length * side.Length))
                limit = Math.Min(limit, offset.Length);
        }
        return limit;
    }

    // Row by row, so that a long diagonal wall does not visit its whole bounding box.
    private IEnumerable<int> CellsNear(Wall wall)
    {
        (Double2 low, Double2 high) = wall.From.Y < wall.To.Y ? (wall.From, wall.To) : (wall.To, wall.From);
        for (int row = Row(low.Y - CellReach); row <= Row(high.Y + CellReach); row++)
        {
            double bottom = _bounds.MinY + row / _cellsPerMetre - CellReach;
            double top = bottom + 1 / _cellsPerMetre + 2 * CellReach;
            double first = bottom <= low.Y ? low.X : XAt(bottom), last = top >= high.Y ? high.X : XAt(top);
            int lastColumn = Column(Math.Max(first, last) + CellReach);
            for (int column = Column(Math.Min(first, last) - CellReach); column <= lastColumn; column++)
                yield return row * _columns + column;
        }

        double XAt(double y) => low.X + (high.X - low.X) * Math.Clamp((y - low.Y) / (high.Y - low.Y), 0, 1);
    }

    private int Row(double y) => Math.Clamp((int)((y - _bounds.MinY) * _cellsPerMetre), 0, _rows - 1);

    private int Column(double x) => Math.Clamp((int)((x - _bounds.MinX) * _cellsPerMetre), 0, _columns - 1);
}
