using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using static CrowdCore.Native.Arguments;

namespace CrowdCore.Native;

// snapshot.h and recording.h
internal static unsafe partial class Calls
{
    private static readonly ConditionalWeakTable<World, OpenReplay> Replays = [];

    public static void WorldSave(World world, int kind, void* bytes, nuint capacity, nuint* count) =>
        Fill(world.Archive.Writer.Write((SnapshotKind)kind), bytes, capacity, count);

    public static void WorldRestore(World world, void* bytes, nuint size) => world.Restore(Snapshot(bytes, size));

    public static void WorldLoad(void* bytes, nuint size, CcWorldDef* def, nint* world) =>
        Out(world, "out_world") = WorldTable.Add(World.Load(Snapshot(bytes, size), OptionsOf(def)));

    public static void WorldSaveFile(World world, byte* path) => world.SaveFile(Text(path, "path"));

    public static void WorldLoadFile(byte* path, CcWorldDef* def, nint* world) =>
        Out(world, "out_world") = WorldTable.Add(World.LoadFile(Text(path, "path"), OptionsOf(def)));

    public static void RecordingStart(World world, byte* path, CcRecordingDef* given)
    {
        CcRecordingDef? def = given is null ? null : ReadSized(given, 16, "def");
        world.StartRecording(Text(path, "path"), def is not { } set ? null
            : new RecordingOptions { CheckInterval = set.CheckInterval, KeyFrameInterval = set.KeyFrameInterval });
    }

    public static void RecordingStop(World world) => world.StopRecording();

    public static void ReplayOpen(byte* path, CcWorldDef* def, nint* world)
    {
        ref nint opened = ref Out(world, "out_world");
        var replay = new Replay(Text(path, "path"), OptionsOf(def));
        Replays.Add(replay.World, new OpenReplay(replay));
        opened = WorldTable.Add(replay.World, owner: replay);
    }

    public static void ReplayAdvance(World world, long steps) => ReplayOf(world).Replay.Advance(steps);

    public static void ReplaySeek(World world, long position) => ReplayOf(world).Replay.Seek(position);

    public static void ReplayGetInfo(World world, CcReplayInfo* info)
    {
        OpenReplay open = ReplayOf(world);
        Divergence? divergence = open.Replay.Divergence;
        WriteSized(info, 48, "info", new CcReplayInfo
        {
            IsCutShort = open.Replay.IsCutShort ? 1 : 0,
            Length = open.Replay.Length,
            Position = open.Replay.Position,
            DivergedPosition = divergence?.Position ?? -1,
            DivergedStep = divergence?.Step ?? -1,
            DivergedColumns = open.Pin(string.Join(',', divergence?.Columns ?? [])),
        });
    }

    private static ReadOnlySpan<byte> Snapshot(void* bytes, nuint size) => bytes is null && size > 0
        ? throw Require.Invalid("bytes is null")
        : new ReadOnlySpan<byte>(bytes, (int)Math.Min(size, int.MaxValue));

    private static OpenReplay ReplayOf(World world) => Replays.TryGetValue(world, out OpenReplay? replay) ? replay
        : throw Require.Invalid("world was not made by cc_replay_open");

    private sealed record OpenReplay(Replay Replay)
    {
        private byte[] _text = [];

        /// <summary>A C string that lasts until the next.</summary>
        public byte* Pin(string text)
        {
            _text = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
            Encoding.UTF8.GetBytes(text, _text);
            return (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_text));
        }
    }
}
