using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>A region that removes the agents bound for it when they touch it.</summary>
internal sealed record Exit(string Name, Region Region);

/// <summary>A world's exits, and the points on them that routes lead to.</summary>
internal sealed class Exits
{
    /// <summary>Given to an exit drawn as a line or a point, m.</summary>
    public const double LineThickness = 0.1;

    // Targets line the rim this far apart, unless that would make too many; m.
    private const double TargetSpacing = 0.25;
    private const int TargetsPerRim = 256;

    // Targets nearer a wall than this are left out while there are better ones, m.
    private const double TargetClearance = 0.3;

    private readonly Dictionary<ulong, Target[]> _targets = [];
    private NavMesh? _targetsMesh;

    public Registry<Exit> All { get; } = new(HandleKind.Exit);

    public static bool CanBeReached(Region region, NavMesh? mesh) =>
        TargetsOf(new Exit("", region), 0, mesh).Length > 0;

    public ulong Add(Exit exit, NavMesh? mesh)
    {
        if (exit.Name == "nearest" || (exit.Name != "" && Find(exit.Name) != 0))
            throw Require.Invalid($"the exit name \"{exit.Name}\" is taken");
        if (!CanBeReached(exit.Region, mesh))
            throw new CrowdCoreException(Status.OffFloor, "the exit does not overlap the floor");
        _targets.Remove(ExitId.Nearest.Value);
        return All.Add(exit);
    }

    public void Remove(ulong handle)
    {
        All.Get(handle, "exit");
        All.Remove(handle);
        _targets.Remove(handle);
        _targets.Remove(ExitId.Nearest.Value);
    }

    public void Become(Registry<Exit> exits)
    {
        All.Become(exits);
        _targets.Clear();
    }

    /// <summary>The handle of the exit with a name, or zero.</summary>
    public ulong Find(string name)
    {
        for (int index = 0; index < All.Count; index++)
        {
            if (name != "" && All[index].Name == name)
                return All.HandleAt(index);
        }
        return 0;
    }

    /// <summary>Refuses what is neither zero, an exit, nor "the nearest" in a world that has some.</summary>
    public void RequireDestination(ulong handle, string name)
    {
        if (handle == ExitId.Nearest.Value && All.Count == 0)
            throw Require.Invalid($"{name} asks for the nearest exit, but the world has no exits");
        if (handle > ExitId.Nearest.Value)
            All.Get(handle, name);
    }

    /// <summary>
    /// For an exit, or for all with <see cref="ExitId.Nearest"/>; none for one that has been removed.
    /// </summary>
    public Target[] Targets(ulong handle, NavMesh? mesh)
    {
        if (mesh != _targetsMesh)
            _targets.Clear();
        _targetsMesh = mesh;
        return _targets.TryGetValue(handle, out Target[]? targets) ? targets : _targets[handle] = Collect(handle, mesh);
    }

    private Target[] Collect(ulong handle, NavMesh? mesh) => handle == ExitId.Nearest.Value
        ? [.. Enumerable.Range(0, All.Count).SelectMany(index => Targets(All.HandleAt(index), mesh))]
        : All.IndexOf(handle) is >= 0 and var found ? TargetsOf(All[found], handle, mesh) : [];

    private static Target[] TargetsOf(Exit exit, ulong handle, NavMesh? mesh)
    {
        var rim = new List<(Place Place, double Clearance)>();
        foreach ((Region overlap, Sheet sheet) in FloorOverlap.Of(mesh, exit.Region))
        {
            foreach (Double2 point in overlap.Points.SelectMany(AlongRim))
            {
                float elevation = sheet.HeightAt(point);
                if (mesh is null)
                    rim.Add((new Place((Float2)point, elevation, HalfEdge.None), 0));
                else if (mesh.Locate(point, elevation, Limits.StepHeight) is { } place)
                    rim.Add((place, mesh.Walls.Clearance(point, elevation, TargetClearance)));
            }
        }
        double enough = rim.Count == 0 ? 0 : 0.9 * rim.Max(point => point.Clearance) - 0.001;
        return [.. rim.Where(point => point.Clearance >= enough).Select(point => new Target(point.Place, handle))];
    }

    private static IEnumerable<Double2> AlongRim(Double2[] ring)
    {
        (Double2 From, Double2 To)[] sides = [.. ring.Zip([.. ring[1..], ring[0]])];
        double spacing = Math.Max(TargetSpacing, sides.Sum(side => (side.To - side.From).Length) / TargetsPerRim);
        foreach ((Double2 from, Double2 to) in sides)
        {
            // An even number of parts puts a target in the middle of a door.
            int parts = 2 * (int)Math.Ceiling((to - from).Length / spacing / 2);
            for (int part = 0; part < parts; part++)
                yield return from + (to - from) * ((double)part / parts);
        }
    }
}
