using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>The five traits of one agent, and what Durupınar, "From Audiences to Mobs", derives from them.</summary>
internal readonly record struct Traits(double O, double C, double E, double A, double N)
{
    public double Leadership => (E + 1 - N) / 2;

    public bool IsTrained => O >= 0.5;

    public bool Communicates => E >= 0.5;

    public double Panic => 0.6 * N + 0.4 * Math.Min(1, 2 - 2 * C);

    public double Impatience => Math.Max(0, 2 * E - 1) / 6 + (1 - A) / 2 + (1 - C) / 3;

    public double Pushiness => (E + 1 - A) / 2;

    public double RightPreference => A < 0.5 || C < 0.5 ? 0.5 : 0.6 * A + 0.4 * C;

    /// <summary>Between centres, m.</summary>
    public double PersonalSpace => ByThirds(E, 0.8, 0.7, 0.5);

    public double WaitingRadius => ByThirds(A, 0.25, 0.45, 0.65);

    /// <summary>The source's ticks, taken as seconds.</summary>
    public double WaitingTime => ByThirds(A, 1, 5, 50);

    /// <summary>Middling for one without a mind.</summary>
    public static Traits Of(MindColumns minds, int row) => !minds.IsEnabled ? new(0.5, 0.5, 0.5, 0.5, 0.5) : new(
        minds.Real(Field.Openness)[row], minds.Real(Field.Conscientiousness)[row], minds.Real(Field.Extroversion)[row],
        minds.Real(Field.Agreeableness)[row], minds.Real(Field.Neuroticism)[row]);

    public double Empathy(Sex sex) => sex switch
    {
        Sex.Male => 0.34 * O + 0.17 * C + 0.13 * E + 0.30 * A + 0.02 * N,
        Sex.Female => 0.15 * O + 0.01 * C + 0.09 * E + 0.24 * A + 0.16 * N,
        _ => (Empathy(Sex.Male) + Empathy(Sex.Female)) / 2,
    };

    /// <summary>Pleasure, arousal or dominance.</summary>
    public double RestingMood(int axis, MoodMatrix matrix)
    {
        bool isPrinted = matrix == MoodMatrix.Printed;
        (double o, double c, double e, double a) = (2 * O - 1, 2 * C - 1, 2 * E - 1, 2 * A - 1);
        double stability = isPrinted ? 2 * N - 1 : 1 - 2 * N;
        return Math.Clamp(
            axis == 0 ? 0.21 * e + 0.59 * a + 0.19 * stability
            : axis == 1 ? 0.15 * o + 0.30 * a - 0.57 * stability
            : 0.25 * o + 0.17 * c + (isPrinted ? 0 : 0.60 * e) - 0.32 * a, -1, 1);
    }

    private static double ByThirds(double trait, double low, double middle, double high) =>
        trait < 1 / 3.0 ? low : trait <= 2 / 3f ? middle : high;
}

/// <summary>
/// Sets an agent's parameters from its traits. A change touches only those that depend on it, so that whatever else the
/// host has set stays.
/// </summary>
internal sealed unsafe class Personality(BodyColumns bodies, Clock clock)
{
    // The source's distances are between the centres of bodies this broad, m; ours are gaps.
    private const double Breadth = 0.4;

    // The book's mean speed in panic over that in calm.
    private const double Haste = 1.7 / 1.24;

    private static readonly Layer[] OfMinds = [Layer.Mind, Layer.Panic, Layer.Pace],
        OfTraits = [.. OfMinds, Layer.Hidac, Layer.Side, Layer.Intention, Layer.Priority];

    private readonly MindColumns _minds = bodies.Mind;

    [Flags]
    private enum Inputs
    {
        O = 1,
        C = 2,
        E = 4,
        A = 8,
        N = 16,
        Traits = 31,
        Sex = 32,
        Matrix = 64,
        PushThreshold = 128,
    }

    public static bool Shapes(Field field) => field is >= Field.Openness and <= Field.PushThreshold;

    /// <summary>Enables all the layers that a field of the mind reaches.</summary>
    public void Enable(Field field)
    {
        foreach (Layer layer in Shapes(field) ? OfTraits : OfMinds)
            bodies.Table.Enable(layer);
    }

    /// <summary>For a field that <see cref="Shapes"/> others.</summary>
    public void Set(int row, Field field, double value)
    {
        var changed = (Inputs)(1 << (field - Field.Openness));
        bool isFirst = (changed & Inputs.Traits) != 0 && _minds.HasTraits[row] == 0;
        double old = field is Field.Sex or Field.MoodMatrix ? _minds.Whole(field)[row] : _minds.Real(field)[row];
        if (old == (float)value && !isFirst)
            return;
        Put(row, field, value);
        _minds.HasTraits[row] |= isFirst ? 1 : 0;
        changed = isFirst ? Inputs.Traits : changed;
        ShapeMind(row, Traits.Of(_minds, row), changed);
        if (_minds.HasTraits[row] != 0)
            ShapeMotion(row, Traits.Of(_minds, row), changed);
    }

    private void ShapeMind(int row, Traits traits, Inputs changed)
    {
        if ((changed & (Inputs.Traits | Inputs.Sex)) != 0)
            Put(row, Field.Empathy, traits.Empathy((Sex)_minds.Whole(Field.Sex)[row]));
        if ((changed & Inputs.O) != 0)
            Put(row, Field.Curiosity, 10 * traits.O);
        if ((changed & Inputs.E) != 0)
            Put(row, Field.Gesturing, 10 * traits.E);
        if ((changed & Inputs.N) != 0)
        {
            Put(row, Field.EmotionDecay, 0.03 + 0.1 * traits.N);
            Put(row, Field.MoodDecay, 0.003 + 0.01 * traits.N);
        }
        for (int axis = 0; axis < 3; axis++)
        {
            // Its mood moves along with its rest.
            float rest = (float)traits.RestingMood(axis, (MoodMatrix)_minds.Whole(Field.MoodMatrix)[row]);
            ref float mood = ref _minds.Real(Field.Pleasure + axis)[row];
            mood = rest == _minds.Rest[axis][row] ? mood : Math.Clamp(mood - _minds.Rest[axis][row] + rest, -1, 1);
            _minds.Rest[axis][row] = rest;
        }
    }

    private void ShapeMotion(int row, Traits traits, Inputs changed)
    {
        if ((changed & Inputs.E) != 0)
        {
            Put(row, Field.Speed, 1 + traits.E);
            Put(row, Field.PanicSpeed, Haste * (1 + traits.E));
            Put(row, Field.Communicates, traits.Communicates ? 1 : 0);
            Put(row, Field.StrideBuffer, FieldInfo.Of(Field.StrideBuffer).Default * traits.PersonalSpace / 0.7);
        }
        if ((changed & (Inputs.E | Inputs.A | Inputs.PushThreshold)) != 0)
        {
            bool pushes = (float)traits.Pushiness >= _minds.Real(Field.PushThreshold)[row];
            Put(row, Field.Pushes, pushes ? 1 : 0);
            Put(row, Field.Priority, pushes ? 1 : 0);
            Put(row, Field.StopTime, pushes ? 0 : FieldInfo.Of(Field.StopTime).Default);
            Put(row, Field.PersonalSpace, (traits.PersonalSpace - Breadth) / (pushes ? 10 : 3));
        }
        if ((changed & Inputs.A) != 0)
        {
            Put(row, Field.WaitDistance, (traits.WaitingRadius - Breadth / 2) / 2);
            Put(row, Field.WaitTime, traits.WaitingTime);
        }
        if ((changed & (Inputs.A | Inputs.C)) != 0)
        {
            double lot = new RandomStream(clock.Seed, RandomPurpose.Side, bodies.Table.Handles[row]).Next();
            Put(row, Field.Side, (int)(lot < traits.RightPreference ? PassingSide.Right : PassingSide.Left));

            // Not in the source. Our HiDAC resolves meetings so well that the rude would otherwise cross the faster.
            double regard = Math.Min(traits.A + traits.C, 1);
            Put(row, Field.Avoidance, Math.Max(FieldInfo.Of(Field.Avoidance).Default * regard * regard, 0.03));
        }
        if ((changed & (Inputs.N | Inputs.C)) != 0)
            Put(row, Field.PanicProne, traits.Panic);
        if ((changed & (Inputs.E | Inputs.A | Inputs.C)) != 0)
            Put(row, Field.Patience, traits.Impatience < 0.5 ? 0 : 2 + 20 * (1 - traits.Impatience));
    }

    private void Put(int row, Field field, double value)
    {
        Column column = bodies.Table.ColumnOf(field);
        if (column.Type == DataType.I32)
            ((int*)column.Bytes)[row] = (int)Math.Round(value);
        else
            ((float*)column.Bytes)[row] = (float)value;
    }
}
