using CrowdCore.Storage;

namespace CrowdCore.Wayfinding;

/// <summary>What agents have once anybody has a role. Rooms, gates and ways count from 1 here, and 0 is none.</summary>
internal sealed class WayfindingColumns(AgentTable table)
{
    public const int MostAuthority = 2;

    public Column<int> Role { get; } = table.Declare<int>(Field.Role, Layer.Wayfinding);

    public Column<int> ActingRole { get; } = table.Declare<int>(Field.ActingRole, Layer.Wayfinding);

    public Column<int> KnownRoutes { get; } = table.Declare<int>(Field.KnownRoutes, Layer.Wayfinding);

    public Column<int> Tells { get; } = table.Declare<int>(Field.Tells, Layer.Wayfinding);

    public Column<int> Search { get; } = table.Declare<int>(Field.Search, Layer.Wayfinding);

    public Column<float> Impatience { get; } = table.Declare<float>(Field.Impatience, Layer.Wayfinding);

    public Column<float> HeedsSigns { get; } = table.Declare<float>(Field.HeedsSigns, Layer.Wayfinding);

    public Column<int> Reason { get; } = table.Declare<int>(Field.Reason, Layer.Wayfinding);

    public Column<ulong> Leader { get; } = table.Declare<ulong>(Field.Leader, Layer.Wayfinding);

    /// <summary>1 once the map in its slot is its own.</summary>
    public Column<int> HasMap { get; } = table.Declare("has_map", Layer.Wayfinding, 0, 0, 1);

    /// <summary>The gate by which it came into its room.</summary>
    public Column<int> Entrance { get; } = table.Declare("entrance", Layer.Wayfinding, 0, 0);

    /// <summary>How many rooms it has entered. It keys the choices of a random search.</summary>
    public Column<int> Entries { get; } = table.Declare("rooms_entered", Layer.Wayfinding, 0, 0);

    /// <summary>The <see cref="Quest.Key"/> that it was given its known routes for.</summary>
    public Column<ulong> BoundFor { get; } = table.Declare<ulong>("bound_for", Layer.Wayfinding);

    /// <summary>1 from when it has run out of rooms to try until it has a route.</summary>
    public Column<int> Rechecks { get; } = table.Declare("rechecks", Layer.Wayfinding, 0, 0, 1);

    /// <summary>
    /// Of the head of its group: 2 for the trained with a route and for anybody who sees the way out, 1 for other
    /// leaders, or 0.
    /// </summary>
    public Column<int> Authority { get; } = table.Declare("authority", Layer.Wayfinding, 0, 0, MostAuthority);

    /// <summary>The way whose queue it turned from, and the step at which it last changed its mind.</summary>
    public Column<int> Shunned { get; } = table.Declare("shunned_way", Layer.Wayfinding, 0, 0);

    public Column<ulong> SwitchStep { get; } = table.Declare<ulong>("switch_step", Layer.Wayfinding);

    public bool IsEnabled => table.IsEnabled(Layer.Wayfinding);

    public bool ActsAs(int row, Role role) => ActingRole[row] == (int)role;

    public bool HasRoute(int row) =>
        Reason[row] is >= (int)CrowdCore.Reason.InSight and <= (int)CrowdCore.Reason.Congestion;
}
