using CrowdCore.Numerics;

namespace CrowdCore.Storage;

/// <summary>What agents have once anybody has a mind.</summary>
internal sealed class MindColumns(AgentTable table)
{
    public const int Emotions = (int)Emotion.Shame;

    /// <summary>An emotion shows, and can be caught, from this intensity.</summary>
    public const float Showing = 0.25f;

    public const float MaxDose = 1000, MaxTime = 1000;

    public const int MostSeen = 4, MaxIdle = 1 << 20;

    /// <summary>Every field from <see cref="Field.Mind"/> on, in order.</summary>
    private readonly Column[] _fields =
    [
        .. FieldInfo.All.Where(info => Owns(info.Field)).Select(info => info.Type == DataType.I32
            ? (Column)table.Declare<int>(info.Field, Layer.Mind) : table.Declare<float>(info.Field, Layer.Mind)),
    ];

    /// <summary>1 once its traits have set its parameters.</summary>
    public Column<int> HasTraits { get; } = table.Declare("has_traits", Layer.Mind, 0, 0, 1);

    /// <summary>The pleasure, arousal and dominance that its mood returns to.</summary>
    public Column<float>[] Rest { get; } =
        [.. Enumerable.Range(0, 3).Select(axis => table.Declare($"resting_mood_{axis}", Layer.Mind, 0f, -1, 1))];

    /// <summary>What it has lately been exposed to of each emotion.</summary>
    public Column<float>[] Doses { get; } =
        [.. Enumerable.Range(1, Emotions).Select(nth => table.Declare($"dose_{nth}", Layer.Mind, 0f, 0, MaxDose))];

    /// <summary>
    /// The emotion of whoever it last looked at, how strong that was, and how many others showed any.
    /// </summary>
    public Column<int> SeenEmotion { get; } = table.Declare("seen_emotion", Layer.Mind, 0, 0, Emotions);

    public Column<float> SeenIntensity { get; } = table.Declare("seen_intensity", Layer.Mind, 0f, 0, 1);

    public Column<float> SeenCount { get; } = table.Declare("seen_count", Layer.Mind, 0f, 0, MostSeen);

    /// <summary>Steps since its last turn. Rows move between turns, so these vary.</summary>
    public Column<int> Idle { get; } = table.Declare("idle_steps", Layer.Mind, 0, 0, MaxIdle);

    /// <summary>How desirable the outcome is that it awaits, and how long it has had no sign of it, s.</summary>
    public Column<float> Prospect { get; } = table.Declare("prospect", Layer.Mind, 0f, -1, 1);

    public Column<float> ProspectAge { get; } = table.Declare("prospect_age", Layer.Mind, 0f, 0, MaxTime);

    /// <summary>The direction in which incidents send it, and the share of its plan that they displace.</summary>
    public Column<Float2> Urge { get; } = table.Declare<Float2>("urge", Layer.Mind, default, -1.1, 1.1);

    public Column<float> Sway { get; } = table.Declare("sway", Layer.Mind, 0f, 0, 1);

    /// <summary>How much longer it counts as violent, s.</summary>
    public Column<float> Violence { get; } = table.Declare("violence", Layer.Mind, 0f, 0, MaxTime);

    public bool IsEnabled => table.IsEnabled(Layer.Mind);

    public static bool Owns(Field field) => field is >= Field.Mind and <= Field.Utility;

    public static Field FieldOf(Emotion emotion) => Field.Admiration + (emotion - Emotion.Admiration);

    public Column<float> Real(Field field) => (Column<float>)_fields[field - Field.Mind];

    public Column<int> Whole(Field field) => (Column<int>)_fields[field - Field.Mind];

    public bool Feels(int row) => IsEnabled && Whole(Field.Mind)[row] != 0;

    public bool IsDead(int row) => IsEnabled && Whole(Field.Dead)[row] != 0;

    public void Raise(int row, Emotion emotion, double least)
    {
        if (least > 0 && (float)least > Real(FieldOf(emotion))[row])
            Real(FieldOf(emotion))[row] = (float)least;
    }

    /// <summary>It hopes or fears until it has had no sign of the outcome for a while. Threats come first.</summary>
    public void Expect(int row, double desirability)
    {
        if (!Feels(row) || IsDead(row) || desirability == 0)
            return;
        Raise(row, desirability > 0 ? Emotion.Hope : Emotion.Fear, Math.Abs(desirability));
        if (desirability > 0 && Prospect[row] < 0)
            return;
        Prospect[row] = (float)(desirability < 0 ? Math.Min(Prospect[row], desirability) : desirability);
        ProspectAge[row] = 0;
    }
}
