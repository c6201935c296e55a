using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;
using static CrowdCore.Numerics.Wide;

namespace CrowdCore.Mind;

/// <summary>
/// The lower layers of the PMFserv cycle: body, stress, coping and needs. Pelechano, O'Brien, Silverman and Badler,
/// "Crowd Simulation Incorporating Agent Psychological Models, Roles and Communication", give no equations for it.
/// </summary>
internal sealed unsafe class Physiology(BodyColumns bodies)
{
    // Times to fill or to empty, s.
    private const float Tiring = 300, Resting = 600, Starving = 6 * 3600, Parching = 3 * 3600, Longing = 12 * 3600;
    private const float Settling = 30;

    // It hurries when it goes this much faster than its own speed.
    private const float Hurry = 1.15f;

    private const int Bands = 5;

    private readonly MindColumns _minds = bodies.Mind;

    /// <summary>After the emotions of the same turn.</summary>
    public void Live(int row, Vector<int> feels, Vector<float> seconds)
    {
        Vector<float> Get(Field field) => Vector.Load(_minds.Real(field).Data + row);
        Vector<float> Put(Field field, Vector<float> level)
        {
            Vector.ConditionalSelect(feels, level = Share(level), Get(field)).Store(_minds.Real(field).Data + row);
            return level;
        }

        Vector<float> lived = seconds * Get(Field.Metabolism), injury = Vector.Load(bodies.Injury.Data + row);
        Vector<float> settled = seconds * (1 / Settling), fear = Get(Field.Fear);
        Wide2 velocity = Wide.Load(bodies.Velocity.Data + row);
        Vector<float> brisk = Vector.Load(bodies.Speed.Data + row) * Hurry;
        Vector<float> effort = Vector.ConditionalSelect(
            Vector.GreaterThan(velocity.X * velocity.X + velocity.Y * velocity.Y, brisk * brisk),
            Splat(1 / Tiring), Splat(-1 / Resting));
        Vector<float> adrenaline = Put(
            Field.Adrenaline, Wide.Max(Get(Field.Adrenaline) - settled, Wide.Max(fear, Get(Field.Anger))));
        Vector<float> stress = Put(
            Field.Stress,
            (adrenaline + injury) * 0.6f + Put(Field.Fatigue, Get(Field.Fatigue) + effort * lived) * 0.3f
            + (Put(Field.Hunger, Get(Field.Hunger) + lived * (1 / Starving))
                + Put(Field.Thirst, Get(Field.Thirst) + lived * (1 / Parching))) * 0.15f);
        Put(Field.NeedSafety, Wide.Max(Get(Field.NeedSafety) - settled, Wide.Max(fear, injury)));
        for (Field need = Field.NeedBelonging; need <= Field.NeedFulfillment; need++)
            Put(need, Get(need) + lived * (1 / Longing));

        Vector<int> coping = default;
        for (int band = 1; band < Bands; band++)
            coping -= Vector.GreaterThanOrEqual(stress, Splat((float)band / Bands));
        (coping & feels).Store(_minds.Whole(Field.Coping).Data + row);

        // Fear is an alarm in proportion, and the top band of stress is panic in anybody.
        Vector<float> panic = Wide.Max(
            Vector.Load(bodies.Panic.Prone.Data + row) * Share(fear * 1.5f),
            Where(Vector.Equals(coping, new Vector<int>(Bands - 1)), stress));
        Wide.Max(Where(feels, panic), Vector.Load(bodies.Panic.Level.Data + row)).Store(bodies.Panic.Level.Data + row);
    }
}
