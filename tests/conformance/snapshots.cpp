// Snapshots through the C API, and as Google's C++ FlatBuffers sees them with the schema alone.
#include "hall.hpp"
#include "snapshot_generated.h"

namespace {

namespace format = CrowdCore::Snapshots::Format;

const format::Column& column_named(const format::Snapshot& snapshot, const std::string& name) {
    for (const format::Column* column : *snapshot.columns()) {
        if (column->name()->str() == name) {
            return *column;
        }
    }
    throw std::runtime_error("no column is called " + name);
}

TEST(Snapshot, GivesAnotherProgramThePositions) {
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.text = R"({"version": 1, "floors": [{"rectangle": [500000, 9000, 500030, 9030]}],
        "exits": [{"line": [[500000, 9000], [500000, 9005]]}], "groups": [{"count": 900, "exit": "nearest"}],
        "sources": [{"region": {"rectangle": [500020, 9020, 500030, 9030]}, "rate": 1, "fields": {"speed": 1}}]})";
    const WorldPointer world = create_world(scenario);
    check(cc_world_step(world.get(), 20));
    std::vector<char> bytes;
    save(world.get(), CC_SNAPSHOT_FULL, bytes);

    flatbuffers::Verifier verifier(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
    ASSERT_TRUE(format::VerifySnapshotBuffer(verifier));
    const format::Snapshot& snapshot = *format::GetSnapshot(bytes.data());
    const auto& handles = *column_named(snapshot, "handle").ulongs();
    const auto& positions = *column_named(snapshot, "position").floats();
    ASSERT_EQ(handles.size(), info_of(world.get()).agent_count);
    for (uint32_t row = 0; row < handles.size(); row++) {
        const cc_agent agent = handles[row];
        double position[2];
        check(cc_agents_read(world.get(), &agent, 1, CC_FIELD_POSITION, CC_F64, position, CC_PACKED));
        EXPECT_THAT(position, testing::ElementsAre(snapshot.origin_x() + positions[2 * row],
                                                   snapshot.origin_y() + positions[2 * row + 1]));
    }
    EXPECT_EQ(snapshot.places_nested_root()->sources()->Get(0)->fields()->Get(0)->field(), CC_FIELD_SPEED);
}

TEST(Snapshot, IsNotWrittenIntoTooSmallABuffer) {
    const Hall hall;
    std::vector<char> buffer(100);
    size_t size = 0;
    EXPECT_EQ(cc_world_save(hall.world, CC_SNAPSHOT_LIGHT, buffer.data(), 100, &size), CC_ERROR_BUFFER_TOO_SMALL);
    EXPECT_THAT(buffer, testing::Each(0));

    // The whole of a larger buffer may be handed back.
    buffer.resize(size + 100, 'x');
    check(cc_world_save(hall.world, CC_SNAPSHOT_LIGHT, buffer.data(), buffer.size(), &size));
    const uint64_t saved = hash_of(hall.world);
    EXPECT_NE(hall.hash_after(3), saved);
    check(cc_world_restore(hall.world, buffer.data(), buffer.size()));
    EXPECT_EQ(hash_of(hall.world), saved);
}

TEST(Snapshot, CallsRefuseBadArguments) {
    const Hall hall;
    size_t size = 0;
    cc_world* world = nullptr;
    EXPECT_EQ(cc_world_save(hall.world, 7, nullptr, 0, &size), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(cc_world_restore(hall.world, nullptr, 9), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(cc_world_load(nullptr, 0, nullptr, &world), CC_ERROR_BAD_FORMAT);
    EXPECT_EQ(cc_world_save_file(hall.world, "absent/folder/a.ccsnap"), CC_ERROR_IO);
    EXPECT_EQ(cc_replay_seek(hall.world, 0), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(cc_recording_stop(hall.world), CC_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(world, nullptr);
}

}  // namespace
