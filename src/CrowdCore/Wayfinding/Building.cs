using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Storage;
using CrowdCore.Wayfinding.Rooms;

namespace CrowdCore.Wayfinding;

/// <summary>The rooms of a world as it is now, and what has been put in them.</summary>
internal sealed class Building(AgentTable table, Terrain terrain, Atlas atlas, Clock clock)
{
    public const float WidestDoorway = 50;

    private const float UsualDoorway = 2.5f;

    /// <summary>Empty, or the host's width.</summary>
    private readonly StateList<float> _doorway = table.DeclareList<float>("doorway_width", 0, WidestDoorway);
    private RoomGraph? _graph;
    private (long Exits, float Doorway) _madeFor;

    public Hazards Hazards { get; } = new(table, terrain, clock);

    public Signs Signs { get; } = new(table, terrain);

    /// <summary>Null on the endless plane. It is built on first use.</summary>
    public RoomGraph? Graph
    {
        get
        {
            if (terrain.Mesh is not { } mesh)
                return null;
            RouteSearches searches = atlas.SearchesOn(mesh);
            (long, float Doorway) now =
                (atlas.Exits.All.Changes, _doorway.Items.Span is [var own, ..] ? own : UsualDoorway);
            if (_graph?.Searches != searches || now != _madeFor)
                (_graph, _madeFor) = (new RoomGraph(searches, atlas.Exits, now.Doorway), now);
            return _graph;
        }
    }

    public bool IsHazardStillSpreading =>
        Hazards.Marks.All.Length > 0 && Graph is { } graph && Hazards.WillSpread(graph);

    public void SetDoorwayWidth(double width)
    {
        Require.InRange(width, 0, WidestDoorway, "the doorway width");
        _doorway.Resize(1);
        _doorway.Items[0] = (float)width;
    }
}
