// The lines behind the console variable.
#include "Bridge/debug_lines.hpp"
#include "game.hpp"

TEST(UnrealDebugLines, AreInUnrealsSpaceAndNearTheViewer) {
    Game game;
    game.crowd.space.origin = {300, 7000, 0};
    game.import_mesh(mesh_of({{{0, 0, 50}, {9000, 1000, 50}}}, {game.crowd.space, 0}));
    game.walker({500, 100, 50}, {500, 900, 50});
    game.walker({8000, 100, 50}, {8000, 900, 50});
    game.play(2);
    DebugLines debug;
    const std::vector<DebugLine> arrows = debug.update(game.crowd, CC_DEBUG_VELOCITIES, {0, 0, 200}, 2000);
    ASSERT_EQ(arrows.size(), 1U);
    EXPECT_TRUE(is_near(arrows[0].from, {500, 370, 50}, 20));
    EXPECT_TRUE(is_near(arrows[0].to, {500, arrows[0].from.y + 138, 50}, 2));
    EXPECT_EQ(debug.update(game.crowd, CC_DEBUG_WALLS, {0, 0, 200}, 2000).size(), 3U);
    EXPECT_EQ(debug.update(game.crowd, CC_DEBUG_BODIES, {4000, 0, 200}, 2000).size(), 0U);
    EXPECT_EQ(debug.update(game.crowd, 0, {}, 2000).size(), 0U);
}

TEST(UnrealDebugLines, AgentsAreWatchedOnlyWhileTheirNeighboursAreDrawn) {
    Game game;
    game.walker({0, 0, 0}, {900, 0, 0});
    game.walker({0, 100, 0}, {900, 100, 0});
    DebugLines debug;
    const auto neighbours_after_asking_for = [&](uint32_t kinds) {
        debug.update(game.crowd, kinds, {}, 2000);
        game.play(0.2);
        return debug.update(game.crowd, CC_DEBUG_NEIGHBORS, {}, 2000).size();
    };
    EXPECT_EQ(neighbours_after_asking_for(UINT32_MAX), 2U);
    game.play(0.2, [&] { EXPECT_EQ(debug.update(game.crowd, CC_DEBUG_NEIGHBORS, {}, 2000).size(), 2U); });
    const Agents passing = spawn(game.crowd, {{}}, 0, {});
    debug.update(game.crowd, CC_DEBUG_NEIGHBORS, {}, 2000);
    game.crowd.remove(passing);
    game.play(0.2);
    EXPECT_EQ(neighbours_after_asking_for(0), 0U);
}
