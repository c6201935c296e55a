using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// geometry.h and places.h
internal static unsafe partial class Calls
{
    public static void FloorAdd(World world, CcOutline* outline, ulong* shape) =>
        SetIfWanted(shape, world.AddFloor(OutlineOf(outline)).Value);

    public static void GeometryLoad(World world, byte* path, double elevation, ulong* shape) =>
        SetIfWanted(shape, world.LoadGeometry(Text(path, "path"), elevation).Value);

    public static void ObstacleAdd(World world, CcOutline* outline, ulong* shape) =>
        SetIfWanted(shape, world.AddObstacle(OutlineOf(outline)).Value);

    public static void WallAdd(World world, CcOutline* outline, double thickness, ulong* shape) =>
        SetIfWanted(shape, world.AddWall(OutlineOf(outline), thickness).Value);

    public static void ShapeRemove(World world, ulong shape) => world.RemoveShape(new ShapeId(shape));

    public static void FloorEdges(World world, CcEdge* edges, nuint capacity, nuint* count) => Fill<CcEdge>(
        [.. world.FloorEdges().Select(edge => new CcEdge { FromPoint = ToC(edge.From), ToPoint = ToC(edge.To) })],
        edges, capacity, count);

    public static void PathFind(
        World world, double* start, double* goal, int dimensions, double radius, CcPoint* corners, nuint capacity,
        nuint* count)
    {
        IReadOnlyList<Point> path = world.FindPath(
            PointAt(start, dimensions, "start"), PointAt(goal, dimensions, "goal"), radius);
        Fill<CcPoint>([.. path.Select(ToC)], corners, capacity, count);
    }

    public static void Scatter(World world, CcOutline* region, double spacing, ulong seed, nuint count, CcPoint* points)
    {
        Span<CcPoint> wanted = List(points, count, "out_points");
        Outline? outline = region is null ? null : OutlineOf(region, "region");
        Array.ConvertAll(world.Scatter(wanted.Length, outline, spacing, seed), ToC).CopyTo(wanted);
    }

    public static void ExitAdd(World world, CcOutline* outline, byte* name, ulong* exit) =>
        SetIfWanted(exit, world.AddExit(OutlineOf(outline), OptionalText(name, "name") ?? "").Value);

    public static void ExitRemove(World world, ulong exit) => world.RemoveExit(new ExitId(exit));

    public static void ExitFind(World world, byte* name, ulong* exit) =>
        Out(exit, "out_exit") = world.FindExit(Text(name, "name")).Value;

    public static void SourceAdd(World world, CcOutline* region, CcSourceDef* given, ulong* source)
    {
        CcSourceDef def = ReadSized(given, 64, "def");
        SetIfWanted(source, world.AddSource(new SourceOptions(OutlineOf(region, "region"))
        {
            Rate = def.Rate,
            Count = def.Count,
            StartTime = def.StartTime,
            Exit = new ExitId(def.Exit),
            Goal = def.Goal is null ? null : PointAt(def.Goal, def.GoalDimensions, "def->goal"),
            Fields = List((FieldDraw*)def.Fields, def.FieldCount, "def->fields").ToArray(),
        }).Value);
    }

    public static void SourceRemove(World world, ulong source) => world.RemoveSource(new SourceId(source));

    private static CcPoint ToC(Point point) => new() { X = point.X, Y = point.Y, Elevation = point.Elevation ?? 0 };

    private static Outline OutlineOf(CcOutline* given, string name = "outline")
    {
        CcOutline outline = ReadSized(given, 56, name);
        if (outline.Kind == 0)
            return Outline.FromWkt(Text(outline.Wkt, $"{name}->wkt"), outline.Elevation);
        int pointCount = List(outline.Points, outline.PointCount, $"{name}->points").Length;
        var points = new ReadOnlySpan<double>(outline.Points, 2 * pointCount);
        Span<int> sizes = List(outline.RingSizes, outline.RingCount, $"{name}->ring_sizes");
        return outline.Kind switch
        {
            1 => Outline.FromPolygon(points, sizes, outline.Elevation),
            2 => Outline.FromLines(points, sizes, outline.Elevation),
            _ => throw Require.Invalid($"{name}->kind is {outline.Kind}, which is no cc_outline_kind"),
        };
    }
}
