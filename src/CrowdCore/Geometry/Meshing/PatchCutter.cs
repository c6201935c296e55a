using Clipper2Lib;
using CrowdCore.Numerics;

namespace CrowdCore.Geometry.Meshing;

/// <summary>Works out what is walkable, in patches that never straddle a sheet, an area or a door.</summary>
internal static class PatchCutter
{
    // A flat floor gives way to a surface that passes within this of it, m: under a ramp, and at a stairwell.
    private const double Headroom = 2;

    // Thicker than the cracks that are closed, m.
    private const double BarrierThickness = 0.004;

    public static List<Patch> Cut(IReadOnlyList<Shape> shapes)
    {
        List<Region> RegionsOf(ShapeKind kind) =>
            [.. shapes.Where(shape => shape.Kind == kind).Select(shape => shape.Region!)];
        (List<Region> floors, List<Region> obstacles) = (RegionsOf(ShapeKind.Floor), RegionsOf(ShapeKind.Obstacle));
        Surface[] surfaces = [.. shapes.Select(shape => shape.Surface).OfType<Surface>()];
        Facet[] facets = [.. surfaces.SelectMany(surface => surface.Facets)];
        if (floors.Count + surfaces.Length == 0)
        {
            // Shapes on the endless plane: the floor is all that a world can address.
            const long Edge = (long)((Limits.Extent + 1) * Region.UnitsPerMetre);
            floors.Add(new Region([new Rect64(-Edge, -Edge, Edge, Edge).AsPath()], shapes[0].Region!.Elevation));
        }

        var patches = new List<Patch>();
        foreach (IGrouping<float, Region> level in floors.GroupBy(floor => (float)floor.Elevation).OrderBy(g => g.Key))
        {
            var sheet = new Sheet(level.Key);
            Paths64 covered =
                SharedEdges.Without(facets.Select(facet => facet.Between(level.Key - Headroom, level.Key + Headroom)));
            patches.AddRange(Marked(
                [Less(sheet, level.SelectMany(floor => floor.Rings), [.. covered, .. Footprints(sheet, obstacles)], 0)],
                shapes));
        }
        foreach (Sheet sheet in SheetSorter.Sort(facets))
        {
            Paths64 cut =
                [.. Footprints(sheet, [.. obstacles, .. surfaces.SelectMany(surface => BarriersOn(sheet, surface))])];
            var byArea = new List<Patch>();
            foreach (IGrouping<int, Facet> area
                in sheet.Facets.GroupBy(facet => facet.Area).OrderByDescending(group => group.Key))
            {
                byArea.Add(Less(sheet, SharedEdges.Without(area.Select(facet => facet.Ring)), cut, area.Key));
                cut.AddRange(byArea[^1].Rings);
            }
            patches.AddRange(Marked(byArea, shapes));
        }
        return patches;
    }

    private static Patch Less(Sheet sheet, IEnumerable<Path64> floor, Paths64 cut, int area) =>
        new(sheet, Clipper.Difference([.. floor], cut, FillRule.NonZero), area, []);

    private static IEnumerable<Path64> Footprints(Sheet sheet, List<Region> regions) =>
        regions.SelectMany(sheet.Footprint);

    private static IEnumerable<Region> BarriersOn(Sheet sheet, Surface surface)
    {
        foreach (GridPoint[] ends in surface.Barriers.Chunk(2))
        {
            Double2 from = ends[0].Planar, to = ends[1].Planar, middle = (from + to) * 0.5;
            Double2 across = (to - from).Unit().Left * (BarrierThickness / 2);
            double height = (ends[0].Height + ends[1].Height) / 2;
            if (Math.Abs(sheet.HeightAt(middle) - height) <= Limits.StepHeight)
                yield return new Region(
                    [[.. new[] { from - across, to - across, to + across, from + across }.Select(Region.ToGrid)]],
                    height);
        }
    }

    /// <summary>Splits one sheet's patches along areas and doors: as many at once as do not overlap.</summary>
    private static List<Patch> Marked(List<Patch> patches, IReadOnlyList<Shape> shapes)
    {
        var all = new List<Mark>();
        int doors = 0;
        foreach (Shape shape in shapes.Where(shape => shape.Kind is ShapeKind.Area or ShapeKind.Door))
        {
            var region = new Region(patches[0].Sheet.Footprint(shape.Region!), 0);
            all.Add(new Mark(region, shape.Area, shape.Kind == ShapeKind.Door ? doors++ : HalfEdge.None));
        }
        patches = patches.FindAll(patch => patch.Rings.Count > 0);
        foreach (IGrouping<int, Mark> marks in Rounds(all.FindAll(mark => mark.Region.Rings.Count > 0)))
        {
            Paths64 rings = [.. marks.SelectMany(mark => mark.Region.Rings)];
            patches =
                [.. patches.SelectMany(patch => Split(patch, rings, marks)).Where(patch => patch.Rings.Count > 0)];
        }
        return patches;
    }

    /// <summary>Each mark comes in the round after the last of the earlier ones that it may touch.</summary>
    private static IEnumerable<IGrouping<int, Mark>> Rounds(List<Mark> marks)
    {
        var tree = new BoxTree([.. marks.Select(mark => mark.Region.Bounds)]);
        int[] roundOf = new int[marks.Count];
        for (int mark = 0; mark < marks.Count; mark++)
        {
            foreach (int other in tree.Overlapping(marks[mark].Region.Bounds.Grown(0.01)))
                roundOf[mark] = other < mark ? Math.Max(roundOf[mark], roundOf[other] + 1) : roundOf[mark];
        }
        return Enumerable.Range(0, marks.Count).GroupBy(mark => roundOf[mark], mark => marks[mark]);
    }

    private static Patch[] Split(Patch patch, Paths64 rings, IEnumerable<Mark> marks) =>
        Clipper.GetBounds(patch.Rings).Intersects(Clipper.GetBounds(rings))
        && Clipper.Intersect(patch.Rings, rings, FillRule.NonZero) is { Count: > 0 } within
            ? [patch with { Rings = Clipper.Difference(patch.Rings, rings, FillRule.NonZero) },
                patch with { Rings = within, Marks = [.. patch.Marks, .. marks] }]
            : [patch];
}
