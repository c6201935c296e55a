using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Navigation;

/// <summary>Decides who has a turn to aim and steer in this step, who falls asleep, and who is woken.</summary>
internal sealed unsafe class DetailStage
{
    private const int RanksPerChunk = 2048;

    // A sleeper is woken by one who would pass within this gap, m, in this time, s, up to this far ahead, m.
    private const float Berth = 0.15f, Warning = 1, FarthestWarning = 8;

    // Overlapping by more than this, m, it is woken whichever way the other goes.
    private const float Overlap = 0.02f;

    private const RouteFlags Restless = RouteFlags.NeedsRoute | RouteFlags.WantsReview | RouteFlags.IsYielding;

    private readonly BodyColumns _bodies;
    private readonly DetailColumns _detail;
    private readonly NavigationColumns _routes;
    private readonly StripIndex _index;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly ChunkJob _assign, _disturb, _listen;

    // By rank: the velocity that it has or wishes for, if it is awake and not still; and whether it has been disturbed.
    private readonly NativeList<Float2> _drives;
    private readonly NativeList<byte> _isDisturbed;
    private readonly Tally[] _tallies;
    private float _reach;

    public DetailStage(
        NativeHeap heap, BodyColumns bodies, NavigationColumns routes, StripIndex index, Scheduler scheduler,
        Clock clock)
    {
        (_bodies, _detail, _routes, _index) = (bodies, bodies.Detail, routes, index);
        (_scheduler, _clock, _drives, _isDisturbed) = (scheduler, clock, new(heap), new(heap));
        (_tallies, _assign) = (new Tally[scheduler.Workers], Assign);
        (_disturb, _listen) = ((start, end, _) => Disturb(start, end), (start, end, _) => Listen(start, end));
    }

    /// <summary>After agents have been indexed, and before they aim.</summary>
    public void Update()
    {
        if (!_detail.IsEnabled)
            return;
        _drives.Resize(_index.Room);
        _isDisturbed.Resize(_index.Room);
        _isDisturbed.Span.Clear();
        Array.Clear(_tallies);
        _scheduler.For(_index.Count, RanksPerChunk, _assign);
        foreach (int absent in _index.Row.Span[_index.Count..])
        {
            _detail.Wake(absent);
            _detail.Turn[absent] = 1;
        }
        Tally all = default;
        foreach (Tally tally in _tallies)
            all = all.Plus(tally);
        if (all.Sleepers == 0 || all.Movers == 0)
            return;

        // Either side finds the same pairs, so the smaller looks.
        _reach = Wide.Greatest(_bodies.Radius.Span(_bodies.Table.Count)) + Berth + 0.01f;
        _reach += all.Movers <= all.Sleepers ? 0 : Lead(all.Fastest);
        _scheduler.For(_index.Count, RanksPerChunk, all.Movers <= all.Sleepers ? _disturb : _listen);
        for (int rank = 0; _isDisturbed.Span[rank..].IndexOf((byte)1) is >= 0 and var skipped; rank++)
        {
            int row = _index.Row[rank += skipped];
            (_detail.Asleep[row], _detail.Rested[row], _detail.Turn[row]) = (0, 0, 1);
        }
    }

    private static float Lead(double speed) => (float)Math.Min(speed * Warning, FarthestWarning);

    private void Assign(int start, int end, int worker)
    {
        Tally tally = _tallies[worker];
        (bool hasRoutes, bool hasControl) = (_routes.IsEnabled, _bodies.Control.IsEnabled);
        for (int rank = start; rank < end; rank++)
        {
            int row = _index.Row.Data[rank];
            Float2 drive = _bodies.Velocity.Data[row];
            if (DetailColumns.IsStill(drive))
                drive = hasControl && _bodies.Control.IsHeld(row) ? default : _bodies.PreferredVelocity.Data[row];
            bool isStill = DetailColumns.IsStill(drive);
            bool isMoved = hasControl && _bodies.Control.IsImmovable(row);
            bool isAtRest = isStill && !isMoved && _detail.SleepAfter.Data[row] > 0 && _bodies.UsesObstacles(row)
                && !(hasRoutes && (_routes.IsWalking(row) || _routes.Has(row, Restless) || _bodies.Slimming[row] > 0));
            _drives.Data[rank] = isStill ? default : drive;
            if (isAtRest && (_detail.Asleep.Data[row] != 0 ? _bodies.Velocity.Data[row] == default : Dozes(rank, row)))
            {
                _detail.Turn.Data[row] = 0;
                tally.Sleepers++;
                continue;
            }
            if (!isStill)
                tally = tally.Plus(new Tally(0, 1, ((Double2)drive).Length));
            if (!isAtRest)
                _detail.Rested.Data[row] = 0;
            GiveTurn(rank, row, isUrgent: isMoved || _detail.Asleep.Data[row] != 0);
            _detail.Asleep.Data[row] = 0;
        }
        _tallies[worker] = tally;
    }

    private bool Dozes(int rank, int row)
    {
        if ((_detail.Rested[row] += _clock.Delta) < _detail.SleepAfter[row])
            return false;
        (_detail.Asleep[row], _detail.Rested[row], _detail.Skipped[row]) = (1, 0, 0);
        (_bodies.Velocity[row], _index.Motion[rank]) = (default, new Float4(_bodies.Position[row], default));
        return true;
    }

    /// <summary>Turns go by strips, so that neighbours steer in the same step, and each does its half.</summary>
    private void GiveTurn(int rank, int row, bool isUrgent)
    {
        (int interval, int skipped) = (_detail.Interval.Data[row], _detail.Skipped.Data[row]);
        bool isDue = isUrgent || skipped + 1 >= interval
            || (_clock.Step + StripIndex.StripOf(_index.Y.Data[rank])) % interval == 0
            || (_routes.IsEnabled && _routes.State[row] != (int)TravelState.HostSteered && MayOvershoot(row, interval));
        _detail.Turn.Data[row] = !isDue ? 0 : skipped == Limits.UpdateInterval ? 1 : skipped + 1;
        _detail.Skipped.Data[row] = isDue ? 0 : skipped + 1;
    }

    private bool MayOvershoot(int row, int interval) =>
        ((Double2)_routes.LegEnd[row] - _bodies.Position[row]).LengthSquared
            < ((Double2)_bodies.Velocity[row] * (1.5 * interval * _clock.Delta)).LengthSquared;

    private void Disturb(int start, int end)
    {
        for (int mover = start; mover < end; mover++)
        {
            if (_drives.Data[mover] == default)
                continue;
            double reach = _reach + _index.Radius.Data[mover] + Lead(((Double2)_drives.Data[mover]).Length);
            foreach (int other in _index.Near(_index.Motion.Data[mover].First, reach))
            {
                if (_detail.Asleep.Data[_index.Row.Data[other]] != 0 && Disturbs(mover, other))
                    _isDisturbed.Data[other] = 1;
            }
        }
    }

    private void Listen(int start, int end)
    {
        for (int sleeper = start; sleeper < end; sleeper++)
        {
            if (_detail.Asleep.Data[_index.Row.Data[sleeper]] == 0)
                continue;
            foreach (int other in _index.Near(_index.Motion.Data[sleeper].First, _reach + _index.Radius.Data[sleeper]))
            {
                if (_drives.Data[other] != default && Disturbs(other, sleeper))
                    _isDisturbed.Data[sleeper] = 1;
            }
        }
    }

    private bool Disturbs(int mover, int sleeper)
    {
        Double2 offset = (Double2)_index.Motion.Data[sleeper].First - _index.Motion.Data[mover].First;
        Double2 drive = _drives.Data[mover];
        double touch = _index.Radius.Data[mover] + _index.Radius.Data[sleeper];
        bool isNear = offset.Dot(drive) <= 0 ? offset.LengthSquared < (touch - Overlap) * (touch - Overlap)
            : (offset - offset.NearestOn(default, drive.Unit() * Lead(drive.Length))).LengthSquared
                < (touch + Berth) * (touch + Berth);
        return isNear && _bodies.Avoids(_index.Row.Data[sleeper], _index.Row.Data[mover]);
    }

    private record struct Tally(int Sleepers, int Movers, double Fastest)
    {
        public readonly Tally Plus(Tally other) => new(
            Sleepers + other.Sleepers, Movers + other.Movers, Fastest > other.Fastest ? Fastest : other.Fastest);
    }
}
