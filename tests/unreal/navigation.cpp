// Importing navigation meshes, and importing them again under a crowd.
#include "game.hpp"
#include "tiled_bake.hpp"

constexpr Quad hall = {{0, 0, 0}, {2000, 1000, 0}};

TEST(UnrealNavMesh, ALeftTurnStaysALeftTurnWhateverTheWinding) {
    for (const bool is_reversed : {false, true}) {
        Game game;
        const std::vector<Quad> bend = {{{0, 0, 0}, {1000, 200, 0}}, {{800, -1000, 0}, {1000, 0, 0}}};
        ASSERT_EQ(game.import_mesh(mesh_of(bend, {{}, 0}, is_reversed)), ImportResult::imported);
        const cc_agent agent = game.walker({100, 100, 0}, {900, -900, 0});
        game.play(9, [&] {
            const Vec3 at = game.pose(agent).location;
            EXPECT_TRUE(at.y > 0 || at.x > 800);
        });
        EXPECT_NEAR(game.pose(agent).yaw, -85, 10);
        EXPECT_EQ(count_of(game.play(6), CC_EVENT_ARRIVED), 1U);
        EXPECT_FALSE(set_goals(game.crowd, {agent}, {{900, 900, 0}}));
        EXPECT_TRUE(game.has_logged("no floor"));
    }
}

TEST(UnrealNavMesh, AnActorsWaistNamesItsStorey) {
    Game game;
    game.import_mesh(mesh_of({hall, {{0, 0, 300}, {2000, 1000, 300}}, {{3000, 0, 0}, {4000, 1000, 600}}}));
    const Agents agents = spawn(game.crowd, {{500, 500, 90}, {500, 500, 390}, {500, -35, 90}, {3500, 500, 390}}, 0, {});
    EXPECT_TRUE(is_near(game.pose(agents.at(0)).location, {500, 500, 0}));
    EXPECT_TRUE(is_near(game.pose(agents.at(1)).location, {500, 500, 300}));
    EXPECT_TRUE(is_near(game.pose(agents.at(2)).location, {500, 0, 0}, 1));
    EXPECT_TRUE(is_near(game.pose(agents.at(3)).location, {3500, 500, 300}, 1));
}

// Rolling ground, and a ramp that rises towards +X to a deck, which reaches back over the ground.
static std::vector<Vec3> level_art(double crate_x) {
    std::vector<Vec3> corners;
    const auto add = [&](Vec3 a, Vec3 b, Vec3 c, Vec3 d) { corners.insert(corners.end(), {a, c, b, a, d, c}); };
    const auto slab = [&](Vec3 low, Vec3 high) { add(low, {high.x, low.y, high.z}, high, {low.x, high.y, low.z}); };
    const auto ground = [](int column, int row) {
        return Vec3{column * 100.0, row * 100.0, row > 14 ? 60 * std::sin(column / 3.0) * (row - 14) / 10 : 0};
    };
    for (int column = 0; column < 30; column++) {
        for (int row = 0; row < 24; row++) {
            add(ground(column, row), ground(column + 1, row), ground(column + 1, row + 1), ground(column, row + 1));
        }
    }
    slab({1000, 100, 0}, {2200, 500, 400});
    slab({2200, 100, 400}, {2800, 500, 400});
    slab({300, 500, 400}, {2800, 1200, 400});
    slab({crate_x, 1300, 120}, {crate_x + 200, 1500, 120});
    return corners;
}

TEST(UnrealNavMesh, ACrowdClimbsATiledBakeThatIsBuiltAgainOnTheWay) {
    Game game;
    ASSERT_EQ(game.import_mesh(TiledBake(level_art(2500)).mesh()), ImportResult::imported);
    const Agents agents = spawn(game.crowd, scatter(game.crowd, {{1500, 1900, 0}, 1200, 400, 0}, 60, 50, 1), 0, {});
    ASSERT_EQ(agents.size(), 60U);
    ASSERT_TRUE(set_goals(game.crowd, agents, scatter(game.crowd, {{1200, 850, 400}, 700, 250, 0}, 60, 70, 2)));
    for (const double crate_x : {600.0, 900.0, 1200.0}) {
        game.play(2);
        ASSERT_EQ(game.import_mesh(TiledBake(level_art(crate_x)).mesh()), ImportResult::imported);
    }
    EXPECT_EQ(count_of(game.play(70), CC_EVENT_UNREACHABLE), 0U);
    for (const cc_agent agent : agents) {
        Vec3 goal;
        ASSERT_TRUE(get_vector_field(game.crowd, agent, "goal", goal));
        EXPECT_NEAR(goal.z, 410, 15);
        EXPECT_TRUE(is_near(game.pose(agent).location, goal, 100));
    }
}

TEST(UnrealNavMesh, BodiesPassADoorwayThatBakingHasShrunk) {
    const auto arrivals = [](double baked_radius) {
        Game game;
        const cc_agent early = game.walker({200, 200, 0}, {900, 200, 0});
        const std::vector<Quad> rooms = {
            {{0, 0, 10}, {400, 400, 10}}, {{400, 195, 10}, {500, 205, 10}}, {{500, 0, 10}, {1000, 400, 10}}};
        game.import_mesh(mesh_of(rooms, {{}, baked_radius, -10}));
        EXPECT_NEAR(game.pose(early).location.z, 0, 0.01);
        game.walker({50, 100, 0}, {700, 50, 0});
        return count_of(game.play(12), CC_EVENT_ARRIVED);
    };
    EXPECT_EQ(arrivals(35), 2U);
    EXPECT_EQ(arrivals(0), 0U);
}

TEST(UnrealNavMesh, CostlyAreasAreWalkedRound) {
    const auto widest_berth = [](const NavArea& mud) {
        Game game;
        game.import_mesh(mesh_of({{{0, 0, 0}, {500, 1000, 0}},
                                  {{500, 0, 0}, {1000, 700, 0}, mud},
                                  {{500, 700, 0}, {1000, 1000, 0}},
                                  {{1000, 0, 0}, {1500, 1000, 0}}}));
        const cc_agent agent = game.walker({200, 200, 0}, {1300, 200, 0});
        double widest = 0;
        game.play(15, [&] { widest = std::max(widest, game.pose(agent).location.y); });
        return widest;
    };
    EXPECT_GT(widest_berth({1, 1e6}), 690);
    EXPECT_LT(widest_berth({2, 0.5}), 250);
    EXPECT_LT(widest_berth({40, 50}), 250);
}

TEST(UnrealNavMesh, LinksKeepTheirDirectionAndGoWithTheirMesh) {
    Game game;
    const NavMesh ledge = mesh_of({hall, {{0, 1000, 300}, {2000, 2000, 300}}});
    NavMesh with_jump = ledge;
    with_jump.add_link({500, 1050, 300}, {500, 900, 0}, true, default_area);
    with_jump.add_link({500, 1050, 300}, {9000, 900, 0}, false, default_area);
    ASSERT_EQ(game.import_mesh(with_jump), ImportResult::imported);
    EXPECT_TRUE(game.has_logged("link is left out"));
    const cc_agent jumper = game.walker({500, 1500, 300}, {500, 500, 0});
    game.walker({1500, 500, 0}, {1500, 1500, 300});
    const std::vector<Event> events = game.play(12);
    EXPECT_EQ(count_of(events, CC_EVENT_LINK_ENDED), 1U);
    EXPECT_EQ(count_of(events, CC_EVENT_UNREACHABLE), 1U);
    EXPECT_TRUE(is_near(game.pose(jumper).location, {500, 500, 0}, 35));

    ASSERT_EQ(game.import_mesh(ledge), ImportResult::imported);
    game.walker({500, 1500, 300}, {900, 500, 0});
    EXPECT_EQ(count_of(game.play(12), CC_EVENT_LINK_STARTED), 0U);
}

TEST(UnrealNavMesh, ThoseWhoLoseTheirFloorAreMovedOrRemoved) {
    Game game;
    game.import_mesh(mesh_of({hall}));
    const cc_agent safe = game.walker({100, 200, 0}, {900, 200, 0});
    const cc_agent nudged = game.walker({1200, 500, 0}, {100, 500, 0});
    const cc_agent lost = game.walker({1900, 800, 0}, {100, 800, 0});
    const cc_agent player = spawn(game.crowd, {{1900, 100, 0}}, 0, {}, Mover::actor).at(0);
    game.play(0.55);
    const Pose before = game.pose(safe);
    ASSERT_EQ(game.import_mesh(mesh_of({{{0, 0, 0}, {1000, 1000, 0}}})), ImportResult::imported);
    EXPECT_TRUE(is_near(game.pose(safe).location, before.location));
    EXPECT_TRUE(is_near(game.pose(safe).velocity, before.velocity));
    EXPECT_TRUE(is_near(game.pose(nudged).location, {1000, 500, 0}, 2));
    EXPECT_TRUE(game.crowd.contains(player));
    EXPECT_FALSE(game.crowd.contains(lost));
    const std::vector<Event> events = game.play(10);
    ASSERT_EQ(events.size(), 3U);
    EXPECT_EQ(events[0].kind, event_floor_lost);
    EXPECT_EQ(events[0].agent, lost);
    EXPECT_EQ(count_of(events, CC_EVENT_ARRIVED), 2U);
}

TEST(UnrealNavMesh, ThoseWhoCameBeforeTheMeshArePutOnIt) {
    Game game;
    const cc_agent agent = game.walker({100, 500, 150}, {900, 500, 90});
    ASSERT_EQ(game.import_mesh(mesh_of({hall})), ImportResult::imported);
    EXPECT_TRUE(is_near(game.pose(agent).location, {100, 500, 0}));
    EXPECT_EQ(count_of(game.play(8), CC_EVENT_ARRIVED), 1U);
}

TEST(UnrealNavMesh, DoorsAndExitsOutliveTheMesh) {
    Game game;
    game.import_mesh(mesh_of({hall}));
    const cc_shape door = add_door(game.crowd, {{1000, 500, 100}, 600, 10, 90});
    ASSERT_TRUE(set_door_open(game.crowd, door, false));
    ASSERT_TRUE(add_exit(game.crowd, {{1500, 500, 0}, 50, 50, 0}, "gate"));
    ASSERT_TRUE(send_to_exit(game.crowd, spawn(game.crowd, {{700, 500, 0}}, 0, {}), "gate"));
    ASSERT_EQ(game.import_mesh(mesh_of({{{0, 0, 10}, {1800, 1000, 10}}})), ImportResult::imported);
    EXPECT_EQ(count_of(game.play(10), CC_EVENT_EXITED), 0U);
    ASSERT_TRUE(set_door_open(game.crowd, door, true));
    EXPECT_EQ(count_of(game.play(10), CC_EVENT_EXITED), 1U);
}

TEST(UnrealNavMesh, AnEmptyABrokenOrARebasedMeshChangesNothing) {
    Game game;
    game.import_mesh(mesh_of({hall}));
    game.walker({100, 500, 0}, {900, 500, 0});
    game.play(1);
    const uint64_t before = game.hash();
    EXPECT_EQ(game.import_mesh(mesh_of({})), ImportResult::empty);
    EXPECT_EQ(game.import_mesh(mesh_of({{{-5000, 0, 0}, {-3000, 1000, 0}}}, {Space{{5000, 0, 0}}, 0})),
              ImportResult::unchanged);
    NavMesh broken = mesh_of({hall});
    const int32_t indices[] = {0, 1, 99};
    broken.add_triangles(indices, 3, default_area);
    EXPECT_EQ(game.import_mesh(broken), ImportResult::refused);
    EXPECT_TRUE(game.has_logged("Cannot import the navigation mesh"));
    EXPECT_EQ(game.hash(), before);
}

TEST(UnrealNavMesh, ASliverOfHeightDetailUpAHillIsNoWall) {
    Game game;
    NavMesh hill({}, 0);
    for (const Vec3& corner : {Vec3{0, 0, 0}, {600, 0, 300}, {600, 3, 300}, {300, -400, 150}, {300, 400, 150}}) {
        hill.add_vertex(corner);
    }
    const int32_t indices[] = {0, 1, 2, 0, 3, 1, 0, 2, 4};
    hill.add_triangles(indices, 9, default_area);
    ASSERT_EQ(game.import_mesh(hill), ImportResult::imported);
    game.walker({300, -200, 150}, {300, 200, 150});
    const std::vector<Event> events = game.play(4);
    ASSERT_EQ(events.size(), 1U);
    EXPECT_EQ(events[0].kind, CC_EVENT_ARRIVED);
}
