namespace CrowdCore.Numerics;

/// <summary>A rectangle along the axes, edges included.</summary>
internal readonly record struct Box(double MinX, double MinY, double MaxX, double MaxY)
{
    public static Box Empty => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public double Width => MaxX - MinX;

    public double Height => MaxY - MinY;

    public Double2 Center => new((MinX + MaxX) / 2, (MinY + MaxY) / 2);

    public static Box Around(Double2 point, double margin = 0) =>
        new(point.X - margin, point.Y - margin, point.X + margin, point.Y + margin);

    public static Box Of(IEnumerable<Double2> points) => points.Aggregate(Empty, (box, point) => box.With(point));

    public Box With(Double2 point) => With(Around(point));

    public Box With(Box other) => new(
        Math.Min(MinX, other.MinX), Math.Min(MinY, other.MinY), Math.Max(MaxX, other.MaxX), Math.Max(MaxY, other.MaxY));

    public Box Grown(double margin) => new(MinX - margin, MinY - margin, MaxX + margin, MaxY + margin);

    public Box Shifted(Double2 by) => new(MinX + by.X, MinY + by.Y, MaxX + by.X, MaxY + by.Y);

    /// <summary>Zero inside.</summary>
    public double DistanceTo(Double2 point) => new Double2(
        Math.Max(Math.Max(MinX - point.X, point.X - MaxX), 0),
        Math.Max(Math.Max(MinY - point.Y, point.Y - MaxY), 0)).Length;

    public bool Overlaps(in Box other) =>
        MinX <= other.MaxX && MaxX >= other.MinX && MinY <= other.MaxY && MaxY >= other.MinY;
}
