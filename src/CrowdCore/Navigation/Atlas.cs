using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Geometry;
using CrowdCore.Storage;

namespace CrowdCore.Navigation;

/// <summary>Everything beside the mesh that routes depend on, and the searches that go with it as it is now.</summary>
internal sealed class Atlas(AgentTable table, Terrain terrain)
{
    private RouteSearches? _searches;
    private long _linkChanges;
    private (long Exits, ulong Doors, ulong Costs) _conditions;

    public Exits Exits { get; } = new();

    public Registry<Link> Links { get; } = new(HandleKind.Link);

    public Registry<WaypointRoute> Routes { get; } = new(HandleKind.Route);

    public AreaCosts Costs { get; } = new(table);

    public RouteSearches SearchesOn(NavMesh mesh)
    {
        if (_searches?.Mesh != mesh || _linkChanges != Links.Changes)
            (_searches, _linkChanges) = (new RouteSearches(new RouteGraph(mesh, Links)), Links.Changes);

        // By content, so that a rollback keeps the shared searches unless it brings other doors or costs.
        (long, ulong, ulong) conditions = (
            Exits.All.Changes, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(terrain.ClosedDoors)),
            XxHash3.HashToUInt64(Costs.Bytes));
        if (conditions != _conditions)
            _searches.ForgetShared();
        _conditions = conditions;
        return _searches;
    }
}
