using Clipper2Lib;

namespace CrowdCore.Geometry.Meshing;

/// <summary>
/// Walkable floor that is triangulated as one. <paramref name="Marks"/> are the areas and doors that it may lie in,
/// oldest first; none of their rims passes through it.
/// </summary>
internal sealed record Patch(Sheet Sheet, Paths64 Rings, int Area, Mark[] Marks);

/// <summary>An area, or with an ordinal from zero up a door.</summary>
internal sealed record Mark(Region Region, int Area, int Door);
