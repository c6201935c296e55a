using System.Text.Json;

namespace CrowdCore;

public sealed partial class FieldInfo
{
    /// <summary>The members of an enumeration, as files and Python spell them.</summary>
    internal static string[] NamesOf<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.SnakeCaseLower.ConvertName);

    private static FieldInfo Named<T>(Field field, string name, bool isWritable)
        where T : struct, Enum => new(field, name, "", 0, Enum.GetNames<T>().Length - 1)
        {
            Type = DataType.I32,
            IsWritable = isWritable,
            ValueNames = NamesOf<T>(),
        };

    private static FieldInfo[] MindFields() =>
    [
        new(Field.Mind, "mind", "", 0, 1) { Type = DataType.I32 },
        new(Field.Openness, "openness", "", 0, 1, 0.5),
        new(Field.Conscientiousness, "conscientiousness", "", 0, 1, 0.5),
        new(Field.Extroversion, "extroversion", "", 0, 1, 0.5),
        new(Field.Agreeableness, "agreeableness", "", 0, 1, 0.5),
        new(Field.Neuroticism, "neuroticism", "", 0, 1, 0.5),
        Named<Sex>(Field.Sex, "sex", isWritable: true),
        Named<MoodMatrix>(Field.MoodMatrix, "mood_matrix", isWritable: true),
        new(Field.PushThreshold, "push_threshold", "", 0, 2, 0.5),
        new(Field.Pushes, "pushes", "", 0, 1) { Type = DataType.I32, IsWritable = false },
        new(Field.Empathy, "empathy", "", 0, 1, 0.4),
        new(Field.Curiosity, "curiosity", "", 0, 1000, 5) { Type = DataType.I32 },
        new(Field.Gesturing, "gesturing", "", 0, 10, 5),
        new(Field.EmotionDecay, "emotion_decay", "1/s", 0, 100, 0.08),
        new(Field.MoodDecay, "mood_decay", "1/s", 0, 100, 0.008),
        new(Field.Toughness, "toughness", "", 0.01, 1000000, 1),
        new(Field.Admiration, "admiration", "", 0, 1),
        new(Field.Anger, "anger", "", 0, 1),
        new(Field.Disappointment, "disappointment", "", 0, 1),
        new(Field.Distress, "distress", "", 0, 1),
        new(Field.Fear, "fear", "", 0, 1),
        new(Field.FearsConfirmed, "fears_confirmed", "", 0, 1),
        new(Field.Gloating, "gloating", "", 0, 1),
        new(Field.Gratification, "gratification", "", 0, 1),
        new(Field.Gratitude, "gratitude", "", 0, 1),
        new(Field.HappyFor, "happy_for", "", 0, 1),
        new(Field.Hate, "hate", "", 0, 1),
        new(Field.Hope, "hope", "", 0, 1),
        new(Field.Joy, "joy", "", 0, 1),
        new(Field.Love, "love", "", 0, 1),
        new(Field.Pity, "pity", "", 0, 1),
        new(Field.Pride, "pride", "", 0, 1),
        new(Field.Relief, "relief", "", 0, 1),
        new(Field.Remorse, "remorse", "", 0, 1),
        new(Field.Reproach, "reproach", "", 0, 1),
        new(Field.Resentment, "resentment", "", 0, 1),
        new(Field.Satisfaction, "satisfaction", "", 0, 1),
        new(Field.Shame, "shame", "", 0, 1),
        Named<Emotion>(Field.Emotion, "emotion", isWritable: false),
        new(Field.EmotionIntensity, "emotion_intensity", "", 0, 1) { IsWritable = false },
        new(Field.Pleasure, "pleasure", "", -1, 1),
        new(Field.Arousal, "arousal", "", -1, 1),
        new(Field.Dominance, "dominance", "", -1, 1),
        Named<Mood>(Field.Mood, "mood", isWritable: false),
        Named<Expression>(Field.Expression, "expression", isWritable: false),
        Named<Posture>(Field.Posture, "posture", isWritable: false),
        Named<Gesture>(Field.Gesture, "gesture", isWritable: false),
        new(Field.Dead, "dead", "", 0, 1) { Type = DataType.I32, IsWritable = false },
        new(Field.IncidentKind, "incident_kind", "", 0, 65535) { Type = DataType.I32, IsWritable = false },
        Named<MobKind>(Field.Mob, "mob", isWritable: false),
        new(Field.MobThreshold, "mob_threshold", "", 0.01, 2, 0.5),
        new(Field.Adrenaline, "adrenaline", "", 0, 1),
        new(Field.Fatigue, "fatigue", "", 0, 1),
        new(Field.Hunger, "hunger", "", 0, 1),
        new(Field.Thirst, "thirst", "", 0, 1),
        new(Field.Metabolism, "metabolism", "", 0, 100000, 1),
        new(Field.NeedSafety, "need_safety", "", 0, 1),
        new(Field.NeedBelonging, "need_belonging", "", 0, 1),
        new(Field.NeedEsteem, "need_esteem", "", 0, 1),
        new(Field.NeedFulfillment, "need_fulfillment", "", 0, 1),
        new(Field.Stress, "stress", "", 0, 1) { IsWritable = false },
        Named<Coping>(Field.Coping, "coping", isWritable: false),
        new(Field.Utility, "utility", "", -1, 1) { IsWritable = false },
    ];
}
