// Debug lines.
#include "suite.hpp"

namespace {

class DebugLines : public InYard {
   protected:
    Agent east = walker({8, 5}, {18, 5}), west = walker({12, 5.2}, {2, 5});
    std::vector<DebugLine> lines;
};

TEST_F(DebugLines, ShowThePlaceAndTheAgentsAskedFor) {
    ok(world.step(3));
    ok(world.debug_draw(debug::walls | debug::velocities, lines));
    ASSERT_EQ(lines.size(), size_t{4} + 2);
    EXPECT_EQ(std::tuple(lines[3].kind, lines[3].agent), std::tuple(debug::walls, Agent{}));
    ok(world.debug_draw(debug::velocities, west, lines));
    ASSERT_EQ(lines.size(), 1U);
    const auto [from, to, agent, kind, color] = lines[0];
    EXPECT_EQ(std::tuple(kind, agent), std::tuple(debug::velocities, west));
    EXPECT_TRUE(is_at(in_plan(from), where(west), 1e-4));
    EXPECT_TRUE(is_at({to.x - from.x, to.y - from.y}, get(west, field::velocity), 1e-4));
    ok(world.debug_draw(debug::walls | debug::velocities, {}, lines));
    EXPECT_EQ(lines.size(), 4U);
    EXPECT_INVALID(world.debug_draw(1U << 30U, lines), "unknown bit");
}

TEST_F(DebugLines, ShowTheNeighborsOfThoseWatchedAndChangeNoResult) {
    World unwatched = ok(World::load(ok(world.save())));
    ok(world.debug_watch(east));
    ok(world.step(5));
    ok(world.debug_draw(debug::neighbors, lines));
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_EQ(lines[0].agent, east);
    EXPECT_TRUE(is_at(in_plan(lines[0].to), where(west), 0.2));
    ok(world.debug_watch({}));
    ok(world.step());
    ok(world.debug_draw(debug::neighbors, lines));
    EXPECT_TRUE(lines.empty());
    ok(unwatched.step(6));
    EXPECT_EQ(ok(world.state_hash()), ok(unwatched.state_hash()));
    EXPECT_STALE(world.debug_watch(Agent{}), "null handle");
}

}  // namespace
