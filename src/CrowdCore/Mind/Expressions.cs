using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Mind;

/// <summary>For each <see cref="Mood"/>, a bit for each <see cref="Gesture"/> that may be made in it.</summary>
internal sealed record GestureTable(int[] ByMood)
{
    public static GestureTable Usual() => new(Array.ConvertAll(Enum.GetValues<Mood>(), mood => mood switch
    {
        Mood.Exuberant => Of(Gesture.Jump, Gesture.Wave),
        Mood.Dependent or Mood.Relaxed or Mood.Docile => Of(Gesture.Applaud),
        Mood.Hostile => Of(Gesture.Punch, Gesture.Kick, Gesture.Throw),
        Mood.Bored => Of(Gesture.Sit),
        _ => 0,
    }));

    public static int Of(params Gesture[] gestures) => gestures.Aggregate(0, (bits, each) => bits | 1 << (int)each);
}

/// <summary>Chooses the face, the posture and the gesture that a host animates.</summary>
internal sealed class Expressions(BodyColumns bodies, Clock clock, Func<int, GestureTable?> gesturesOf)
{
    // A gesture lasts this long, s.
    private const double Moment = 2;

    // The speeds from which it walks and runs, m/s.
    private const double Walking = 0.2, Running = 2;

    private readonly MindColumns _minds = bodies.Mind;

    // Made now, since a static one would be allocated in the step that first needs it.
    private readonly GestureTable _usual = GestureTable.Usual();
    private readonly Column<float> _intensity = bodies.Mind.Real(Field.EmotionIntensity);
    private readonly Column<int> _emotion = bodies.Mind.Whole(Field.Emotion),
        _face = bodies.Mind.Whole(Field.Expression), _posture = bodies.Mind.Whole(Field.Posture),
        _gesture = bodies.Mind.Whole(Field.Gesture);

    public void Show(int row)
    {
        Expression face = _intensity[row] < MindColumns.Showing ? Expression.Neutral : FaceOf(row);
        bool lies = bodies.Control.HasFallen(row);

        // Each face has the posture of the same number.
        (_face[row], _posture[row]) = ((int)face, lies ? (int)Posture.Lying : (int)face);
        _gesture[row] = (int)(lies ? Gesture.Stand : GestureOf(row, face));
    }

    private Expression FaceOf(int row) => (Emotion)_emotion[row] switch
    {
        Emotion.Disappointment or Emotion.Distress or Emotion.Pity or Emotion.Remorse or Emotion.Resentment
            or Emotion.Shame => Expression.Sadness,
        Emotion.Anger => Expression.Anger,
        Emotion.Hate or Emotion.Reproach =>
            _minds.Real(Field.Anger)[row] >= MindColumns.Showing ? Expression.Anger : Expression.Disgust,
        Emotion.Fear or Emotion.FearsConfirmed => Expression.Fear,
        _ => Expression.Happiness,
    };

    private Gesture GestureOf(int row, Expression face)
    {
        double squaredSpeed = ((Double2)bodies.Velocity[row]).LengthSquared;
        Gesture gait = squaredSpeed < Walking * Walking ? Gesture.Stand
            : squaredSpeed > Running * Running || bodies.Panic.Shows[row] != 0 ? Gesture.Run : Gesture.Walk;
        GestureTable? table =
            gesturesOf(row) ?? (face is Expression.Neutral or Expression.Fear ? null : _usual);
        int choices = gait == Gesture.Run ? 0 : table?.ByMood[_minds.Whole(Field.Mood)[row]] ?? 0;
        choices &= gait == Gesture.Stand ? ~0 : ~(1 << (int)Gesture.Sit | 1 << (int)Gesture.Jump);
        if (choices == 0)
            return gait;

        // Moments begin at another time for everybody.
        ulong agent = bodies.Table.Handles[row];
        ulong moment = (ulong)(long)(clock.Time / Moment + Handle.Slot(agent) * 0.618034);
        var random = new RandomStream(clock.Seed, RandomPurpose.Gesture, agent, moment);
        if (10 * random.Next() >= _minds.Real(Field.Gesturing)[row])
            return gait;
        for (int skipped = (int)(random.Next() * BitOperations.PopCount((uint)choices)); skipped > 0; skipped--)
            choices &= choices - 1;
        return (Gesture)BitOperations.TrailingZeroCount(choices);
    }
}
