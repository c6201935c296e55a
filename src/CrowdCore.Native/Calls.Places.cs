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
        [.. world.FloorEdges().Select(edge => new CcEdge { From = ToC(edge.From), To = ToC(edge.To) })],
        edges, capacity, count);

    public static void MeshAdd(World world, CcMeshDef* given, ulong* shape)
    {
        CcMeshDef def = ReadSized(given, 64, "def");
        int numbers = 3 * List((byte*)def.Vertices, def.VertexCount, "def->vertices").Length;
        ReadOnlySpan<double> vertices = (DataType)def.Type switch
        {
            DataType.F64 => new ReadOnlySpan<double>(def.Vertices, numbers),
            DataType.F32 =>
                Array.ConvertAll(new Span<float>(def.Vertices, numbers).ToArray(), number => (double)number),
            _ => throw Require.Invalid($"def->type is {def.Type}; it must be CC_F64 or CC_F32"),
        };
        nuint polygons = def.PolygonCount == 0 ? def.IndexCount / 3 : def.PolygonCount;
        SetIfWanted(shape, world.AddMesh(new SurfaceMesh(
            vertices, List(def.Indices, def.IndexCount, "def->indices"),
            List(def.PolygonSizes, def.PolygonCount, "def->polygon_sizes"),
            List(def.Areas, def.Areas is null ? 0 : polygons, "def->areas"))).Value);
    }

    public static void RampAdd(World world, double* start, double* end, double width, int area, ulong* shape) =>
        SetIfWanted(shape,
            world.AddMesh(SurfaceMesh.Ramp(PointAt(start, 3, "start"), PointAt(end, 3, "end"), width, area)).Value);

    public static void ShapeMove(World world, ulong shape, double dx, double dy, double turn) =>
        world.MoveShape(new ShapeId(shape), dx, dy, turn);

    public static void ExitAdd(World world, CcOutline* outline, byte* name, ulong* exit) =>
        SetIfWanted(exit, world.AddExit(OutlineOf(outline), OptionalText(name, "name") ?? "").Value);

    public static void ExitRemove(World world, ulong exit) => world.RemoveExit(new ExitId(exit));

    public static void ExitFind(World world, byte* name, ulong* exit) =>
        Out(exit, "out_exit") = world.FindExit(Text(name, "name")).Value;

    public static void ExitsList(World world, ulong* exits, nuint capacity, nuint* count) =>
        Fill<ExitId>([.. world.ListExits().Select(exit => exit.Exit)], exits, capacity, count);

    public static void SourceAdd(World world, CcOutline* region, CcSourceDef* given, ulong* source)
    {
        CcSourceDef def = ReadSized(given, 72, "def");
        SetIfWanted(source, world.AddSource(new SourceOptions(OutlineOf(region, "region"))
        {
            Rate = def.Rate,
            Count = def.Count,
            Start = def.Start,
            Exit = new ExitId(def.Exit),
            Route = new RouteId(def.Route),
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
