// Areas, doors, links, routes and queries.
#include "suite.hpp"

namespace {

using Areas = InYard;
using Doors = InYard;
using Routes = InYard;
using Queries = InYard;

class Links : public InYard {
   protected:
    Shape island = ok(world.add_floor(Outline::rectangle({25, 0}, {30, 10})));
};

TEST_F(Areas, TurnPathsByTheirCostUnderOneFilter) {
    ok(world.add_area(Outline::rectangle({9, 2}, {11, 8}), 4));
    ok(world.set_area_cost(4, 100, 1));
    EXPECT_NEAR(path_length({5, 5}, {15, 5}), 10, 0.01);
    EXPECT_NEAR(path_length({5, 5}, {15, 5}, {0, 1}), 12, 0.2);
    EXPECT_INVALID(world.add_area(Outline::rectangle({1, 1}, {2, 2}), 32), "area");
    EXPECT_INVALID(world.set_area_cost(4, 0.5), "cost");
}

TEST_F(Areas, SlowThoseInThem) {
    ok(world.add_area(Outline::rectangle({0, 0}, {20, 4}), 4));
    ok(world.set_area_speed(4, 0.5));
    const Agent inside = walker({1, 2}, {19, 2}), outside = walker({1, 8}, {19, 8});
    ok(world.step(40));
    EXPECT_NEAR(get(inside, field::velocity)[0] / get(outside, field::velocity)[0], 0.5, 0.02);
    EXPECT_INVALID(world.set_area_speed(1, NAN), "factor");
}

TEST_F(Doors, CloseAtOnceAndOpenOnSchedule) {
    const Shape door = ok(world.add_door("LINESTRING (10 0, 10 10)"));
    const auto is_open = [&] { return world.find_path({5, 5}, {15, 5}).ok(); };
    EXPECT_EQ(ok(world.doors()), listed(door));
    EXPECT_EQ(ok(world.find_door({10.5, 5})), door);
    EXPECT_TRUE(is_open());
    ok(world.set_door_open(door, false));
    ok(world.schedule_door(door, true, 2));
    ok(world.step(18));
    EXPECT_FALSE(is_open());
    ok(world.step(4));
    EXPECT_TRUE(is_open());
    EXPECT_REFUSED(world.add_door("LINESTRING (10 0"), BAD_FORMAT, "brackets");
    EXPECT_INVALID(world.set_door_open(floor, false), "another kind");
    EXPECT_INVALID(world.schedule_door(door, true, NAN), "time");
    EXPECT_INVALID(world.find_door({2, 5}), "door");
    EXPECT_INVALID(cc_doors_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Links, JoinFloorsOneWayUntilRemoved) {
    const Link link = ok(world.add_link({19, 5}, {26, 5}, {true, false, 7}));
    const Agent agent = walker({17, 5}, {28, 5});
    EXPECT_EQ(run(55, EventKind::link_ended).at(0).subject_as<Link>(), link);
    EXPECT_TRUE(is_at(where(agent), {28, 5}, 0.5));
    EXPECT_REFUSED(world.find_path({28, 5}, {17, 5}), UNREACHABLE, "no path");
    ok(world.remove_link(link));
    EXPECT_REFUSED(world.find_path({17, 5}, {28, 5}), UNREACHABLE, "no path");
    EXPECT_STALE(world.remove_link(link), "stale");
    EXPECT_REFUSED(world.add_link({19, 5}, {22, 5}), OFF_FLOOR, "(22, 5)");
    EXPECT_INVALID(world.add_link({19, 5}, {26, 5, 0}), "give both or neither");
}

TEST_F(Links, WaitForTheHostThatCrossesThem) {
    const Link link = ok(world.add_link({19, 5, 0}, {26, 5, 0}, {false, true}));
    const Agent agent = walker({17, 5}, {28, 5});
    ok(world.step(150));
    EXPECT_EQ(get(agent, field::link), link);
    ok(world.finish_links(agent));
    EXPECT_EQ(run(1, EventKind::link_ended).size(), 1U);
    EXPECT_TRUE(is_at(where(agent), {26, 5}, 0.5));
    EXPECT_STALE(world.finish_links(Agent{}), "null handle");
}

TEST_F(Routes, AreWalkedInTurnUntilRemoved) {
    const Route once = ok(world.add_route({{5, 1}, {5, 8}, {9, 8}}));
    const Route round = ok(world.add_route(listed(Point{12, 2, 0}, Point{16, 2, 0}), {0.3, true}));
    const Agent visitor = ok(world.spawn_one({field::position({1, 1}), field::route(once)}));
    const Agent guard = ok(world.spawn_one({field::position({14, 2}), field::route(round)}));
    const std::vector<Event> passed = run(200, EventKind::waypoint);
    EXPECT_TRUE(is_at(where(visitor), {9, 8}, 0.5));
    EXPECT_GT(std::count_if(passed.begin(), passed.end(), [&](const Event& event) { return event.agent == guard; }), 4);
    ok(world.remove_route(round));
    EXPECT_EQ(run(5, EventKind::unreachable).at(0).agent, guard);
    EXPECT_STALE(world.remove_route(round), "stale");
    EXPECT_REFUSED(world.add_route({{1, 1}, {50, 1}}), OFF_FLOOR, "(50, 1)");
}

TEST_F(Routes, ArePlannedWithinTheBudget) {
    const auto told_in_one_step = [&](int32_t budget) {
        world = ok(World::create());
        ok(world.add_plan(ok(draw_maze({4, 4}))));
        const std::vector<Point> starts = ok(world.scatter(40));
        ok(world.add_floor(Outline::rectangle({100, 0}, {200, 10})));
        ok(world.set_planning_budget(budget));
        const std::vector<Point> beyond_reach = ok(world.scatter(40, {Outline::rectangle({100, 0}, {200, 10})}));
        ok(world.spawn({field::position(starts), field::goal(beyond_reach)}));
        return run(1, EventKind::unreachable).size();
    };
    EXPECT_EQ(told_in_one_step(1000000), 40U);
    EXPECT_LT(told_in_one_step(1), 10U);
    EXPECT_INVALID(world.set_planning_budget(-1), "-1");
}

TEST_F(Queries, FindPathsThatKeepTheirDistanceOrEndEarly) {
    ok(world.add_obstacle(Outline::rectangle({9, 0}, {11, 8})));
    const std::vector<Point> corners = ok(world.find_path({1, 1}, {19, 1}));
    ASSERT_EQ(corners.size(), 4U);
    EXPECT_TRUE(is_at(in_plan(corners[1]), {9, 8}, 0.01));
    EXPECT_TRUE(is_at(in_plan(corners[3]), {19, 1}, 0));
    EXPECT_GT(path_length({1, 1}, {19, 1}, {0.5}), path_length({1, 1}, {19, 1}) + 0.5);
    EXPECT_REFUSED(world.find_path({2, 2}, {18, 2}, {1.5}), UNREACHABLE, "no path");
    EXPECT_LT(ok(world.find_path({2, 2}, {18, 2}, {1.5, 0, true})).back().x, 11);
    EXPECT_REFUSED(world.find_path({1, 1}, {10, 1}), OFF_FLOOR, "(10, 1)");
}

TEST_F(Queries, FindTheNearestFloorAndTheFirstWall) {
    EXPECT_TRUE(is_at(in_plan(ok(world.nearest_point({22, 5}, 3))), {20, 5}, 0.01));
    EXPECT_REFUSED(world.nearest_point({22, 5}, 1), OFF_FLOOR, "no floor within 1 m");
    const RayHit hit = ok(world.cast_ray({15, 2}, {25, 6}));
    EXPECT_TRUE(hit.is_blocked);
    EXPECT_TRUE(is_at(in_plan(hit.end), {20, 4}, 0.01));
    EXPECT_TRUE(is_at({hit.normal_x, hit.normal_y}, {-1, 0}, 1e-6));
    EXPECT_REFUSED(world.cast_ray({25, 6}, {15, 2}), OFF_FLOOR, "(25, 6)");
}

TEST_F(Queries, ScatterPointsApartAndWithinReach) {
    ok(world.add_wall("LINESTRING (10 0, 10 10)"));
    const ScatterDef south_west = {Outline::rectangle({0, 0}, {20, 5}), Place(1, 1), 1, 3};
    const std::vector<Point> points = ok(world.scatter(15, south_west));
    for (const Point& point : points) {
        EXPECT_TRUE(point.x < 10 && point.y <= 5);
        const auto is_close = [&](const Point& other) { return distance(in_plan(point), in_plan(other)) < 0.999; };
        EXPECT_EQ(std::count_if(points.begin(), points.end(), is_close), 1);
    }
    EXPECT_INVALID(world.scatter(200, south_west), "200");
}

TEST_F(Queries, FindAgentsInARegionOrNearAPoint) {
    const Agent first = stander({1, 1}), second = stander({3, 1}), third = stander({15, 8});
    EXPECT_EQ(ok(world.agents_in(Outline::rectangle({2, 0}, {20, 10}))), listed(second, third));
    EXPECT_EQ(ok(world.agents_near({2, 1}, 1.5)), listed(first, second));
    EXPECT_TRUE(ok(world.agents_near({2, 1}, 0.5)).empty());
    EXPECT_REFUSED(world.agents_in("POLYGON (("), BAD_FORMAT, "brackets");
    EXPECT_INVALID(world.agents_near({2, 1}, -1), "distance");
}

}  // namespace
