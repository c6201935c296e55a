// Plans, rooms, hazards, signs and mental maps.
#include "suite.hpp"

namespace {

using Mazes = OnPlane;

// Three rooms in a row, with a door between each two and an exit at each end.
class Building : public OnPlane {
   protected:
    Building() {
        ok(
            world.add_plan("pitch 1\n"
                           "###################\n"
                           "#.....#.....#.....#\n"
                           "#.....#.....#.....#\n"
                           "E.....D.....D.....E\n"
                           "#.....#.....#.....#\n"
                           "#.....#.....#.....#\n"
                           "###################\n"));
    }

    [[nodiscard]] int32_t room(const Vec2& place) const { return ok(world.find_room(place)); }

    [[nodiscard]] Room about(const Vec2& place) const {
        return ok(world.rooms()).at(static_cast<size_t>(room(place) - 1));
    }

    Agent evacuee(Role role, const Vec2& start) {
        return ok(world.spawn_one(
            {field::position(start), field::role(role), field::exit(nearest_exit), field::heeds_signs(1)}));
    }

    double x_of_way_out(Role role, const Vec2& start) {
        evacuee(role, start);
        return run(400, EventKind::exited).at(0).x;
    }

    const Vec2 west = {3.5, 3.5}, middle = {9.5, 3.5}, east = {15.5, 3.5};
};

TEST_F(Building, HasRoomsJoinedByPortals) {
    EXPECT_TRUE(is_at(in_plan(about(middle).center), middle, 0.5));
    EXPECT_NEAR(about(middle).area, 25, 2);
    const std::vector<Portal> portals = ok(world.portals());
    const auto between = std::find_if(portals.begin(), portals.end(), [&](const Portal& portal) {
        return std::minmax(portal.from_room, portal.to_room) == std::minmax(room(west), room(middle));
    });
    ASSERT_NE(between, portals.end());
    EXPECT_EQ(between->door, ok(world.find_door({6.5, 3.5})));
    EXPECT_NEAR(between->width, 1, 0.01);
    const Exit first = ok(world.find_exit("exit 1"));
    EXPECT_EQ(std::count_if(portals.begin(), portals.end(), [&](const Portal& each) { return each.exit == first; }), 1);
    EXPECT_EQ(ok(world.room_routes(room(west), room(east), 5)), listed(listed(room(middle), room(east))));

    EXPECT_REFUSED(world.add_plan("..?.."), BAD_FORMAT, "?");
    EXPECT_REFUSED(world.find_room({50, 50}), OFF_FLOOR, "(50, 50)");
    EXPECT_INVALID(world.room_routes(room(west), 99, 5), "99");
    EXPECT_INVALID(cc_rooms_list(world.get(), nullptr, 0, nullptr), "out_count is null");
    EXPECT_INVALID(cc_portals_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Building, HasHazardsThatSpreadAndTurnPeopleAway) {
    const Hazard fire = ok(world.add_hazard(west));
    EXPECT_EQ(ok(world.hazards()), listed(fire));
    EXPECT_GT(x_of_way_out(Role::trained_leader, {8, 3.5}), 17);
    EXPECT_TRUE(about(west).is_hazardous && !about(middle).is_hazardous);
    ok(world.spread_hazard(fire, 5));
    ok(world.step());
    EXPECT_TRUE(about(middle).is_hazardous && !about(east).is_hazardous);
    EXPECT_INVALID(world.spread_hazard(fire, -1), "distance");
    ok(world.remove_hazard(fire));
    EXPECT_LT(x_of_way_out(Role::trained_leader, {8, 3.5}), 2);
    EXPECT_TRUE(ok(world.hazards()).empty());
    EXPECT_STALE(world.remove_hazard(fire), "stale");
    EXPECT_REFUSED(world.add_hazard({50, 50}), OFF_FLOOR, "(50, 50)");
    EXPECT_INVALID(cc_hazards_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Building, HasSignsThatStrangersFollow) {
    const Sign sign = ok(world.add_sign(middle, east));
    EXPECT_EQ(ok(world.signs()), listed(sign));
    const auto portal_chosen = [&] {
        const Agent stranger = evacuee(Role::untrained_leader, middle);
        ok(world.write(stranger, field::known_routes(0)));
        ok(world.step(10));
        EXPECT_EQ(get(stranger, field::reason), Reason::sign);
        const Portal chosen = ok(world.portals()).at(static_cast<size_t>(get(stranger, field::portal) - 1));
        ok(world.remove(stranger));
        return chosen.center.x;
    };
    EXPECT_NEAR(portal_chosen(), 12.5, 0.6);
    ok(world.remove_sign(sign));
    EXPECT_TRUE(ok(world.signs()).empty());
    ok(world.add_sign({8, 3.5}));
    EXPECT_NEAR(portal_chosen(), 6.5, 0.6);
    EXPECT_STALE(world.remove_sign(sign), "stale");
    EXPECT_REFUSED(world.add_sign({50, 50}), OFF_FLOOR, "(50, 50)");
    EXPECT_INVALID(cc_signs_list(world.get(), nullptr, 0, nullptr), "out_count is null");
}

TEST_F(Building, IsKnownWhollyOnlyToTheTrained) {
    const Agent trained = evacuee(Role::trained_leader, west), stranger = evacuee(Role::untrained_leader, east);
    ok(world.write(stranger, field::known_routes(0)));
    ok(world.step(3));
    const auto known = [](const std::vector<int32_t>& beliefs) {
        return static_cast<size_t>(
            std::count_if(beliefs.begin(), beliefs.end(), [](int32_t bits) { return (bits & knowledge::known) != 0; }));
    };
    EXPECT_EQ(known(ok(world.known_rooms(trained))), ok(world.rooms()).size());
    EXPECT_EQ(known(ok(world.known_portals(trained))), ok(world.portals()).size());
    EXPECT_LT(known(ok(world.known_portals(stranger))), ok(world.portals()).size());
    const std::vector<int32_t> beliefs = ok(world.known_rooms(stranger));
    EXPECT_TRUE(beliefs.at(static_cast<size_t>(room(east) - 1)) & knowledge::explored);
    EXPECT_EQ(beliefs.at(static_cast<size_t>(room(west) - 1)), 0);
    EXPECT_STALE(world.known_rooms({}), "null handle");
    EXPECT_STALE(world.known_portals({}), "null handle");
}

TEST_F(Mazes, AreDrawnFromASeedAndDividedAtTheirDoorways) {
    MazeDef def = {3, 2, 1};
    const std::string plan = ok(draw_maze(def));
    ok(world.add_plan(plan));
    const std::vector<Room> rooms = ok(world.rooms());
    EXPECT_EQ(std::count_if(rooms.begin(), rooms.end(), [](const Room& room) { return room.area > 15; }), 6);
    def.seed = 1;
    EXPECT_NE(ok(draw_maze(def)), plan);
    def.columns = 0;
    EXPECT_INVALID(draw_maze(def), "columns");
}

using Doorways = InYard;

TEST_F(Doorways, DivideRoomsUpToTheirWidth) {
    ok(world.add_wall("MULTILINESTRING ((10 0, 10 4), (10 6, 10 10))"));
    EXPECT_EQ(ok(world.rooms()).size(), 2U);
    ok(world.set_doorway_width(1));
    EXPECT_EQ(ok(world.rooms()).size(), 1U);
    EXPECT_INVALID(world.set_doorway_width(-1), "width");
}

}  // namespace
