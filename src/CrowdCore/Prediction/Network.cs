using System.Numerics;
using System.Runtime.CompilerServices;
using CrowdCore.Numerics;
using CrowdCore.Storage;

namespace CrowdCore.Prediction;

/// <summary>
/// The fitted function from <see cref="Cues"/> to a <see cref="Course"/>: three matrix products, with negative numbers
/// set to zero between them. The last number of each layer is held at one, and carries the offsets.
/// </summary>
internal sealed unsafe class Network
{
    public const int Hidden = 96, Layers = 3;

    public const int WeightCount = (Cues.Count + Hidden) * Hidden + Hidden * Course.Width;

    // Rows that one pass of the product takes.
    private const int Tile = 4;

    private readonly NativeList<float>[] _values;

    public Network(NativeHeap heap, ReadOnlySpan<float> weights)
    {
        _values = [new(heap), new(heap), new(heap), new(heap)];
        Weights = heap.Allocate<float>(WeightCount);
        weights.CopyTo(new Span<float>(Weights, WeightCount));
    }

    /// <summary>Each layer's matrix in turn, with a row for each of its inputs.</summary>
    public float* Weights { get; }

    public float* Inputs => ValuesOf(0);

    public float* Outputs => ValuesOf(Layers);

    /// <summary>Level 0 is the inputs, and level <see cref="Layers"/> the outputs.</summary>
    public static int WidthOf(int level) => level == 0 ? Cues.Count : level == Layers ? Course.Width : Hidden;

    public static int OffsetOf(int layer) => layer == 0 ? 0 : (Cues.Count + (layer - 1) * Hidden) * Hidden;

    public float* ValuesOf(int level) => _values[level].Data;

    public void Reserve(int rows)
    {
        for (int level = 0; level <= Layers; level++)
            _values[level].Reserve((rows + Tile) * WidthOf(level));
    }

    /// <summary>Rows after the whole ones get only <see cref="Course.MirroredWidth"/> outputs.</summary>
    public void Evaluate(int rows, int wholeRows)
    {
        for (int layer = 0; layer < Layers; layer++)
        {
            float* results = ValuesOf(layer + 1);
            (int inputs, int outputs) = (WidthOf(layer), WidthOf(layer + 1));
            float* values = ValuesOf(layer), weights = Weights + OffsetOf(layer);
            if (layer == 0)
                Multiply(values, inputs, 1, weights, results, rows, inputs, outputs);
            for (int row = 0; layer > 0 && row < rows; row++)
            {
                int wanted = layer + 1 < Layers || row < wholeRows ? outputs : Course.MirroredWidth;
                MultiplySparse(values + row * Hidden, weights, results + row * outputs, outputs, wanted);
            }
            for (int row = 0; layer + 1 < Layers && row < rows; row++, results += Hidden)
            {
                for (int column = 0; column < Hidden; column += Wide.Lanes)
                    Wide.Max(Vector.Load(results + column), default).Store(results + column);
                results[Hidden - 1] = 1;
            }
        }
    }

    /// <summary>
    /// Each lane sums its own column in order, so the bits do not depend on the width. Rows are rounded up to a
    /// multiple of 4; columns must be a multiple of 32. The strides of the left matrix let it be read transposed.
    /// </summary>
    public static void Multiply(
        float* left, int rowStride, int innerStride, float* right, float* product, int rows, int inner, int columns)
    {
        nint lanes = Wide.Lanes, down = rowStride, width = columns;
        for (nint row = 0; row < rows; row += Tile)
        {
            for (nint column = 0; column < columns; column += 2 * lanes)
            {
                Wide2 first = default, second = default, third = default, fourth = default;
                float* factors = left + row * down, terms = right + column;
                for (int nth = 0; nth < inner; nth++, factors += innerStride, terms += width)
                {
                    var both = new Wide2(Vector.Load(terms), Vector.Load(terms + lanes));
                    first += both * factors[0];
                    second += both * factors[down];
                    third += both * factors[2 * down];
                    fourth += both * factors[3 * down];
                }
                float* corner = product + row * width + column;
                *(Wide2*)corner = first;
                *(Wide2*)(corner + width) = second;
                *(Wide2*)(corner + 2 * width) = third;
                *(Wide2*)(corner + 3 * width) = fourth;
            }
        }
    }

    /// <summary>One row of a hidden layer. Many of its numbers are zero; leaving those out changes no bit.</summary>
    [SkipLocalsInit]
    private static void MultiplySparse(float* row, float* right, float* product, int columns, int wanted)
    {
        (float Factor, int Offset)* terms = stackalloc (float, int)[Hidden];
        (float Factor, int Offset)* end = terms;
        for (int nth = 0; nth < Hidden; nth++)
        {
            *end = (row[nth], nth * columns);
            end += ((int*)row)[nth] != 0 ? 1 : 0;
        }

        // Four vectors at a time, or two if that is already 32 columns.
        nint lanes = Wide.Lanes;
        for (int column = 0; column < wanted; column += Math.Min(4 * Wide.Lanes, 32))
        {
            Wide2 first = default, second = default;
            for ((float Factor, int Offset)* term = terms; term < end; term++)
            {
                float* weights = right + column + term->Offset;
                Vector<float> factor = Wide.Splat(term->Factor);
                first += new Wide2(Vector.Load(weights), Vector.Load(weights + lanes)) * factor;
                if (Wide.Lanes < 16)
                    second += new Wide2(Vector.Load(weights + 2 * lanes), Vector.Load(weights + 3 * lanes)) * factor;
            }
            *(Wide2*)(product + column) = first;
            if (Wide.Lanes < 16)
                *(Wide2*)(product + column + 2 * lanes) = second;
        }
    }
}
