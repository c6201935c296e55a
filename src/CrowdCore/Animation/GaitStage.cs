using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Animation;

/// <summary>
/// Tells each walker how its agent has moved. It changes nothing else, so a gait never changes a crowd.
/// </summary>
internal sealed class GaitStage
{
    private const int RowsPerChunk = 512;

    private readonly BodyColumns _bodies;
    private readonly AnimationColumns _columns;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly ChunkJob _walk;
    private NavMesh? _mesh;

    public GaitStage(BodyColumns bodies, AnimationColumns columns, Scheduler scheduler, Clock clock) =>
        (_bodies, _columns, _scheduler, _clock, _walk) =
            (bodies, columns, scheduler, clock, (start, end, _) => Walk(start, end));

    /// <summary>After everybody has moved.</summary>
    public void Update(NavMesh? mesh)
    {
        if (!_columns.HasGaits)
            return;
        _mesh = mesh is { IsLevel: false } ? mesh : null;
        _scheduler.For(_bodies.Table.Count, RowsPerChunk, _walk);
    }

    private void Walk(int start, int end)
    {
        for (int row = start; row < end; row++)
        {
            ref Walker walker = ref _columns.Walker[row];
            if (_columns.GaitOf(row) is ({ } gait, var number)
                && !(_columns.IsDriven(row) && _columns.Playing[row].FirstShare == 1))
                Walk(row, ref walker, gait, number);
            else if (walker.Gait != 0)
                walker = default;
        }
    }

    private void Walk(int row, ref Walker walker, Gait gait, int number)
    {
        // A walker that has just taken over from a clip is at this step's start already.
        if (walker.Gait == number)
            walker.Advance(gait, _clock.Delta);
        else if (walker.Gait != -number)
            walker = Walker.Standing(gait, number, (float)ReproducibleMath.Wrapped(_bodies.PreviousHeading[row]));
        walker.Gait = number;
        var move = new Float3(
            (Double2)_bodies.Position[row] - _bodies.PreviousPosition[row],
            _bodies.Elevation[row] - _bodies.PreviousElevation[row]);
        Footfalls.Command(ref walker, gait, move * (1 / _clock.Delta), _bodies.Heading[row], _clock.Delta);
        if (!walker.IsResting)
            walker.AheadZ.Aim(GroundAhead(row, walker) - _bodies.PreviousElevation[row], 1 - walker.Phase);
        if (!walker.IsSound)
            walker = Walker.Standing(gait, number, 0);
    }

    /// <summary>Where the free foot will land; or with a wall between, the agent's own elevation.</summary>
    private float GroundAhead(int row, in Walker walker)
    {
        Double2 point = _bodies.PreviousPosition[row] + new Double2(walker.AheadX.Target, walker.AheadY.Target);
        return _mesh is not null && _bodies.Triangle[row] != HalfEdge.None
            && _mesh.Walk(_bodies.Triangle[row], _bodies.Position[row], point) is >= 0 and var there
            ? _mesh.ElevationAt(there, point) : _bodies.Elevation[row];
    }
}
