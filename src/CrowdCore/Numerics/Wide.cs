using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrowdCore.Numerics;

/// <summary>Four floats that <see cref="Wide.Gather(Float4*, int*, out Wide2, out Wide2)"/> loads as one.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Float4(Float2 First, Float2 Second);

/// <summary>
/// What kernels need beyond <see cref="Vector{T}"/>. This is the only file that names an instruction set, and its
/// branches only move or choose data, so they cannot change a result.
/// </summary>
internal static unsafe class Wide
{
    /// <summary>Lanes of the widest engine. Arrays that kernels read are padded by this many elements.</summary>
    public const int MaxLanes = 16;

    public static int Lanes => Vector<float>.Count;

    public static string Isa => AdvSimd.IsSupported ? "neon" : Lanes switch
    {
        16 => "avx512",
        8 => "avx2",
        _ => "sse4",
    };

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Vector<int> mask) => Bits(mask) != 0;

    /// <summary>One bit per lane of a comparison's result.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Bits(Vector<int> mask) => Lanes switch
    {
        16 => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        8 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector128().ExtractMostSignificantBits(),
    };

    /// <summary>The mask of the first <paramref name="count"/> lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> FirstLanes(int count) => Vector.LessThan(Vector<int>.Indices, new Vector<int>(count));

    /// <summary>The lesser, or <paramref name="b"/> when they are equal or unordered, on every processor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) =>
        !Sse.IsSupported ? Vector.ConditionalSelect(Vector.LessThan(a, b), a, b)
        : Lanes == 16 ? Avx512F.Min(a.AsVector512(), b.AsVector512()).AsVector()
        : Lanes == 8 ? Avx.Min(a.AsVector256(), b.AsVector256()).AsVector()
        : Sse.Min(a.AsVector128(), b.AsVector128()).AsVector();

    /// <summary>The greater, or <paramref name="b"/> when they are equal or unordered, on every processor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) =>
        !Sse.IsSupported ? Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b)
        : Lanes == 16 ? Avx512F.Max(a.AsVector512(), b.AsVector512()).AsVector()
        : Lanes == 8 ? Avx.Max(a.AsVector256(), b.AsVector256()).AsVector()
        : Sse.Max(a.AsVector128(), b.AsVector128()).AsVector();

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Splat(float value) => new(value);

    /// <summary>Zero in the lanes outside the mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Where(Vector<int> mask, Vector<float> value) => value & mask.As<int, float>();

    /// <summary>
    /// By a mask whose lanes are all ones or all zeros. The compiler cannot know that, and would take three steps.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Select(Vector<int> mask, Vector<float> set, Vector<float> clear) =>
        Lanes == 8 && Avx.IsSupported
            ? Avx.BlendVariable(clear.AsVector256(), set.AsVector256(), mask.AsVector256().AsSingle()).AsVector()
        : Lanes == 4 && Sse41.IsSupported
            ? Sse41.BlendVariable(clear.AsVector128(), set.AsVector128(), mask.AsVector128().AsSingle()).AsVector()
        : Vector.ConditionalSelect(mask, set, clear);

    /// <summary>For numbers within four million of zero.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> Floor(Vector<float> values) =>
        (Vector.Floor(values) + Splat(3 << 22)).As<float, int>() - Splat(3 << 22).As<float, int>();

    /// <summary>
    /// Lists a first number plus the position of each set bit, and returns how many. It may write 3 more.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static int ListBits(uint bits, int first, int* list)
    {
        ReadOnlySpan<int> positions =
        [
            0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0,
            3, 0, 0, 0, 0, 3, 0, 0, 1, 3, 0, 0, 0, 1, 3, 0, 2, 3, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 0, 1, 2, 3,
        ];
        ref int table = ref MemoryMarshal.GetReference(positions);
        Vector128<int> start = Vector128.Create(first);
        for (int part = 0; part < Lanes / 4; part++)
        {
            (Vector128.LoadUnsafe(ref table, 4 * (bits >> 4 * part & 15)) + start + Vector128.Create(4 * part))
                .Store(list + BitOperations.PopCount(bits & (1u << 4 * part) - 1));
        }
        return BitOperations.PopCount(bits);
    }

    /// <summary>Held from zero to one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Share(Vector<float> value) => Min(Max(value, default), Vector<float>.One);

    /// <summary>The least lane, where none is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Least(Vector<float> values)
    {
        Vector256<float> eight = Lanes == 16
            ? Avx.Min(values.AsVector512().GetLower(), values.AsVector512().GetUpper())
            : Lanes == 8 ? values.AsVector256() : default;
        Vector128<float> four = Lanes > 4 ? Sse.Min(eight.GetLower(), eight.GetUpper()) : values.AsVector128();
        if (AdvSimd.Arm64.IsSupported)
            return AdvSimd.Arm64.MinAcross(four).ToScalar() + 0f;
        four = Sse.Min(four, Sse.MoveHighToLow(four, four));

        // Adding zero hides which of two zeros was chosen.
        return Sse.Min(four, Sse.Shuffle(four, four, 1)).ToScalar() + 0f;
    }

    /// <summary>The greatest of some numbers that are not negative.</summary>
    public static float Greatest(ReadOnlySpan<float> values)
    {
        Vector<float> most = default;
        foreach (Vector<float> some in MemoryMarshal.Cast<float, Vector<float>>(values))
            most = Max(most, some);
        float greatest = -Least(-most);
        foreach (float value in values[^(values.Length % Lanes)..])
            greatest = Math.Max(greatest, value);
        return greatest;
    }

    /// <inheritdoc cref="Greatest(ReadOnlySpan{float})"/>
    public static int Greatest(ReadOnlySpan<int> values)
    {
        int greatest = 0;
        for (int at; (at = values.IndexOfAnyExceptInRange(0, greatest)) >= 0; values = values[at..])
            greatest = values[at];
        return greatest;
    }

    /// <summary>Consecutive pairs, one per lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Wide2 Load(Float2* pairs)
    {
        Vector<ulong> low = Vector.Load((ulong*)pairs), high = Vector.Load((ulong*)pairs + Lanes / 2);
        return new Wide2(
            Vector.Narrow(low, high).As<uint, float>(), Vector.Narrow(low >> 32, high >> 32).As<uint, float>());
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<int> Gather(int* values, int* indices) => Gather((float*)values, indices).As<float, int>();

    [MethodImpl(AggressiveInlining)]
    public static ref T Lane<T>(ref Vector<T> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<T>, T>(ref vector), lane);

    /// <summary>Reads a lane in place, where the indexer would copy the vector first.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T At<T>(in Vector<T> vector, int lane) => Lane(ref Unsafe.AsRef(in vector), lane);

    [MethodImpl(AggressiveInlining)]
    public static Vector<float> Gather(float* values, int* indices) => Lanes switch
    {
        16 => Vector512.Create(Eight(values, indices), Eight(values, indices + 8)).AsVector(),
        8 => Eight(values, indices).AsVector(),
        _ => Four(values, indices).AsVector(),
    };

    [MethodImpl(AggressiveInlining)]
    public static Wide2 Gather(Float2* values, int* indices)
    {
        Vector<float> low = Pairs((double*)values, indices), high = Pairs((double*)values, indices + 2);
        Vector<float> even = ZipLow(low, high), odd = ZipHigh(low, high);
        return new Wide2(ZipLow(even, odd), ZipHigh(even, odd));
    }

    /// <summary>Loads one record per lane and transposes, which beats four hardware gathers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Gather(Float4* records, int* indices, out Wide2 first, out Wide2 second)
    {
        Vector<float> a = Records(records, indices), b = Records(records, indices + 1);
        Vector<float> c = Records(records, indices + 2), d = Records(records, indices + 3);
        Vector<float> lowEven = ZipLow(a, c), lowOdd = ZipLow(b, d);
        Vector<float> highEven = ZipHigh(a, c), highOdd = ZipHigh(b, d);
        first = new Wide2(ZipLow(lowEven, lowOdd), ZipHigh(lowEven, lowOdd));
        second = new Wide2(ZipLow(highEven, highOdd), ZipHigh(highEven, highOdd));
    }

    /// <summary>Starts to fetch memory that will soon be used. Any address will do.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Prefetch<T>(T* first, int count = 1)
        where T : unmanaged
    {
        for (byte* line = (byte*)first; Sse.IsSupported && line < first + count; line += 64)
            Sse.Prefetch0(line);
    }

    /// <summary>Writes the lanes of a mask to their indices.</summary>
    public static void Scatter(Float2* values, Vector<int> indices, Vector<int> mask, Wide2 lanes)
    {
        float* components = (float*)&lanes;
        for (uint left = Bits(mask); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            values[Lane(ref indices, lane)] = new Float2(components[lane], components[Lanes + lane]);
        }
    }

    /// <summary>Writes the first few lanes to their indices.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Scatter(float* values, int* indices, int lanes, Vector<float> numbers)
    {
        for (int lane = 0; lane < lanes; lane++)
            values[indices[lane]] = ((float*)&numbers)[lane];
    }

    /// <summary>Writes each lane's record, one after another.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(Float4* records, in Wide2 first, in Wide2 second)
    {
        Vector<float> lowEven = ZipLow(first.X, second.X), lowOdd = ZipLow(first.Y, second.Y);
        Vector<float> highEven = ZipHigh(first.X, second.X), highOdd = ZipHigh(first.Y, second.Y);
        StoreRecords(records, ZipLow(lowEven, lowOdd));
        StoreRecords(records + 1, ZipHigh(lowEven, lowOdd));
        StoreRecords(records + 2, ZipLow(highEven, highOdd));
        StoreRecords(records + 3, ZipHigh(highEven, highOdd));
    }

    [MethodImpl(AggressiveInlining)]
    private static void StoreRecords(Float4* records, Vector<float> parts)
    {
        parts.AsVector128().Store((float*)records);
        if (Lanes > 4)
            parts.AsVector256().GetUpper().Store((float*)(records + 4));
        if (Lanes > 8)
        {
            parts.AsVector512().GetUpper().GetLower().Store((float*)(records + 8));
            parts.AsVector512().GetUpper().GetUpper().Store((float*)(records + 12));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<float> Four(float* values, int* indices) =>
        Vector128.Create(values[indices[0]], values[indices[1]], values[indices[2]], values[indices[3]]);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Eight(float* values, int* indices) =>
        Vector256.Create(Four(values, indices), Four(values, indices + 4));

    /// <summary>The pairs of the first two of every four lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Pairs(double* pairs, int* indices) => Lanes switch
    {
        16 => Vector512.Create(FourPairs(pairs, indices), FourPairs(pairs, indices + 8)).AsSingle().AsVector(),
        8 => FourPairs(pairs, indices).AsSingle().AsVector(),
        _ => Vector128.Create(pairs[indices[0]], pairs[indices[1]]).AsSingle().AsVector(),
    };

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> FourPairs(double* pairs, int* indices) => Vector256.Create(
        Vector128.Create(pairs[indices[0]], pairs[indices[1]]), Vector128.Create(pairs[indices[4]], pairs[indices[5]]));

    /// <summary>The records of every fourth lane, one in each 128-bit part.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<float> Records(Float4* records, int* indices) => Lanes switch
    {
        16 => Vector512.Create(TwoRecords(records, indices), TwoRecords(records, indices + 8)).AsVector(),
        8 => TwoRecords(records, indices).AsVector(),
        _ => Vector128.Load((float*)(records + indices[0])).AsVector(),
    };

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> TwoRecords(Float4* records, int* indices) => Vector256.Create(
        Vector128.Load((float*)(records + indices[0])), Vector128.Load((float*)(records + indices[4])));

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> ZipLow(Vector<float> a, Vector<float> b) =>
        AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a.AsVector128(), b.AsVector128()).AsVector()
        : Lanes == 16 ? Avx512F.UnpackLow(a.AsVector512(), b.AsVector512()).AsVector()
        : Lanes == 8 ? Avx.UnpackLow(a.AsVector256(), b.AsVector256()).AsVector()
        : Sse.UnpackLow(a.AsVector128(), b.AsVector128()).AsVector();

    [MethodImpl(AggressiveInlining)]
    private static Vector<float> ZipHigh(Vector<float> a, Vector<float> b) =>
        AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a.AsVector128(), b.AsVector128()).AsVector()
        : Lanes == 16 ? Avx512F.UnpackHigh(a.AsVector512(), b.AsVector512()).AsVector()
        : Lanes == 8 ? Avx.UnpackHigh(a.AsVector256(), b.AsVector256()).AsVector()
        : Sse.UnpackHigh(a.AsVector128(), b.AsVector128()).AsVector();
}
