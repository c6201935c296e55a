using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Behavior;

/// <summary>Takes agents out of the scene, and brings them back where they overlap nobody.</summary>
internal sealed class Absences(NativeHeap heap, AgentTable table, Scene scene)
{
    // One who comes back may appear this far from where it left, and keeps this clear of others; m.
    private const double Reach = 1.5, Gap = 0.15;

    // Bounds the work of one step; the rest wait like those who found no room.
    private const int MostPerStep = 256;

    /// <summary>The action that took it away, or zero once it wants to come back.</summary>
    private readonly Column<int> _cause = table.Declare("away_by", Layer.Absence, 0, 0, Limits.Names);
    private readonly NativeList<int> _returned = new(heap);

    public bool WasTakenBy(int row, Activity action) => scene.Bodies.IsAway(row) && _cause[row] == action.Number;

    public void Hide(int row, Activity action)
    {
        (scene.Bodies.Away[row], _cause[row], scene.Bodies.Velocity[row]) = (1, action.Number, default);
        scene.Stop(row);
    }

    public void Recall(int row)
    {
        if (scene.Bodies.IsAway(row))
            _cause[row] = 0;
    }

    /// <summary>Without looking for room.</summary>
    public void Show(int row)
    {
        if (scene.Bodies.IsAway(row))
            (scene.Bodies.Away[row], _cause[row]) = (0, 0);
    }

    /// <summary>After agents are indexed. Those who come back are indexed from the next step.</summary>
    public void LetIn(Footwork footwork)
    {
        _returned.Clear();
        _returned.Reserve(MostPerStep);
        (var turns, double widest) = (new Cadence(scene.Clock, 0.4), -1);
        foreach (int row in scene.Index.Row.Span[scene.Index.Count..])
        {
            if (_cause[row] != 0 || !turns.IsDue(table.Handles[row]) || _returned.Count == MostPerStep)
                continue;
            widest = widest < 0 ? Wide.Greatest(scene.Bodies.Radius.Span(table.Count)) : widest;
            (Place? place, RandomStream random) = (scene.Bodies.PlaceOf(row), footwork.Random(row));
            if (!IsFree(row, place.Value, widest))
                place = footwork.Nearby(row, place.Value, Reach * random.Next(), ref random);
            if (place is not { } found || !IsFree(row, found, widest))
                continue;
            bool staysPut = !scene.Is(row, TravelState.HostSteered) && scene.Routes.Exit[row] == 0
                && scene.Routes.Goal[row] == scene.Bodies.Position[row];
            scene.Orders.Teleport(row, found);
            if (staysPut)
                scene.Orders.Give(row, found);
            Show(row);
            _returned.Add(row);
            scene.Errands.WakeIn(row, 0);
        }
    }

    private bool IsFree(int row, Place place, double widest)
    {
        foreach (int rank in scene.Index.Near(place.Point, scene.Bodies.Radius[row] + widest + Gap))
        {
            if (Touches(row, place, scene.Index.Row[rank]))
                return false;
        }
        foreach (int other in _returned.Span)
        {
            if (Touches(row, place, other))
                return false;
        }
        return true;
    }

    private bool Touches(int row, Place place, int other) =>
        ((Double2)scene.Bodies.Position[other] - place.Point).Length
            < scene.Bodies.Radius[row] + scene.Bodies.Radius[other] + Gap
        && Math.Abs(scene.Bodies.Elevation[other] - place.Elevation) < Limits.BodyHeight;
}
