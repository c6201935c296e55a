using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Steering.Forces;

/// <summary>What <see cref="SocialForceKernel"/> needs of a batch.</summary>
internal struct SocialForceLanes
{
    /// <summary>One over the relaxation time, and over the range.</summary>
    public Vector<float> Eagerness, Steepness;

    /// <summary>Of Helbing's repulsion by people, which is zero under the other law; and as it was set.</summary>
    public Vector<float> Strength, FullStrength;
    public Vector<float> RearWeight;

    /// <summary>The lanes under Zanlungo's law.</summary>
    public Vector<int> Foresees;

    /// <summary>A random acceleration that lasts for the step, m/s².</summary>
    public Wide2 Sway;

    /// <summary>From the last look: the repulsion of those who were not near, m/s².</summary>
    public Wide2 FromAfar;
}

/// <summary>The social force model's columns, and their way into lanes and back.</summary>
internal sealed unsafe class SocialForceAgents(NativeHeap heap, BodyColumns bodies, Clock clock)
{
    // Sway's width for a walker at 1 m/s and a step of 1 s, m/s². It parts those who meet exactly head on.
    private const float Sway = 0.1f;

    private readonly NativeList<SocialForceLanes> _lanes = new(heap);
    private readonly Setting<float> _relaxation = new(bodies.Table, Field.RelaxationTime, Layer.SocialForce),
        _strength = new(bodies.Table, Field.ForceStrength, Layer.SocialForce),
        _range = new(bodies.Table, Field.ForceRange, Layer.SocialForce),
        _rearWeight = new(bodies.Table, Field.RearWeight, Layer.SocialForce);
    private readonly Setting<int> _law = new(bodies.Table, Field.ForceLaw, Layer.SocialForce);

    /// <summary>Its velocity at the end of the last step, less the mean over that step, m/s.</summary>
    private readonly Column<Float2> _surge =
        bodies.Table.Declare<Float2>("surge", Layer.SocialForce, default, -1000, 1000);

    public ref SocialForceLanes this[int batch] => ref _lanes[batch];

    public void Begin(int batches)
    {
        _lanes.Resize(batches);
        _law.Survey();
        foreach (Setting<float> setting in (ReadOnlySpan<Setting<float>>)[_relaxation, _strength, _range, _rearWeight])
            setting.Survey();
    }

    public void Load(int nth, ref Batch batch)
    {
        ref SocialForceLanes lanes = ref _lanes[nth];
        Vector<int> stored = batch.Rows;
        int* rows = (int*)&stored;
        lanes.Eagerness = Vector<float>.One / _relaxation.Of(rows);
        lanes.Steepness = Vector<float>.One / _range.Of(rows);
        lanes.Strength = _strength.Of(rows);

        // One who has had to turn sideways to get by no longer keeps its distance.
        if (bodies.Table.IsEnabled(Layer.Navigation))
            lanes.Strength *= Wide.Share(Vector<float>.One - Wide.Gather(bodies.Slimming.Data, rows) * 2);
        lanes.Foresees = Vector.Equals(_law.Of(rows), new Vector<int>((int)ForceLaw.Zanlungo)) & batch.IsSocialForce;
        (lanes.FullStrength, lanes.Strength) = (lanes.Strength, Wide.Where(~lanes.Foresees, lanes.Strength));
        lanes.RearWeight = _rearWeight.Of(rows);
        var random = new RandomStream(clock.Seed, RandomPurpose.Sway, 0, (ulong)clock.Step);
        lanes.Sway = batch.Wish.Left * ((random.Next(bodies.Table.Identities(rows)) - Wide.Splat(0.5f))
            * Wide.Share(batch.WishedSpeed) * (Sway / float.Sqrt(clock.Delta)));
        batch.Velocity = Wide2.Select(
            batch.IsSocialForce, batch.Velocity + Wide.Gather(_surge.Data, rows), batch.Velocity);
        batch.Gait = Vector.ConditionalSelect(
            batch.IsSocialForce, Wide.Max(Wide2.Dot(batch.Velocity, batch.Wish), default), batch.Gait);
    }

    public void Save(in Batch batch, in Wide2 velocity) =>
        Wide.Scatter(_surge.Data, batch.Rows, batch.IsSocialForce, batch.Velocity - velocity);
}
