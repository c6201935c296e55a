namespace CrowdCore.Geometry;

/// <summary>The values are those of snapshots.</summary>
internal enum ShapeKind : byte
{
    Floor = 0,
    Obstacle = 1,
    Area = 2,
    Door = 3,
    Surface = 4,
}

/// <summary>A floor, or something that lies on floors. A surface has no region, and the rest have no surface.</summary>
internal sealed record Shape(ShapeKind Kind, Region? Region, int Area = 0, Surface? Surface = null)
{
    public bool IsFloor => Kind is ShapeKind.Floor or ShapeKind.Surface;
}
