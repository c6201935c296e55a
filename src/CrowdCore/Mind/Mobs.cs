using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>Finds which population classes have turned into mobs, and of which kind.</summary>
internal sealed unsafe class Mobs(NativeHeap heap, BodyColumns bodies, EventLog events)
{
    private const int Kinds = 5, Fewest = 5;

    // A mob lasts until its share has fallen to this much of what made it one.
    private const double Persistence = 0.6;

    // An angry mob is aggressive if this share of the angry have lately harmed somebody.
    private const double Fighting = 0.1;

    private readonly MindColumns _minds = bodies.Mind;
    private readonly StateList<int> _kinds = bodies.Table.DeclareList<int>("mobs", 0, Kinds - 1);
    private readonly NativeList<Tally> _tallies = new(heap);

    /// <summary>Those without a class count as one more.</summary>
    public void Survey(int classes)
    {
        int count = bodies.Table.Count;
        var classOf =
            bodies.Table.IsEnabled(Layer.Class) ? (Column<int>)bodies.Table.ColumnOf(Field.PopulationClass) : null;
        int ClassOf(int row) => classOf is null || classOf[row] > classes ? 0 : classOf[row];
        _tallies.Resize(classes + 1);
        _tallies.Span.Clear();
        while (_kinds.Items.Count <= classes)
            _kinds.Items.Add(0);
        int* feels = _minds.Whole(Field.Mind).Data, dead = _minds.Whole(Field.Dead).Data;
        int* mob = _minds.Whole(Field.Mob).Data;
        for (int row = 0; row < count; row++)
        {
            if (feels[row] > dead[row])
                Count(ref _tallies[ClassOf(row)], row);
        }
        for (int nth = 0; nth <= classes; nth++)
        {
            MobKind kind = _tallies[nth].Kind((MobKind)_kinds.Items[nth]);
            if ((int)kind != _kinds.Items[nth] && _tallies[nth].Members > 0)
                events.Raise(EventKind.MobChanged, _tallies[nth].Speaker, (ulong)kind);
            _kinds.Items[nth] = (int)kind;
        }
        for (int row = 0; row < count; row++)
            mob[row] = feels[row] * _kinds.Items[ClassOf(row)];
    }

    private void Count(ref Tally tally, int row)
    {
        (tally.Members, tally.Speaker) = (tally.Members + 1, row);
        tally.Needed += _minds.Real(Field.MobThreshold)[row];
        tally.Violent += _minds.Violence[row] > 0 ? 1 : 0;
        switch (_minds.Real(Field.EmotionIntensity)[row] < MindColumns.Showing ? Emotion.None
            : (Emotion)_minds.Whole(Field.Emotion)[row])
        {
            case Emotion.Anger: tally.Angry++; break;
            case Emotion.Fear: tally.Afraid++; break;
            case Emotion.Joy or Emotion.Gratitude or Emotion.Gratification: tally.Joyful++; break;
            case Emotion.Hope when _minds.Real(Field.Love)[row] >= MindColumns.Showing: tally.Craving++; break;
        }
    }

    private struct Tally
    {
        public int Members, Speaker, Violent, Angry, Afraid, Joyful, Craving;
        public double Needed;

        public readonly MobKind Kind(MobKind before)
        {
            bool fights = Violent > 0 && Violent >= Fighting * Angry * (before == MobKind.Aggressive ? Persistence : 1);
            ReadOnlySpan<int> counts = [0, fights ? Angry : 0, Afraid, Craving, Math.Max(Joyful, fights ? 0 : Angry)];
            int most = 0;
            for (int kind = 1; kind < Kinds; kind++)
                most = counts[kind] > counts[most] ? kind : most;
            return Members < Fewest ? MobKind.None : counts[most] >= Needed ? (MobKind)most
                : counts[(int)before] >= Persistence * Needed ? before : MobKind.None;
        }
    }
}
