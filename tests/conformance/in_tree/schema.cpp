// A snapshot, as Google's C++ FlatBuffers sees it with the schema alone.
#include "snapshot_generated.h"
#include "suite.hpp"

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
    ScenarioDef scenario;
    scenario.text = R"({"version": 1, "floors": [{"rectangle": [500000, 9000, 500030, 9030]}],
        "exits": [{"line": [[500000, 9000], [500000, 9005]]}], "groups": [{"count": 900, "exit": "nearest"}],
        "sources": [{"region": {"rectangle": [500020, 9020, 500030, 9030]}, "rate": 1, "fields": {"speed": 1}}]})";
    World world = ok(World::from_scenario(scenario));
    ok(world.step(20));
    std::vector<uint8_t> bytes;
    ok(world.save(bytes));

    flatbuffers::Verifier verifier(bytes.data(), bytes.size());
    ASSERT_TRUE(format::VerifySnapshotBuffer(verifier));
    const format::Snapshot& snapshot = *format::GetSnapshot(bytes.data());
    const auto& handles = *column_named(snapshot, "handle").ulongs();
    const auto& positions = *column_named(snapshot, "position").floats();
    ASSERT_EQ(handles.size(), ok(world.info()).agent_count);
    for (uint32_t row = 0; row < handles.size(); row++) {
        const Vec2 stored = {snapshot.origin_x() + positions[2 * row], snapshot.origin_y() + positions[2 * row + 1]};
        EXPECT_EQ(ok(world.read(Agent{handles[row]}, field::position)), stored);
    }
    EXPECT_EQ(snapshot.places_nested_root()->sources()->Get(0)->fields()->Get(0)->field(), CC_FIELD_SPEED);
}

}  // namespace
