using System.IO.Hashing;
using System.Runtime.InteropServices;
using CrowdCore.Files;

namespace CrowdCore.Prediction;

/// <summary>A <see cref="Network"/>'s weights as a file: a signature, 16-bit floats, and a checksum.</summary>
internal static class ModelFile
{
    // With bounded cues, this keeps every output finite.
    private const float MaxWeight = 100;

    private static readonly Lazy<float[]> BuiltInWeights = new(() =>
    {
        using Stream stream = typeof(ModelFile).Assembly.GetManifestResourceStream("walking.ccmodel")!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Parse(bytes, "the built-in model");
    });

    public static ReadOnlySpan<float> BuiltIn => BuiltInWeights.Value;

    // The number goes up whenever the cues or the outputs change their meaning.
    private static ReadOnlySpan<byte> Signature => "CrowdCore model 1\n"u8;

    public static float[] Read(string path) => Parse(InputFile.Read(path, 1 << 20), path);

    public static void Write(string path, float[] weights) => AtomicFile.Write(path, file =>
    {
        ReadOnlySpan<byte> body = MemoryMarshal.AsBytes(Array.ConvertAll(weights, weight => (Half)weight).AsSpan());
        file.Write([.. Signature, .. body, .. XxHash3.Hash(body)]);
    });

    private static float[] Parse(ReadOnlySpan<byte> bytes, string name)
    {
        if (!bytes.StartsWith(Signature))
            throw new CrowdCoreException(
                Status.BadFormat, $"{name} is not a model from this release's crowdcore fit");
        ReadOnlySpan<byte> body = bytes[Signature.Length..];
        bool isWhole = body.Length == 2 * Network.WeightCount + 8 && body.EndsWith(XxHash3.Hash(body[..^8]));
        float[] weights = isWhole
            ? Array.ConvertAll(MemoryMarshal.Cast<byte, Half>(body[..^8]).ToArray(), weight => (float)weight) : [];
        return isWhole && Array.TrueForAll(weights, weight => Math.Abs(weight) <= MaxWeight) ? weights
            : throw new CrowdCoreException(Status.BadFormat, $"{name} is damaged or cut short");
    }
}
