using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>The probability that some body overlaps each cell of a grid. People count as independent.</summary>
internal sealed unsafe class Occupancy(NativeHeap heap, double radius)
{
    private const int MaxCells = 1 << 24;

    private readonly NativeList<float> _own = new(heap), _columns = new(heap), _rows = new(heap);

    /// <summary>Refuses a grid that makes no sense.</summary>
    public static int CellsOf(OccupancyGrid grid)
    {
        new Point(grid.MinX, grid.MinY).Validate();
        Require.InRange(grid.CellSize, 0.001, 1000, "cell_size");
        Require.InRange(grid.Columns, 1, MaxCells, "columns");
        Require.InRange(grid.Rows, 1, MaxCells / grid.Columns, "rows");
        return grid.Columns * grid.Rows;
    }

    public void Fill(Forecast forecast, OccupancyGrid grid, int step, Span<float> cells)
    {
        _own.Resize(cells.Length);
        _own.Span.Clear();
        _columns.Resize(grid.Columns);
        _rows.Resize(grid.Rows);
        cells.Clear();
        Double2 corner = new Double2(grid.MinX, grid.MinY) - forecast.Intentions.Origin;
        grid = grid with { MinX = corner.X, MinY = corner.Y };
        (int node, float back) = forecast.Timeline.Locate(step * forecast.Timeline.TicksPerStep);
        for (int person = 0; person < forecast.Paths.People; person++)
        {
            double blur = Math.Max(forecast.Intentions.BlurOf(person, step * forecast.Timeline.TimeStep), 0.01);
            ReadOnlySpan<float> weights = forecast.Intentions.WeightsOf(person);
            var touched = new Patch(grid.Columns, grid.Rows, 0, 0);
            for (int path = 1; path < weights.Length; path++)
            {
                Double2 center = forecast.Paths.Between(person, path, node, back);
                Patch patch = Add(forecast.Floor, grid, center, blur, weights[path]);
                touched = patch.IsEmpty ? touched : touched.With(patch);
            }
            for (int row = touched.FirstRow; row < touched.EndRow; row++)
            {
                int start = row * grid.Columns;
                for (int at = start + touched.FirstColumn; at < start + touched.EndColumn; at++)
                    (cells[at], _own[at]) = (cells[at] + (1 - cells[at]) * Math.Min(_own[at], 1), 0);
            }
        }
    }

    private Patch Add(FloorPlan? floor, OccupancyGrid grid, Double2 center, double blur, float weight)
    {
        // The centres from which a disc overlaps a cell make a rounded square; this is the plain one of that area.
        double size = grid.CellSize, half = Math.Sqrt(Math.PI * radius * radius + (4 * radius + size) * size) / 2;
        double range = half + 3.5 * blur;
        var patch = new Patch(
            Index(center.X - range - grid.MinX, grid.Columns), Index(center.Y - range - grid.MinY, grid.Rows),
            Index(center.X + range + size - grid.MinX, grid.Columns),
            Index(center.Y + range + size - grid.MinY, grid.Rows));
        if (patch.IsEmpty)
            return patch;

        // Near a wall, only the cells in sight of the centre are reached.
        int triangle = floor?.Near(center) is { Triangle: not HalfEdge.None } place
            && floor.Mesh.Walls.Overlapping(Box.Around(center, range + size)).GetEnumerator().MoveNext()
            ? place.Triangle : HalfEdge.None;
        Profile(_columns.Data, patch.FirstColumn, patch.EndColumn, center.X - grid.MinX);
        Profile(_rows.Data, patch.FirstRow, patch.EndRow, center.Y - grid.MinY);
        for (int row = patch.FirstRow; row < patch.EndRow; row++)
        {
            float* own = _own.Data + row * grid.Columns, columns = _columns.Data;
            (double y, float share) = (grid.MinY + (row + 0.5) * size, weight * _rows.Data[row]);
            for (int column = patch.FirstColumn; column < patch.EndColumn; column++)
            {
                if (triangle == HalfEdge.None
                    || IsInSight(floor!, triangle, center, new Double2(grid.MinX + (column + 0.5) * size, y), size))
                    own[column] += share * columns[column];
            }
        }
        return patch;

        int Index(double distance, int count) => (int)Math.Clamp(distance / size, 0, count);

        // The chance along one axis, for each cell of a range.
        void Profile(float* chances, int first, int end, double middle)
        {
            float start = (float)((first + 0.5) * size - middle);
            for (int cell = first; cell < end; cell += Wide.Lanes)
            {
                Vector<float> offsets =
                    (Vector<float>.Indices + Wide.Splat(cell - first)) * (float)size + Wide.Splat(start);
                Contact.Chance(Vector.Abs(offsets), (float)half, (float)blur).Store(chances + cell);
            }
        }
    }

    // By the cell's nearest point, so that a cell which is partly in a wall still shows who stands in the rest.
    private static bool IsInSight(FloorPlan floor, int triangle, Double2 from, Double2 cell, double size) =>
        floor.Sees(triangle, from, new Double2(
            Math.Clamp(from.X, cell.X - size / 2, cell.X + size / 2),
            Math.Clamp(from.Y, cell.Y - size / 2, cell.Y + size / 2)));

    private readonly record struct Patch(int FirstColumn, int FirstRow, int EndColumn, int EndRow)
    {
        public bool IsEmpty => FirstColumn >= EndColumn || FirstRow >= EndRow;

        public Patch With(Patch other) => new(
            Math.Min(FirstColumn, other.FirstColumn), Math.Min(FirstRow, other.FirstRow),
            Math.Max(EndColumn, other.EndColumn), Math.Max(EndRow, other.EndRow));
    }
}
