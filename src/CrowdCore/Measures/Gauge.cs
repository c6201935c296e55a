using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Measures;

/// <summary>A checked <see cref="GaugeOptions"/>. A line has points, and the other kinds may have a region.</summary>
internal sealed record Gauge(
    GaugeKind Kind, string Name, Region? Region, Place[] Line, double CellSize, bool IsOnEveryFloor)
{
    private const int MaxCells = 1 << 20;

    public int Columns => Kind == GaugeKind.Map ? CellsAlong(Region!.Bounds.Width) : 0;

    public int Rows => Kind == GaugeKind.Map ? CellsAlong(Region!.Bounds.Height) : 0;

    public double Elevation => Region?.Elevation ?? (Line.Length > 0 ? Line[0].Elevation : 0);

    public static Gauge Of(GaugeOptions options, Origin origin)
    {
        ArgumentNullException.ThrowIfNull(options.Name);
        bool isLine = options.Kind == GaugeKind.Line;
        Place[] line = isLine && options.Outline is { Polygons: [], Lines: [var points], Elevation: var elevation }
            ? Array.ConvertAll(
                points, point => new Place((Float2)origin.ToLocal(point), (float)elevation, HalfEdge.None))
            : [];
        Region? region = isLine || options.Outline is null ? null : Region.Filling(options.Outline, origin);
        return new Gauge(options.Kind, options.Name, region, line, options.CellSize, options.IsOnEveryFloor)
            .Validated();
    }

    public Gauge Validated()
    {
        Require.InRange((int)Kind, (int)GaugeKind.Line, (int)GaugeKind.Map, "the gauge's kind");
        Require.InRange(CellSize, 0.05, 1000, "cell_size");
        return Kind == GaugeKind.Line && Line.All(place => place == Line[0])
            ? throw Require.Invalid("a line gauge needs one line, of two or more different points")
            : Kind == GaugeKind.Map && Region is null ? throw Require.Invalid("a map needs an outline")
            : (long)Columns * Rows > MaxCells
            ? throw Require.Invalid($"the map would have {Columns} by {Rows} cells; the limit is {MaxCells} in all")
            : this;
    }

    public bool IsAtHeight(float elevation) =>
        IsOnEveryFloor || (Region is null && Kind == GaugeKind.Area)
        || Math.Abs(elevation - Elevation) <= Limits.FloorTolerance;

    public bool Holds(Double2 point, float elevation) => IsAtHeight(elevation) && Region?.Touches(point, 0) != false;

    /// <summary>The floor that an area gauge watches, m²; infinite on the endless plane.</summary>
    public double FloorArea(NavMesh? mesh) => Kind != GaugeKind.Area ? 0
        : Region is not null ? new FloorSampler(IsOnEveryFloor ? null : mesh, Region).Area
        : mesh is null || mesh.Walls.All.Any(WallIndex.IsRim) ? double.PositiveInfinity
        : new FloorSampler(mesh, Enumerable.Range(0, mesh.TriangleCount)).Area;

    private int CellsAlong(double length) => (int)Math.Max(Math.Ceiling(length / CellSize - 1e-6), 1);
}
