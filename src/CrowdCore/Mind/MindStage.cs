using System.Numerics;
using CrowdCore.Geometry;
using CrowdCore.Navigation;
using CrowdCore.Numerics;
using CrowdCore.Spatial;
using CrowdCore.Storage;
using CrowdCore.Threading;

namespace CrowdCore.Mind;

/// <summary>
/// The psychology of Durupınar, "From Audiences to Mobs". Minds take turns in blocks of rows, so that the work is both
/// vectorised and spread evenly over the steps.
/// </summary>
internal sealed unsafe class MindStage
{
    private const int RowsPerBlock = 128, RowsPerChunk = 2048, StripsPerChunk = 8;

    // Between two turns, two looks at others, and two surveys of mobs, s.
    private const double Period = 0.4, LookPeriod = 0.8, SurveyPeriod = 1.6;

    private readonly BodyColumns _bodies;
    private readonly MindColumns _minds;
    private readonly NavigationStage _navigation;
    private readonly StripIndex _index;
    private readonly EventLog _events;
    private readonly Scheduler _scheduler;
    private readonly Clock _clock;
    private readonly Contacts _contacts;
    private readonly EmotionKernel _emotions;
    private readonly Physiology _physiology;
    private readonly Expressions _expressions;
    private readonly Mobs _mobs;
    private readonly NativeList<int> _lures;
    private readonly ChunkJob _look, _feel;
    private Cadence _turns;
    private NavMesh? _mesh;

    public MindStage(
        NativeHeap heap, BodyColumns bodies, Terrain terrain, NavigationStage navigation, StripIndex index,
        EventLog events, Scheduler scheduler, Clock clock, Func<int, GestureTable?> gesturesOf)
    {
        (_bodies, _minds, _index, _events, _scheduler, _clock) = (bodies, bodies.Mind, index, events, scheduler, clock);
        _navigation = navigation;
        (Personality, Incidents) = (new Personality(bodies, clock), new Incidents(bodies.Table, terrain, clock));
        (Encounters, Urges) = (new Encounters(bodies, Incidents, clock), new Urges(heap, bodies, navigation));
        (_contacts, _emotions, _physiology) = (new(bodies, index, clock), new(bodies, clock), new(bodies));
        (_expressions, _mobs, _lures) = (new(bodies, clock, gesturesOf), new(heap, bodies, events), new(heap));
        (_look, _feel) = ((start, end, _) => Look(start, end), (start, end, _) => Feel(start, end));
    }

    public Personality Personality { get; }

    public Incidents Incidents { get; }

    public Encounters Encounters { get; }

    public Urges Urges { get; }

    /// <summary>Whether an incident is new or still to end, or the living show emotion or move for one.</summary>
    public bool IsUnderWay
    {
        get
        {
            foreach (Incident incident in _minds.IsEnabled ? Incidents.Marks.All : default)
            {
                if (incident.EndStep < long.MaxValue
                    || (_clock.Step - incident.FirstStep) * _clock.TimeStep < Incidents.Lingering)
                    return true;
            }
            for (int row = 0; _minds.IsEnabled && row < _bodies.Table.Count; row++)
            {
                if (!_minds.IsDead(row) && (_minds.Real(Field.EmotionIntensity)[row] >= MindColumns.Showing
                    || (_minds.Sway[row] > 0 && _bodies.Velocity[row] != default)))
                    return true;
            }
            return false;
        }
    }

    /// <summary>Ends all that an agent feels and shows, when its mind is taken away. The dead stay dead.</summary>
    public void Numb(int row)
    {
        for (Field field = Field.Admiration; field <= Field.Mob; field++)
            _bodies.Table.ColumnOf(field).Reset(row, field == Field.Dead ? 0 : 1);
        for (int axis = 0; axis < 3; axis++)
            _minds.Real(Field.Pleasure + axis)[row] = _minds.Rest[axis][row];
        foreach (Column<float> doses in _minds.Doses)
            doses[row] = 0;
        (_minds.Prospect[row], _minds.Sway[row], _minds.Violence[row], _minds.SeenEmotion[row]) = (0, 0, 0, 0);
        (_minds.Real(Field.Stress)[row], _minds.Whole(Field.Coping)[row]) = (0, 0);
    }

    /// <summary>Before agents are indexed, since the dead need a layer that the index copies.</summary>
    public void Prepare()
    {
        if (!_minds.IsEnabled)
            return;
        Personality.Enable(Field.Mind);
        Span<float> injuries = _bodies.Injury.Span(_bodies.Table.Count);
        for (int row = 0; injuries[row..].IndexOf(1) is >= 0 and var skipped; row++)
        {
            // One on a link is carried to its end first.
            if ((_minds.Feels(row += skipped) || _minds.IsDead(row))
                && !(_bodies.Control.IsEnabled && _bodies.Control.Link[row] != 0))
                Kill(row);
        }
        Span<int> dead = _minds.Whole(Field.Dead).Span(_bodies.Table.Count);
        for (int row = 0; dead[row..].IndexOf(1) is >= 0 and var skipped; row++)
            dead[row += skipped] = injuries[row] == 1 ? 1 : 0;
    }

    /// <summary>After agents are indexed.</summary>
    public void Update(NavMesh? mesh, int classes)
    {
        Incidents.DropEnded();
        if (!_minds.IsEnabled)
            return;
        int count = _bodies.Table.Count;
        (_mesh, _turns) = (mesh, new Cadence(_clock, Period));
        _lures.Resize(count);
        _lures.Span.Fill(-1);
        _scheduler.For(_index.Strips.Count - 1, StripsPerChunk, _look);
        _scheduler.For(count, RowsPerChunk, _feel);
        for (int row = 0; _lures.Span[row..].IndexOfAnyExcept(-1) is >= 0 and var skipped; row++)
            Urges.Lead(row += skipped, Incidents.Marks.All[_lures[row]].Place, mesh!);
        if (new Cadence(_clock, SurveyPeriod).IsDue(1))
            _mobs.Survey(classes);
    }

    private void Kill(int row)
    {
        _bodies.Table.Enable(Layer.Control);
        (_bodies.Control.Fallen[row], _bodies.Panic.Level[row], _bodies.PreferredVelocity[row]) = (1, 0, default);
        if (_minds.IsDead(row))
            return;
        _minds.Appraise(row, new Appraisal { Goal = -1, Bearing = Bearing.Confirmed });
        (_minds.Whole(Field.Dead)[row], _minds.Sway[row], _minds.Whole(Field.IncidentKind)[row]) = (1, 0, 0);
        _navigation.Itineraries.Drop(row);
        if (_navigation.Routes.IsEnabled)
            _navigation.Routes.Release(row);
        _events.Raise(EventKind.Died, row);
    }

    private void Look(int start, int end)
    {
        var looks = new Cadence(_clock, LookPeriod);
        for (int strip = start; strip < end; strip++)
        {
            if (looks.IsDue((uint)_index.Strips[strip].Number))
                _contacts.Look(strip, _mesh);
        }
    }

    private void Feel(int start, int end)
    {
        for (int row = start; row < end; row += Wide.Lanes)
        {
            Vector.Min(Vector.Load(_minds.Idle.Data + row) + Vector<int>.One, new Vector<int>(MindColumns.MaxIdle))
                .Store(_minds.Idle.Data + row);
        }
        for (int block = start; block < end; block += RowsPerBlock)
        {
            if (_turns.IsDue((ulong)(block / RowsPerBlock)))
                TakeTurn(block, Math.Min(block + RowsPerBlock, end));
        }
    }

    private void TakeTurn(int start, int end)
    {
        int* feels = _minds.Whole(Field.Mind).Data, dead = _minds.Whole(Field.Dead).Data;
        int* kinds = _minds.Whole(Field.IncidentKind).Data;
        bool hasIncidents = Incidents.Marks.All.Length > 0;
        for (int row = start; row < end; row++)
        {
            if (feels[row] > dead[row]
                && (hasIncidents || _minds.Prospect[row] != 0 || _minds.Sway[row] + kinds[row] > 0))
                _lures[row] = Encounters.Meet(row, _mesh);
        }
        for (int row = start; row < end; row += Wide.Lanes)
        {
            Vector<int> mask = Vector.GreaterThan(Vector.Load(feels + row), default) & Wide.FirstLanes(end - row);
            Vector<float> seconds = Vector.ConvertToSingle(Vector.Load(_minds.Idle.Data + row)) * _clock.Delta;
            Vector<int>.Zero.Store(_minds.Idle.Data + row);
            if (!Wide.Any(mask))
                continue;

            // The dead keep their last feelings, for the host to show.
            mask &= Vector.Equals(Vector.Load(dead + row), default) | ~Vector.Equals(
                Vector.Load(_minds.Whole(Field.Emotion).Data + row), new Vector<int>((int)Emotion.FearsConfirmed));
            _emotions.Feel(row, mask, seconds);
            _physiology.Live(row, mask & Vector.Equals(Vector.Load(dead + row), default), seconds);
            Wide.Max(Vector.Load(_minds.Violence.Data + row) - seconds, default).Store(_minds.Violence.Data + row);
        }
        for (int row = start; row < end; row++)
        {
            if (feels[row] != 0)
                _expressions.Show(row);
        }
    }
}
