using System.Numerics;
using CrowdCore.Numerics;
using CrowdCore.Prediction;
using CrowdCore.Storage;

namespace CrowdCore.Cli.Tracks;

/// <summary>Fits a model to footage by Adam's gradient descent. The same files give the same bits everywhere.</summary>
internal sealed unsafe class Fitter : IDisposable
{
    public const int UsualRounds = 25;

    private const int Batch = 128;
    private const float PeakRate = 0.003f, WeightDecay = 0.15f;

    private readonly NativeHeap _heap = new();
    private readonly Examples _examples;
    private readonly Network _network;
    private readonly float* _slopes, _means, _squares, _later, _earlier, _transposed;
    private readonly int _rounds;
    private RandomStream _random;
    private int _round;
    private float _unlearnt = 1;

    /// <summary>Each round draws a new pool of examples.</summary>
    public Fitter(Footage[] sources, int rounds, ulong seed = 0, Parts omitted = Parts.None)
    {
        (_rounds, _random) = (rounds, new RandomStream(seed, RandomPurpose.Fitting, 1));
        _examples = new Examples(_heap, sources, omitted, seed);
        _network = new Network(_heap, FirstGuess());
        _network.Reserve(Batch);
        _slopes = _heap.Allocate<float>(Network.WeightCount);
        _means = _heap.Allocate<float>(Network.WeightCount);
        _squares = _heap.Allocate<float>(Network.WeightCount);
        _later = _heap.Allocate<float>(Batch * Course.Width);
        _earlier = _heap.Allocate<float>(Batch * Course.Width);
        _transposed = _heap.Allocate<float>(Network.Hidden * Course.Width);
    }

    /// <summary>Rounded as a model file rounds them.</summary>
    public float[] Weights =>
        Array.ConvertAll(
            new Span<float>(_network.Weights, Network.WeightCount).ToArray(), weight => (float)(Half)weight);

    public static float[] Fit(Footage[] sources, int rounds, ulong seed = 0, Parts omitted = Parts.None)
    {
        using var fitter = new Fitter(sources, rounds, seed, omitted);
        while (fitter.Advance() is not null)
            continue;
        return fitter.Weights;
    }

    /// <summary>Does a round, and returns the share that is done; or null if none was left.</summary>
    public double? Advance()
    {
        if (_round == _rounds)
            return null;
        _examples.Refill();
        int[] order = [.. Enumerable.Range(0, Examples.Count).OrderBy(_ => _random.Next())];
        for (int first = 0; first < order.Length; first += Batch)
        {
            Differentiate(order.AsSpan(first, Batch));
            double done = (_round + (double)first / order.Length) / _rounds;
            Descend((float)(PeakRate * Math.Min(1 - done, 0.01 + 30 * done)));
        }
        return (double)++_round / _rounds;
    }

    public void Dispose() => _heap.Dispose();

    /// <summary>Constant velocity, with the alternatives in a spiral so that each starts with a share.</summary>
    private float[] FirstGuess()
    {
        const double GoldenAngle = 2.399963;
        float[] weights = new float[Network.WeightCount];
        for (int at = 0; at < weights.Length; at++)
            weights[at] = (float)(_random.Normal() * (at < Network.OffsetOf(Network.Layers - 1) ? 0.12 : 0.002));
        Span<float> offsets = weights.AsSpan(^(Course.Width - Course.Curves)..);
        for (int path = 1; path < Course.Paths; path++)
        {
            Double2 end = ReproducibleMath.UnitAt(path * GoldenAngle) * (0.1 * path - 0.1);
            for (int nth = 0; nth < 4; nth++)
            {
                offsets[path * Course.CurveWidth + nth] = (float)(end.X * (nth + 1) * (nth + 1) / 16);
                offsets[path * Course.CurveWidth + nth + 4] = (float)(end.Y * (nth + 1) * (nth + 1) / 16);
            }
        }
        return weights;
    }

    private void Differentiate(ReadOnlySpan<int> batch)
    {
        for (int row = 0; row < Batch; row++)
            _examples.CuesOf(batch[row]).CopyTo(new Span<float>(_network.Inputs + row * Cues.Count, Cues.Count));
        _network.Evaluate(Batch, Batch);
        float* later = _later, earlier = _earlier;
        new Span<float>(later, Batch * Course.Width).Clear();
        for (int row = 0; row < Batch; row++)
        {
            Loss.Differentiate(
                _network.Outputs + row * Course.Width, _examples.FutureOf(batch[row]), _examples.PaceOf(batch[row]),
                later + row * Course.Width);
        }
        for (int layer = Network.Layers - 1; ; layer--)
        {
            (int inputs, int outputs, int offset) =
                (Network.WidthOf(layer), Network.WidthOf(layer + 1), Network.OffsetOf(layer));
            float* values = _network.ValuesOf(layer);
            Network.Multiply(values, 1, inputs, later, _slopes + offset, inputs, Batch, outputs);
            if (layer == 0)
                return;

            // The last input is the constant one, which passes nothing back.
            for (int input = 0; input < inputs; input++)
            {
                for (int output = 0; output < outputs; output++)
                    _transposed[output * inputs + input] =
                        input + 1 < inputs ? _network.Weights[offset + input * outputs + output] : 0;
            }
            Network.Multiply(later, outputs, 1, _transposed, earlier, Batch, outputs, inputs);
            for (int at = 0; at < Batch * inputs; at += Wide.Lanes)
                Wide.Where(Vector.GreaterThan(Vector.Load(values + at), default), Vector.Load(earlier + at))
                    .Store(earlier + at);
            float* spare = later;
            later = earlier;
            earlier = spare;
        }
    }

    private void Descend(float rate)
    {
        // A trace of slope keeps the averages of unused weights from sinking into slow, subnormal numbers.
        Vector<float> trace = Wide.Splat(1e-12f);
        _unlearnt = Math.Max(_unlearnt * 0.99f, 1e-9f);
        for (int at = 0; at < Network.WeightCount; at += Wide.Lanes)
        {
            Vector<float> slope = Vector.Load(_slopes + at) + trace, weight = Vector.Load(_network.Weights + at);
            Vector<float> mean = Vector.Load(_means + at) * 0.9f + slope * 0.1f;
            Vector<float> square = Vector.Load(_squares + at) * 0.99f + slope * slope * 0.01f;
            mean.Store(_means + at);
            square.Store(_squares + at);
            Vector<float> step = mean / (Vector.SquareRoot(square * (1 / (1 - _unlearnt))) + Wide.Splat(1e-4f));
            (weight - (step + weight * WeightDecay) * rate).Store(_network.Weights + at);
        }
    }
}
