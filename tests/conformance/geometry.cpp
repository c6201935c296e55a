// Floors, obstacles, exits and sources.
#include "suite.hpp"

namespace {

using Floors = OnPlane;
using Obstacles = InYard;
using Exits = InYard;
using Sources = InYard;

TEST_F(Floors, HaveEdgesAndHoles) {
    EXPECT_TRUE(ok(world.floor_edges()).empty());
    const Outline ring = Outline::polygon({{0, 0}, {9, 0}, {9, 9}, {0, 9}, {3, 3}, {6, 3}, {6, 6}, {3, 6}}, {4, 4});
    const Shape floor = ok(world.add_floor(ring.at(2)));
    double length = 0;
    for (const Edge& edge : ok(world.floor_edges())) {
        length += distance(in_plan(edge.from), in_plan(edge.to));
        EXPECT_EQ(edge.from.elevation, 2);
    }
    EXPECT_NEAR(length, 4 * 9 + 4 * 3, 1e-6);
    EXPECT_EQ(get(stander({1, 1}), field::elevation), 2);
    EXPECT_REFUSED(world.spawn(field::position({4, 4})), OFF_FLOOR, "(4, 4)");
    EXPECT_REFUSED(world.add_floor("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"), BAD_GEOMETRY, "crosses itself at (2, 2)");
    EXPECT_REFUSED(world.add_floor("LINESTRING (0 0, 4 4)"), BAD_GEOMETRY, "no area");
    EXPECT_REFUSED(world.add_floor("POLYGON ((0 0, 4 4"), BAD_FORMAT, "brackets do not balance");
    EXPECT_INVALID(world.move_shape(floor, {1, 0}), "is a floor");
    EXPECT_INVALID(cc_floor_edges(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Floors, ComeAsMeshesOfDoublesOrFloats) {
    ok(world.add_mesh({{0, 0, 0}, {4, 0, 1}, {4, 4, 1}, {0, 4, 0}}, {0, 1, 2, 3}, {4}));
    EXPECT_NEAR(get(stander({2, 2}), field::elevation), 0.5, 1e-3);
    const Vec3f landing[] = {{4, 0, 1}, {8, 0, 1}, {8, 4, 1}, {4, 4, 1}};
    ok(world.add_mesh(landing, {0, 1, 2, 0, 2, 3}, {}, {3, 3}));
    EXPECT_NEAR(path_length({1, 2}, {7, 2}), 6, 1e-3);
    ok(world.set_area_cost(3, INFINITY));
    EXPECT_REFUSED(world.find_path({1, 2}, {7, 2}), UNREACHABLE, "no path");
    EXPECT_INVALID(world.add_mesh(landing, {0, 1, 9}), "index is 9");
    EXPECT_INVALID(world.add_mesh(landing, {0, 1, 2, 0, 2, 3}, {}, {3}), "one item for each polygon");
}

TEST_F(Floors, AreJoinedByRamps) {
    ok(world.add_floor(Outline::rectangle({0, 0}, {4, 4})));
    ok(world.add_floor(Outline::rectangle({10, 0}, {14, 4}).at(3)));
    EXPECT_REFUSED(world.find_path({1, 2}, {13, 2}), UNREACHABLE, "no path");
    ok(world.add_ramp({4, 2, 0}, {10, 2, 3}, 2));
    const Agent agent = walker({1, 2}, {13, 2});
    EXPECT_EQ(run(300, EventKind::arrived).size(), 1U);
    EXPECT_EQ(get(agent, field::elevation), 3);
    EXPECT_INVALID(world.add_ramp({4, 2, 0}, {10, 2, 3}, -1), "width");
}

TEST_F(Floors, AreLoadedFromFiles) {
    write_file(scratch("floor.wkt"), "POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))");
    ok(world.load_geometry(scratch("floor.wkt"), 4));
    const Point nearest = ok(world.nearest_point({7, 2}, 3));
    EXPECT_TRUE(is_at(in_plan(nearest), {5, 2}, 0.01));
    EXPECT_EQ(nearest.elevation, 4);
    EXPECT_REFUSED(world.load_geometry(scratch("absent.wkt")), IO, "absent.wkt: no such file");
}

TEST_F(Obstacles, BendPathsUntilTheyAreMovedOrRemoved) {
    const Shape block = ok(world.add_obstacle(Outline::rectangle({9, 2}, {11, 8})));
    EXPECT_NEAR(path_length({5, 5}, {15, 5}), 5 + 2 + 5, 0.01);
    ok(world.move_shape(block, {0, 2}, std::acos(0.0)));
    EXPECT_NEAR(path_length({5, 5}, {15, 5}), 10, 0.01);
    EXPECT_NEAR(ok(world.cast_ray({1, 7}, {19, 7})).end.x, 7, 0.01);
    ok(world.remove_shape(block));
    EXPECT_FALSE(ok(world.cast_ray({1, 7}, {19, 7})).is_blocked);
    EXPECT_STALE(world.remove_shape(block), "stale");
    EXPECT_STALE(world.remove_shape({}), "null handle");
    EXPECT_STALE(world.move_shape(block, {1, 0}), "stale");
    EXPECT_INVALID(world.add_obstacle(Outline::polygon({{0, 0}, {1, 0}, {NAN, 1}})), "x coordinate is NaN");
    stander({5, 5});
    EXPECT_REFUSED(world.add_obstacle(Outline::rectangle({0, 0}, {20, 10})), OFF_FLOOR, "would be left off the floor");
}

TEST_F(Obstacles, MayBeWallsOfAGivenThickness) {
    ok(world.add_wall(Outline::lines({{10, 0}, {10, 8}}), 1));
    EXPECT_NEAR(ok(world.cast_ray({1, 5}, {19, 5})).end.x, 9.5, 0.01);
    EXPECT_GT(path_length({5, 1}, {15, 1}), 18);
    EXPECT_INVALID(world.add_wall("LINESTRING (1 1, 2 2)", 0), "thickness");
}

TEST_F(Exits, TakeThoseWhoAreBoundForThem) {
    const Exit east = ok(world.add_exit("LINESTRING (20 4, 20 6)", "east"));
    const Exit west = ok(world.add_exit("LINESTRING (0 4, 0 6)"));
    EXPECT_EQ(ok(world.exits()), listed(east, west));
    EXPECT_EQ(ok(world.find_exit("east")), east);
    EXPECT_EQ(ok(world.find_exit("nearest")), nearest_exit);
    const auto way_out = [&] {
        const Agent agent = ok(world.spawn_one({field::position({17, 5}), field::exit(nearest_exit)}));
        const Exit taken = run(200, EventKind::exited).at(0).subject_as<Exit>();
        EXPECT_FALSE(world.contains(agent));
        return taken;
    };
    EXPECT_EQ(way_out(), east);
    EXPECT_INVALID(world.add_exit("LINESTRING (20 1, 20 2)", "east"), "east");
    ok(world.remove_exit(east));
    EXPECT_EQ(way_out(), west);
    EXPECT_STALE(world.remove_exit(east), "stale");
    EXPECT_INVALID(world.find_exit("east"), "east");
    EXPECT_INVALID(cc_exits_list(world.get(), nullptr, 0, nullptr), "out_count is null");
    EXPECT_REFUSED(world.add_exit("LINESTRING (-5 0, -5 9)"), OFF_FLOOR, "exit does not overlap");
}

TEST_F(Sources, SpawnAtTheirRateUntilRemoved) {
    const Outline west = Outline::rectangle({0, 0}, {4, 10});
    SourceDef def;
    def.goal = Place(19, 5);
    def.rate = 2;
    def.count = 50;
    def.start = 1;
    def.fields = {draw::constant(field::speed, 0.75)};
    const Source source = ok(world.add_source(west, def));
    const std::vector<Event> spawned = run(58, EventKind::spawned);
    ASSERT_EQ(spawned.size(), 10U);
    EXPECT_EQ(spawned[0].subject_as<Source>(), source);
    EXPECT_EQ(get(spawned[0].agent, field::speed), 0.75);
    EXPECT_EQ(get(spawned[0].agent, field::goal), (Vec2{19, 5}));
    EXPECT_EQ(ok(world.info()).pending_agents, 40);
    ok(world.remove_source(source));
    EXPECT_TRUE(run(20, EventKind::spawned).empty());
    EXPECT_STALE(world.remove_source(source), "stale");
    def.rate = -1;
    EXPECT_INVALID(world.add_source(west, def), "rate");
}

}  // namespace
