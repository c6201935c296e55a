using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>A situation in the world: one of a kind, counted from 0, moved from where that was drawn.</summary>
internal record struct Situation(ulong Handle, Float2 Shift, float Rise, int Kind) : IPooled;

/// <summary>Who is in a situation. Found anew at the start of each step.</summary>
internal struct Attendance
{
    /// <summary>Members; and those who have been sent there, and hold a place.</summary>
    public int Members, Expected;

    /// <summary>The mean position of the members as the step began, and how many they were.</summary>
    public Double2 Middle;
    public int Counted;

    /// <summary>Zero for none.</summary>
    public ulong Leader;
    public Float2 LeaderPosition;
}

/// <summary>The situations of a world, and the index by which they are found.</summary>
internal sealed class Situations(NativeHeap heap, AgentTable table, Scene scene)
{
    public const int MaxSituations = 1 << 18;

    /// <summary>
    /// Groups of the index: those with regions, those that may bar the way, and those that apply anywhere.
    /// </summary>
    public const int Spatial = 0, Barring = 1, Everywhere = 2;

    /// <summary>A barred region is heeded from this far, m.</summary>
    public const double Warning = 2.5;

    private readonly NativeList<Attendance> _attendance = new(heap);

    public Pool<Situation> All { get; } = new(table, "situations", HandleKind.Situation, MaxSituations);

    /// <summary>Holds after <see cref="Refresh"/>.</summary>
    public BoxIndex Index { get; } = new(heap);

    public Span<Attendance> Attendance => _attendance.Span;

    /// <summary>The group of the index that holds all of one kind.</summary>
    public static int GroupOf(SituationKind kind) => Everywhere + kind.Number;

    /// <summary>With no point, where it was drawn; otherwise with its middle, or a template's origin, there.</summary>
    public static Situation Stand(Script script, int kind, Point? at, Terrain terrain, Origin origin)
    {
        SituationKind given = script.Situations[kind];
        if (at is not { } point)
        {
            return !given.IsPortable ? new Situation(0, default, 0, kind)
                : throw Require.Invalid($"\"{script.Situations.Names[kind]}\" is a template, and needs a position");
        }
        if (given.Region is not { } region)
            throw Require.Invalid($"\"{script.Situations.Names[kind]}\" has no region, and so takes no position");
        point.Validate();
        Double2 local = origin.ToLocal(point.Planar);
        double elevation = point.Elevation ?? terrain.Mesh?.Locate(local, 0, double.MaxValue)?.Elevation ?? 0;
        return given.IsPortable ? new Situation(0, (Float2)local, (float)elevation, kind)
            : new Situation(0, (Float2)(local - region.Bounds.Center), (float)(elevation - region.Elevation), kind);
    }

    public SituationKind KindOf(int index) => scene.Script.Situations[All[index].Kind];

    public Extent ExtentOf(int index) => new(KindOf(index).Region, All[index].Shift, All[index].Rise);

    /// <summary>During a step.</summary>
    public bool HasRoom(int index) => Attendance[index].Members + Attendance[index].Expected < KindOf(index).Capacity;

    public void Refresh()
    {
        _attendance.Resize(All.Length);
        if (!All.HasChanged())
            return;
        Index.Clear();
        for (int index = 0; index < All.Length; index++)
        {
            if (!All.IsLive(index))
                continue;
            SituationKind kind = KindOf(index);
            Box bounds = kind.Region is null ? default : ExtentOf(index).Bounds;
            Index.Add(GroupOf(kind), index, bounds);
            if (kind.Region is not null || kind.If is not null)
                Index.Add(kind.Region is null ? Everywhere : Spatial, index, bounds);
            if (kind.MayBar)
                Index.Add(Barring, index, bounds.Grown(Warning));
        }
        Index.Build(Everywhere + scene.Script.Situations.Count + 1);
    }

    /// <summary>A random place well inside, if it soon finds one; or else any that it has found.</summary>
    public Place? Draw(int index, int row, ref RandomStream random)
    {
        const int Tries = 48;
        (Extent extent, Place? found, double most) = (ExtentOf(index), null, 0);
        (Box box, double wanted) = (extent.Bounds, 1.5 * scene.Bodies.Radius[row] + 0.1);
        for (int tries = 0; tries < Tries && most < wanted; tries++)
        {
            var point = (Float2)new Double2(random.Between(box.MinX, box.MaxX), random.Between(box.MinY, box.MaxY));
            Place? place = new Place(point, (float)extent.Elevation, HalfEdge.None);
            double room = extent.DepthAt(point, out _);
            if (room > most && scene.Terrain.Mesh is { } mesh)
            {
                place = mesh.Locate(place.Value);
                room = place is { } floor ? Math.Min(room, mesh.Walls.Clearance(point, floor.Elevation, wanted)) : 0;
            }
            if (room > most && Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) <= Limits.Extent
                && Math.Abs(place!.Value.Elevation) <= Limits.Elevation)
                (found, most) = (place, room);
        }
        return found;
    }

    public void Check(StoredState stored, Script script)
    {
        foreach (ref readonly Situation situation in All.Check(stored))
        {
            if (!Pool<Situation>.IsLive(situation))
                continue;
            Require.InRange(situation.Kind, 0, script.Situations.Count - 1, "the type of a situation");
            Place.Validate(situation.Shift.X / 2, situation.Shift.Y / 2, situation.Rise / 2);
        }
    }
}
