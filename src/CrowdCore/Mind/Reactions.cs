using CrowdCore.Geometry;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>Counts down from an alarm to the moment when each agent sets out.</summary>
internal sealed class Reactions(BodyColumns bodies, Alarms alarms, EventLog events, Clock clock)
{
    public void Update(NavMesh? mesh)
    {
        AlertColumns alert = bodies.Alert;
        for (int row = 0; alert.IsEnabled && row < bodies.Table.Count; row++)
        {
            if (alert.State[row] == (int)AlertState.Unaware && alarms.AnySounds
                && alarms.Reach(bodies.PlaceOf(row), mesh))
                alert.Rouse(row);
            if (alert.State[row] != (int)AlertState.Reacting)
                continue;
            if ((alert.Steps[row] + 0.5) * clock.TimeStep < alert.ReactionTime[row])
            {
                alert.Steps[row]++;
                continue;
            }
            (alert.State[row], alert.Steps[row]) = ((int)AlertState.Moving, 0);
            events.Raise(EventKind.Reacted, row);
        }
    }
}
