using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering;

/// <summary>Keeps steering from those who sleep or have no turn. Under a force model, agents always steer.</summary>
internal sealed unsafe class Coasting(BodyColumns bodies, StripIndex index)
{
    private readonly DetailColumns _detail = bodies.Detail;

    /// <summary>
    /// Wakes those whom an urge or a situation has just given a wish, and lists who steers. Forces and proxies work on
    /// whole ranges of ranks, so with them all are steered, and <see cref="Undo"/> follows.
    /// </summary>
    public void Select(bool mustSteerAll)
    {
        index.SteerAll();
        if (!_detail.IsEnabled)
            return;
        int* rows = index.Row.Data, turns = _detail.Turn.Data, chosen = index.RoomForSteered();
        int count = 0;
        for (int rank = 0, end = index.Count; rank < end; rank++)
        {
            int row = rows[rank];
            if (_detail.Asleep.Data[row] != 0 && !DetailColumns.IsStill(bodies.PreferredVelocity.Data[row]))
                (_detail.Asleep[row], turns[row]) = (0, 1);
            chosen[count] = rank;
            count += turns[row] != 0 ? 1 : 0;
        }
        if (!mustSteerAll)
            index.SteerOnly(count);
    }

    public void Undo()
    {
        for (int rank = 0; _detail.IsEnabled && index.SteeredCount == index.Count && rank < index.Count; rank++)
        {
            if (_detail.Turn[index.Row[rank]] == 0 && bodies.UsesObstacles(index.Row[rank]))
                bodies.Velocity[index.Row[rank]] = index.Motion[rank].Second;
        }
    }
}
