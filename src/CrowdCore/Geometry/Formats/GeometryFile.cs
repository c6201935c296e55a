using CrowdCore.Files;

namespace CrowdCore.Geometry.Formats;

/// <summary>Reads a floor in the format that its file's extension names, or else as WKT.</summary>
internal static class GeometryFile
{
    /// <summary>One of the two is null. A mesh is raised by the elevation.</summary>
    public static (Outline? Plan, SurfaceMesh? Mesh) Read(string path, double elevation, Action<LogLevel, string>? log)
    {
        Require.InRange(elevation, -Limits.Elevation, Limits.Elevation, "elevation");
        return TextFile.Parse<(Outline?, SurfaceMesh?)>(path, text =>
        {
            switch (Path.GetExtension(path).ToLowerInvariant())
            {
                case ".map": return (GridFile.Parse(text, elevation), null);
                case ".nav": return (null, MengeFile.Parse(text, elevation));
                case ".obj":
                    SurfaceMesh mesh = ObjFile.Parse(text, elevation, out bool isYUp);
                    log?.Invoke(
                        LogLevel.Info, $"{path}: " + (isYUp ? "y is up, so (x, y, z) becomes (x, -z, y)" : "z is up"));
                    return (null, mesh);
                default: return (Outline.FromWkt(text, elevation), null);
            }
        });
    }
}
