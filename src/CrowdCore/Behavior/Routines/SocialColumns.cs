using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>How one agent stands to another.</summary>
internal enum Relation
{
    Team,
    Home,
    Class,
    Superior,
    Inferior,

    /// <summary>Of neither the same team nor the same home.</summary>
    Stranger,
}

/// <summary>Where agents belong.</summary>
internal sealed class SocialColumns(AgentTable table)
{
    /// <summary>After a default action that came to nothing, s.</summary>
    public const double Breather = 5;

    public Column<int> Team { get; } = table.Declare<int>(Field.Team, Layer.Social);
    public Column<int> Home { get; } = table.Declare<int>(Field.Home, Layer.Social);
    public Column<float> Diligence { get; } = table.Declare<float>(Field.Diligence, Layer.Social);

    /// <summary>The step before which it does not try its default action again.</summary>
    public Column<long> Idling { get; } = table.Declare<long>("idling_until", Layer.Routine);

    /// <summary>Whether the other is that to the agent.</summary>
    public bool Relates(Scene scene, int row, int other, Relation relation) => relation switch
    {
        Relation.Team => Team[row] != 0 && Team[row] == Team[other],
        Relation.Home => Home[row] != 0 && Home[row] == Home[other],
        Relation.Class => scene.Roster.ClassOf[row] == scene.Roster.ClassOf[other],
        Relation.Superior => scene.RoutineOf(other).Status > scene.RoutineOf(row).Status,
        Relation.Inferior => scene.RoutineOf(other).Status < scene.RoutineOf(row).Status,
        _ => !Relates(scene, row, other, Relation.Team) && !Relates(scene, row, other, Relation.Home),
    };
}
