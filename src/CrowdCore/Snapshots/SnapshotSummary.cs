using CrowdCore.Snapshots.Format;
using Google.FlatBuffers;

namespace CrowdCore.Snapshots;

/// <summary>What a snapshot says of itself, without being restored.</summary>
internal sealed record SnapshotSummary(
    uint FormatVersion, string Release, SnapshotKind Kind, double TimeStep, ulong Seed, long StepCount, int AgentCount,
    string[] Columns)
{
    public static SnapshotSummary Of(ReadOnlySpan<byte> bytes)
    {
        var buffer = new ByteBuffer(SnapshotSeal.Check(bytes).ToArray());
        try
        {
            var snapshot = Snapshot.GetRootAsSnapshot(buffer);
            Storage.Clock.Validate(snapshot.TimeStep);
            Require.InRange(snapshot.ColumnsLength, 0, 4096, "the number of columns");
            return new SnapshotSummary(
                snapshot.Seal!.Value.FormatVersion, Short(snapshot.GetReleaseBytes()),
                snapshot.GetTerrainBytes() is null ? SnapshotKind.Light : SnapshotKind.Full, snapshot.TimeStep,
                snapshot.Seed, snapshot.StepCount, snapshot.AgentCount,
                [.. Flat.Each(buffer, snapshot.ColumnsLength, snapshot.Columns)
                    .Select(each => Short(each.GetNameBytes()))]);
        }
        catch (Exception error) when (Flat.IsDamage(error))
        {
            throw Flat.Damaged("the snapshot", error);
        }
    }

    private static string Short(ArraySegment<byte>? text) =>
        System.Text.Encoding.UTF8.GetString(text.As<byte>()[..Math.Min(text?.Count ?? 0, 60)]);
}
