using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Tests agents' reactions, and queues those that fire. Each call changes one row alone.</summary>
internal sealed class Lookouts(AgentTable table, Scene scene)
{
    public const int MaxReactions = 8;

    /// <summary>A bit for each reaction of its class that has fired, and cannot yet again.</summary>
    private readonly Column<int> _spent = table.Declare("spent_reactions", Layer.Reaction, 0);

    /// <summary>For each: whom it was about, and how long its cause has been gone, s.</summary>
    private readonly Column<ulong>[] _causes =
        [.. Enumerable.Range(0, MaxReactions).Select(nth => table.Declare<ulong>($"cause_{nth}", Layer.Reaction))];
    private readonly Column<float>[] _quiet =
        [.. Enumerable.Range(0, MaxReactions).Select(nth => table.Declare($"quiet_{nth}", Layer.Reaction, 0f, 0))];

    /// <summary>Where the last one fired.</summary>
    private readonly Column<int> _room = table.Declare("reaction_room", Layer.Reaction, 0);

    public void Rearm(int row)
    {
        if (table.IsEnabled(Layer.Reaction))
            _spent[row] = 0;
    }

    /// <summary>The rooms are by triangle, or null on the endless plane.</summary>
    public void Look(int row, int[]? rooms, float seconds)
    {
        Reaction[] reactions = scene.RoutineOf(row).Reactions;
        for (int nth = 0; nth < reactions.Length; nth++)
        {
            Reaction reaction = reactions[nth];
            if ((_spent[row] >> nth & 1) != 0 && !HasRecovered(row, nth, reaction, rooms, seconds))
                continue;
            _spent[row] &= ~(1 << nth);
            if (reaction.If?.Holds(scene, row) == false || scene.Errands.TopPriority(row) >= reaction.Priority)
                continue;
            int other = reaction.Company?.Nearest(scene, row, rooms) ?? row;
            ulong cause = other < 0 || other == row ? 0 : table.Handles[other];
            var errand = new Errand(reaction.Action.Number, Motive.Reaction, reaction.Priority)
            {
                Source = reaction.Number,
                Subject = cause,
            };
            if (other < 0 || !scene.Errands.Add(row, errand))
                continue;
            (_spent[row], _causes[nth][row], _quiet[nth][row]) = (_spent[row] | 1 << nth, cause, 0);
            _room[row] = Company.RoomOf(scene, row, rooms);
        }
    }

    private bool HasRecovered(int row, int nth, Reaction reaction, int[]? rooms, float seconds)
    {
        bool persists = reaction.Company is { } company
            ? table.Find(_causes[nth][row]) is >= 0 and var other && company.Includes(scene, row, other)
            : reaction.If!.Holds(scene, row);
        _quiet[nth][row] = persists ? 0 : Math.Min(_quiet[nth][row] + seconds, (float)Activity.MaxDuration);
        return !persists && (_quiet[nth][row] >= reaction.Pause || _room[row] != Company.RoomOf(scene, row, rooms));
    }
}
