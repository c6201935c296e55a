using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Proxies;

/// <summary>Lists a step's proxies of all five kinds, from the fields of the agents that they stand for.</summary>
internal sealed class ProxyMaker(NativeHeap heap, BodyColumns bodies, StripIndex index, Clock clock)
{
    private const int Footprints = 8;

    // Urgency follows its causes with this time constant, s.
    private const float Temper = 1;

    // At full urgency, in radii: how far ahead an aggression proxy is, and how large.
    private const float Thrust = 4, Bulk = 3;

    // A claim on a doorway grows from nothing at this distance, m.
    private const double ClaimReach = 3;

    private readonly AgentTable _table = bodies.Table;
    private readonly Column<float> _aggression = bodies.Table.Declare<float>(Field.Aggression, Layer.Proxy),
        _urgency = bodies.Table.Declare<float>(Field.Urgency, Layer.Proxy),
        _guardDistance = bodies.Table.Declare<float>(Field.GuardDistance, Layer.Proxy),
        _leash = bodies.Table.Declare<float>(Field.Leash, Layer.Proxy),
        _trailLife = bodies.Table.Declare<float>(Field.TrailLife, Layer.Trail);
    private readonly Column<ulong> _guardian = bodies.Table.Declare<ulong>(Field.Guardian, Layer.Proxy);

    /// <summary>The age of the newest footprint, as a share of the time between two; -1 before the first.</summary>
    private readonly Column<float> _trailPhase = bodies.Table.Declare("trail_phase", Layer.Trail, -1f, -1, 1);

    /// <summary>The newest first.</summary>
    private readonly Column<Float2>[] _footprints = [.. Enumerable.Range(0, Footprints).Select(
        nth => bodies.Table.Declare<Float2>($"footprint_{nth}", Layer.Trail, default, -Limits.Stored, Limits.Stored))];

    public Column<int> Trail { get; } = bodies.Table.Declare<int>(Field.Trail, Layer.Trail);
    public NativeList<Proxy> All { get; } = new(heap);

    /// <summary>After preferred velocities are set.</summary>
    public void Make()
    {
        All.Clear();
        int most = 0;
        for (int row = 0; _table.IsEnabled(Layer.Proxy) && row < _table.Count; row++)
        {
            most += (_aggression[row] > 0 ? 1 : 0) + (_guardian[row] != 0 ? 2 : 0);
            if (_aggression[row] > 0 && !bodies.IsAway(row))
                AddAggression(row);
            else
                _urgency[row] = 0;
            if (_guardian[row] != 0 && _table.Find(_guardian[row]) is >= 0 and var guardian && guardian != row
                && !bodies.IsAway(row) && !bodies.IsAway(guardian))
            {
                AddProtection(row, guardian);
                AddGuidance(row, guardian);
            }
        }
        for (int row = 0; _table.IsEnabled(Layer.Trail) && row < _table.Count; row++)
        {
            most += Trail[row] != 0 ? Footprints : 0;
            if (Trail[row] != 0)
                AddTrail(row);
            else
                _trailPhase[row] = -1;
        }
        Span<int> claimants = bodies.Priority.HasDoorways ? bodies.Priority.ClaimsDoors.Span(_table.Count) : default;
        for (int row = claimants.IndexOf(1); row >= 0 && row < claimants.Length; row++)
        {
            most += claimants[row];
            if (claimants[row] != 0)
                AddClaim(row);
        }

        // Proxies come and go, and that must not allocate.
        All.Reserve(most);
    }

    private void AddAggression(int row)
    {
        Double2 wish = bodies.PreferredVelocity[row], velocity = bodies.Velocity[row];
        double speed = wish.Length, cause = 0;
        bool isArriving = _table.IsEnabled(Layer.Navigation) && bodies.Passing[row].Second.Y == (int)Manner.Picking;
        if (speed > 0.05 && !isArriving && !bodies.Control.IsImmovable(row))
        {
            cause = (Math.Min((velocity - wish).Length / speed, 1)
                + Math.Clamp((1 - velocity.Dot(wish) / wish.LengthSquared) / 2, 0, 1)) / 2;
        }
        _urgency[row] = (float)Math.Clamp(_urgency[row] + (cause - _urgency[row]) * clock.Delta / Temper, 0, 1);
        float size = bodies.Radius[row] * _urgency[row] * _aggression[row];
        var ahead = (Float2)(bodies.Position[row] + wish.Unit() * (Thrust * size));
        if (size > 0.01f)
            All.Add(new Proxy(row, ahead, (Float2)velocity, Bulk * size) { IsSoft = true });
    }

    private void AddClaim(int row)
    {
        (Double2 first, Double2 second) = (bodies.Priority.Doorway[row].First, bodies.Priority.Doorway[row].Second);
        Double2 middle = (first + second) * 0.5, toDoor = middle - bodies.Position[row];
        double perMetre = (second - first).Length / 2 / ClaimReach, radius = perMetre * (ClaimReach - toDoor.Length);
        if (radius > 0)
        {
            All.Add(new Proxy(row, (Float2)middle, default, (float)radius)
            {
                Growth = (float)(perMetre * toDoor.Unit().Dot(bodies.Velocity[row])),
                IsClaim = true,
            });
        }
    }

    private void AddTrail(int row)
    {
        ref float phase = ref _trailPhase[row];
        for (phase = phase < 0 ? Footprints : phase + clock.Delta * Footprints / _trailLife[row]; phase >= 1; phase--)
        {
            for (int nth = Footprints - 1; nth >= 0; nth--)
                _footprints[nth][row] = nth > 0 ? _footprints[nth - 1][row] : bodies.Position[row];
        }
        for (int nth = 0; nth < Footprints; nth++)
        {
            // One who stands would otherwise fill its neighbours' lists with footprints that its body covers.
            Float2 place = _footprints[nth][row];
            float radius = bodies.Radius[row] * (1 - (nth + phase) / Footprints);
            if (((Double2)place - bodies.Position[row]).Length > bodies.Radius[row] - radius)
                All.Add(new Proxy(row, place, default, radius) { Trail = Trail[row] });
        }
    }

    /// <summary>Midway to the nearest stranger who comes closer.</summary>
    private void AddProtection(int ward, int guardian)
    {
        (Double2 position, Double2 toStranger, double least) = (bodies.Position[ward], default, _guardDistance[ward]);
        foreach (int rank in index.Near(position, least))
        {
            int other = index.Row[rank];
            Double2 offset = bodies.Position[other] - position;
            if (offset.Length < least && other != guardian && _guardian[other] != _guardian[ward]
                && offset.Dot((Double2)bodies.Velocity[other] - bodies.Velocity[ward]) < 0
                && bodies.Avoids(other, ward))
                (toStranger, least) = (offset, offset.Length);
        }
        if (toStranger != default)
        {
            float radius = Math.Min((float)least / 2, 2 * bodies.Radius[guardian]);
            All.Add(new Proxy(
                guardian, (Float2)(position + toStranger * 0.5), bodies.Velocity[guardian], radius)
            { Ward = ward });
        }
    }

    /// <summary>Just outside the leash, and so broad that the ward cannot slip round it.</summary>
    private void AddGuidance(int ward, int guardian)
    {
        const float Radius = 20;
        Double2 center = bodies.Position[guardian], offset = bodies.Position[ward] - center;
        Double2 heading = ((Double2)bodies.Velocity[ward] - bodies.Velocity[guardian]).Unit();
        double along = offset.Dot(heading), room = _leash[ward] * _leash[ward] - offset.LengthSquared;
        Double2 outwards = (room > 0 ? offset + heading * (Math.Sqrt(along * along + room) - along) : offset).Unit();
        if (_leash[ward] > 0 && outwards != default)
        {
            Double2 position = center + outwards * (Math.Max(_leash[ward], offset.Length - Radius / 2) + Radius);
            All.Add(new Proxy(guardian, (Float2)position, bodies.Velocity[guardian], Radius) { Only = ward });
        }
    }
}
