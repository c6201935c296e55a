using System.Text;
using CrowdCore.Animation;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>Clips, gaits and graphs as a FlatBuffer of their own.</summary>
internal static class AssetFile
{
    public static byte[] Write(IEnumerable<Asset> assets)
    {
        var builder = new FlatBufferBuilder(64);
        builder.Finish(Write(builder, assets));
        return builder.SizedByteArray();
    }

    public static int Write(FlatBufferBuilder builder, IEnumerable<Asset> assets) => Format.Library.CreateLibrary(
        builder, builder.Tables([.. assets.Select(asset => Format.Asset.CreateAsset(
            builder, (int)asset.Kind, builder.CreateString(asset.Name),
            builder.CreateString(string.Concat(asset.Texts.Select(text => text + "\n"))),
            builder.Vector<double>(asset.Numbers),
            builder.Vector<float>(asset.Transforms)).Value)])).Value;

    public static IEnumerable<Asset> Read(byte[] bytes)
    {
        (var buffer, long left) = (new ByteBuffer(bytes), bytes.Length);
        var library = Format.Library.GetRootAsLibrary(buffer);
        return Flat.Each(buffer, library.AssetsLength, library.Assets).Select(stored =>
        {
            string texts = Encoding.UTF8.GetString(stored.GetTextsBytes().As<byte>());
            var asset = new Asset(
                (AssetKind)stored.Kind, Encoding.UTF8.GetString(stored.GetNameBytes().As<byte>()),
                texts.Split('\n')[..^1],
                stored.GetNumbersBytes().As<double>().ToArray(), stored.GetTransformsBytes().As<float>().ToArray());

            // Tables may share a vector, and a small file could otherwise unfold into a huge world.
            left -= texts.Length + 8L * asset.Numbers.Length + 4L * asset.Transforms.Length;
            return left >= 0 ? asset : throw Require.Invalid("its parts overlap");
        });
    }
}
