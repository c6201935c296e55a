using CrowdCore.Storage;
using static CrowdCore.Emotion;

namespace CrowdCore.Mind;

/// <summary>The tree of Ortony, Clore and Collins, as Durupınar, "From Audiences to Mobs", uses it.</summary>
internal static class Occ
{
    /// <summary>Each is as strong as the weaker of its parts.</summary>
    public static readonly (Emotion Whole, Emotion OfGoal, Emotion OfStandard)[] Compounds =
    [
        (Anger, Distress, Reproach), (Gratitude, Joy, Admiration), (Gratification, Joy, Pride),
        (Remorse, Distress, Shame),
    ];

    /// <summary>Each emotion's pleasure, arousal and dominance: Table 3.5 of the same.</summary>
    public static ReadOnlySpan<float> Pad =>
    [
        .5f, .3f, -.2f, -.51f, .59f, .25f, -.3f, .1f, -.4f, -.4f, -.2f, -.5f, // admiration to distress
        -.64f, .6f, -.43f, -.5f, -.3f, -.7f, .3f, -.3f, -.1f, .6f, .5f, .4f, // fear to gratification
        .4f, .2f, -.3f, .4f, .2f, .2f, -.6f, .6f, .3f, .2f, .2f, -.1f, // gratitude to hope
        .4f, .2f, .1f, .3f, .1f, .2f, -.4f, -.2f, -.5f, .4f, .3f, .3f, // joy to pride
        .2f, -.3f, .4f, -.3f, .1f, -.6f, -.3f, -.1f, .4f, -.2f, -.3f, -.2f, // relief to resentment
        .3f, -.2f, .4f, -.3f, .1f, -.6f, // satisfaction and shame
    ];

    /// <summary>
    /// Emotions rise to its strength and no further, so the same appraisal can be made again and again.
    /// </summary>
    public static void Appraise(this MindColumns minds, int row, in Appraisal appraisal)
    {
        bool isGood = appraisal.Goal > 0;
        minds.Raise(row, appraisal.Bearing switch
        {
            Bearing.Own => isGood ? Joy : Distress,
            Bearing.Prospect => isGood ? Hope : Fear,
            Bearing.Confirmed => isGood ? Satisfaction : FearsConfirmed,
            Bearing.Disconfirmed => isGood ? Disappointment : Relief,
            Bearing.Friend => isGood ? HappyFor : Pity,
            _ => isGood ? Resentment : Gloating,
        }, Math.Abs(appraisal.Goal));
        if (appraisal is { Goal: not 0, Bearing: Bearing.Confirmed or Bearing.Disconfirmed })
        {
            ref float awaiting = ref minds.Real(isGood ? Field.Hope : Field.Fear)[row];
            awaiting = Math.Max(awaiting - (float)Math.Abs(appraisal.Goal), 0);
            minds.Prospect[row] = minds.Prospect[row] > 0 == isGood ? 0 : minds.Prospect[row];
        }
        minds.Raise(
            row, appraisal.Standard > 0 ? appraisal.IsOwnDeed ? Pride : Admiration
                : appraisal.IsOwnDeed ? Shame : Reproach,
            Math.Abs(appraisal.Standard));
        minds.Raise(row, appraisal.Attitude > 0 ? Love : Hate, Math.Abs(appraisal.Attitude));
    }
}
