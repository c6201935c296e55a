using CrowdCore.Geometry;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Steering;

/// <summary>
/// Works out what stairs, areas, injury, fatigue and panic do to each agent's speed, under any model.
/// </summary>
internal sealed class Paces
{
    private const int RowsPerChunk = 2048;
    private const float MinAreaSpeed = 0.01f, MaxAreaSpeed = 10;

    // Rise over run: up to the first, ground counts as level, and from the second as stairs.
    private const double Level = 0.1, Stairs = 0.35;

    // The share of its speed that full fatigue takes.
    private const float Exhaustion = 0.3f;

    // HiDAC's mean speeds, on stairs and in rooms.
    private const float HidacStairShare = 0.7f / 1.24f;

    private readonly BodyColumns _bodies;
    private readonly Scheduler _scheduler;
    private readonly Column<float> _upSpeed, _downSpeed, _fatigue;
    private readonly StateList<float> _areaSpeeds;
    private readonly ChunkJob _update;
    private NavMesh? _mesh;

    public Paces(BodyColumns bodies, Scheduler scheduler)
    {
        (_bodies, _scheduler) = (bodies, scheduler);
        _upSpeed = bodies.Table.Declare<float>(Field.UpSpeed, Layer.Pace);
        _downSpeed = bodies.Table.Declare<float>(Field.DownSpeed, Layer.Pace);
        _fatigue = bodies.Mind.Real(Field.Fatigue);
        _areaSpeeds = bodies.Table.DeclareList<float>("area_speeds", MinAreaSpeed, MaxAreaSpeed);
        _update = (start, end, _) =>
        {
            for (int row = start; row < end; row++)
                bodies.Pace[row] = PaceOf(row);
        };
    }

    public void SetAreaSpeed(int area, double factor)
    {
        Require.InRange(area, 0, Limits.Areas - 1, "area");
        Require.InRange(factor, 0.01, MaxAreaSpeed, "factor");
        _areaSpeeds.Reserve(Limits.Areas);
        while (_areaSpeeds.Items.Count <= area)
            _areaSpeeds.Items.Add(1);
        _areaSpeeds.Items[area] = (float)factor;
    }

    public void Update(NavMesh? mesh)
    {
        _mesh = mesh;
        if (_bodies.Panic.IsEnabled || _areaSpeeds.Items.Count > 0
            || (mesh?.IsLevel == false && _bodies.Table.IsEnabled(Layer.Hidac)))
            _bodies.Table.Enable(Layer.Pace);
        if (_bodies.HasPace)
            _scheduler.For(_bodies.Table.Count, RowsPerChunk, _update);
    }

    private float PaceOf(int row)
    {
        // Every other speed is a multiple of the level one, so that it also scales a velocity that the host wrote.
        float pace = 1 - _bodies.Injury[row], speed = Math.Max(_bodies.Speed[row], 0.01f);
        if (_bodies.Mind.IsEnabled)
            pace *= 1 - Exhaustion * _fatigue[row];
        if (_bodies.Panic.IsEnabled && _bodies.Panic.Shows[row] != 0)
            pace *= _bodies.Panic.Speed[row] / speed;
        if (_mesh is null || _bodies.Triangle[row] == HalfEdge.None)
            return pace;
        Ground ground = _mesh.Grounds[_bodies.Triangle[row]];
        if (ground.Area < _areaSpeeds.Items.Count)
            pace *= _areaSpeeds.Items[ground.Area];
        return ground.Sheet.IsLevel ? pace : pace * OnSlope(row, ground.Sheet, speed);
    }

    private float OnSlope(int row, Sheet sheet, float speed)
    {
        const double Probe = 0.05;
        float usual = _bodies.Uses(row, SteeringModel.Hidac) ? HidacStairShare : 1;
        if (usual == 1 && _upSpeed[row] + _downSpeed[row] == 0)
            return 1;
        Double2 ahead = _bodies.Position[row] + ((Double2)_bodies.PreferredVelocity[row]).Unit() * Probe;
        double slope = (sheet.HeightAt(ahead) - _bodies.Elevation[row]) / Probe;
        float own = slope > 0 ? _upSpeed[row] : _downSpeed[row];
        double steepness = Math.Clamp((Math.Abs(slope) - Level) / (Stairs - Level), 0, 1);
        return (float)(1 + ((own > 0 ? own / speed : usual) - 1) * steepness);
    }
}
