// Snapshots and recordings.
#include "hall.hpp"

namespace {

using Snapshots = InHall;
using Recordings = InHall;

TEST_F(Snapshots, RollAWorldBack) {
    for (const SnapshotKind kind : {SnapshotKind::full, SnapshotKind::light}) {
        std::vector<char> snapshot;
        ok(world.save(snapshot, kind));
        const uint64_t later = hash_after(world, 10);
        ok(world.remove(agents[3]));
        ok(world.restore(snapshot));
        EXPECT_TRUE(world.contains(agents[3]));
        EXPECT_EQ(hash_after(world, 10), later);
        EXPECT_REFUSED(world.restore(Span(snapshot).slice(0, snapshot.size() / 2)), BAD_FORMAT, "cut short");
    }
    EXPECT_INVALID(world.save(SnapshotKind{7}), "7");
    EXPECT_INVALID(cc_world_restore(world.get(), nullptr, 9), "bytes is null");
}

TEST_F(Snapshots, MakeNewWorldsFromMemoryOrAFile) {
    ok(world.step(5));
    ok(world.save_file(scratch("hall.ccsnap")));
    World from_memory = ok(World::load(ok(world.save()))),
          from_file = ok(World::load_file(scratch("hall.ccsnap"), {2}));
    EXPECT_EQ(ok(from_file.info()).workers, 2);
    const uint64_t later = hash_after(world, 10);
    EXPECT_EQ(hash_after(from_memory, 10), later);
    EXPECT_EQ(hash_after(from_file, 10), later);
    EXPECT_REFUSED(World::load({}), BAD_FORMAT, "snapshot");
    EXPECT_REFUSED(World::load_file(scratch("absent.ccsnap")), IO, "absent.ccsnap");
    EXPECT_REFUSED(world.save_file(scratch("absent/hall.ccsnap")), IO, "absent");
}

TEST_F(Snapshots, AreNotWrittenIntoTooSmallABuffer) {
    std::vector<char> buffer(100);
    size_t size = 0;
    EXPECT_REFUSED(cc_world_save(world.get(), CC_SNAPSHOT_LIGHT, buffer.data(), 100, &size), BUFFER_TOO_SMALL, "100");
    EXPECT_EQ(buffer, std::vector<char>(100));

    // The whole of a larger buffer may be handed back.
    buffer.resize(size + 100, 'x');
    ok(cc_world_save(world.get(), CC_SNAPSHOT_LIGHT, buffer.data(), buffer.size(), &size));
    const uint64_t saved = ok(world.state_hash());
    EXPECT_NE(hash_after(world, 3), saved);
    ok(world.restore(buffer));
    EXPECT_EQ(ok(world.state_hash()), saved);
}

TEST_F(Recordings, PlayTheSameCallsAgainAndSeek) {
    const std::string path = scratch("hall.ccrec");
    EXPECT_REFUSED(world.start_recording(scratch("absent/hall.ccrec")), IO, "absent");
    ok(world.start_recording(path, {1, 8}));
    const uint64_t early = hash_after(world, 5);
    ok(world.step(5));
    ok(world.remove(agents[0]));
    const uint64_t last = hash_after(world, 10);
    ok(world.stop_recording());
    ok(world.step());
    EXPECT_INVALID(world.stop_recording(), "record");

    Replay replay = ok(Replay::open(path));
    ok(replay.advance(12));
    EXPECT_EQ(ok(replay.info()).position, 12);
    EXPECT_FALSE(replay.world().contains(agents[0]));
    ok(replay.advance());
    EXPECT_EQ(ok(replay.world().state_hash()), last);
    ok(replay.seek(5));
    EXPECT_EQ(ok(replay.world().state_hash()), early);
    const ReplayInfo info = ok(replay.info());
    EXPECT_EQ(std::tuple(info.length, info.diverged_position, info.is_cut_short),
              std::tuple(int64_t{20}, int64_t{-1}, 0));

    cc_replay_info unused = cc_default_replay_info();
    EXPECT_INVALID(replay.advance(-1), "steps");
    EXPECT_INVALID(replay.seek(21), "position");
    EXPECT_INVALID(cc_replay_get_info(world.get(), &unused), "not made by cc_replay_open");
    write_file(scratch("bad.ccrec"), "This is not a recording.");
    EXPECT_REFUSED(Replay::open(scratch("bad.ccrec")), BAD_FORMAT, "recording");
}

}  // namespace
