// Bad input gets a status and a message that names the cause, and changes nothing.
#include <cmath>
#include <thread>

#include "hall.hpp"

namespace {

class Refusal : public testing::Test, public Hall {
   protected:
    Refusal() : hash_(hash_after(5)) {}

    void expect(cc_status status, cc_status wanted, const char* cause) {
        EXPECT_STREQ(cc_status_name(status), cc_status_name(wanted)) << cause;
        EXPECT_THAT(cc_last_error(), testing::HasSubstr(cause));
        EXPECT_EQ(hash_of(world), hash_) << cause;
    }

    void expect_invalid(cc_status status, const char* cause) { expect(status, CC_ERROR_INVALID_ARGUMENT, cause); }

    // To the first two agents.
    cc_status write(cc_field field, std::vector<double> numbers) {
        const cc_values values = {field, CC_F64, numbers.data(), CC_PACKED};
        return cc_agents_write(world, agents.data(), 2, &values, 1);
    }

    cc_status add_floor(const char* wkt) {
        const cc_outline outline = cc_wkt(wkt);
        return cc_floor_add(world, &outline, nullptr);
    }

    // A refusal must leave no trace outside the hash either.
    void TearDown() override { EXPECT_EQ(hash_after(40), Hall().hash_after(45)); }

   private:
    uint64_t hash_;
};

TEST_F(Refusal, DrawsAlarmsAndGauges) {
    size_t count = 0;
    expect_invalid(cc_preset_get("sleepy", nullptr, 0, &count), "there is no preset \"sleepy\"; there are calm");
    expect_invalid(cc_preset_get(nullptr, nullptr, 0, &count), "name is null");
    const cc_field_draw draws[] = {{CC_FIELD_SPEED, CC_DRAW_CONSTANT, 1, 0, 0, 0},
                                   {CC_FIELD_PANIC, CC_DRAW_SEGMENT, 2, 0, 0, 0.5}};
    expect_invalid(cc_agents_draw(world, agents.data(), 2, draws, 2, 0), "panic");
    expect_invalid(cc_agents_draw(world, agents.data(), 2, nullptr, 1, 0), "draws is null");
    expect_invalid(cc_area_set_speed(world, 1, NAN), "factor");
    cc_alarm_def alarm = cc_default_alarm_def();
    alarm.must_be_seen = 1;
    expect_invalid(cc_alarm_add(world, &alarm), "needs a center");
    cc_gauge_def gauge = cc_default_gauge_def();
    gauge.kind = CC_GAUGE_MAP;
    expect_invalid(cc_gauge_add(world, &gauge, nullptr), "a map needs an outline");
    gauge.kind = 9;
    expect_invalid(cc_gauge_add(world, &gauge, nullptr), "kind");
    expect_invalid(cc_gauge_add(world, nullptr, nullptr), "def is null");
    cc_gauge_reading reading = cc_default_gauge_reading();
    expect(cc_gauge_read(world, agents[0], &reading), CC_ERROR_STALE_HANDLE, "gauge");
    EXPECT_THAT(list(cc_gauges_list, world), testing::IsEmpty());
}

TEST_F(Refusal, AppraisalsAndIncidents) {
    cc_appraisal appraisal = cc_default_appraisal();
    cc_incident_def incident = cc_default_incident_def();
    expect_invalid(cc_agents_appraise(world, agents.data(), 2, nullptr), "appraisal");
    expect_invalid(cc_incident_add(world, nullptr, nullptr), "def");
    expect_invalid(cc_incident_add(world, &incident, nullptr), "def->center");
    const double center[] = {1, 1};
    appraisal.bearing = 6;
    incident.center = center;
    incident.appraisal = &appraisal;
    expect_invalid(cc_agents_appraise(world, agents.data(), 2, &appraisal), "bearing is 6");
    expect_invalid(cc_incident_add(world, &incident, nullptr), "bearing is 6");
    expect(cc_incident_remove(world, agents[0]), CC_ERROR_STALE_HANDLE, "no incident handle");
}

TEST_F(Refusal, NullPointers) {
    const cc_values no_data = {CC_FIELD_POSITION, CC_F64, nullptr, CC_PACKED};
    const double point[] = {1, 1};
    size_t count = 0;
    expect_invalid(cc_world_step(nullptr, 1), "world is null");
    expect_invalid(cc_world_create(nullptr, nullptr), "out_world is null");
    expect_invalid(cc_world_hash(world, nullptr), "out_hash is null");
    expect_invalid(cc_world_get_info(world, nullptr), "info is null");
    expect_invalid(cc_world_events(world, nullptr, 0, nullptr), "out_count is null");
    expect_invalid(cc_agents_list(world, nullptr, 99, &count), "buffer is null");
    expect_invalid(cc_agents_spawn(world, 1, nullptr, 1, nullptr), "values is null");
    expect_invalid(cc_agents_spawn(world, 1, &no_data, 1, nullptr), "values[0].data is null");
    expect_invalid(cc_agents_remove(world, nullptr, 1), "agents is null");
    expect_invalid(cc_agents_read(world, agents.data(), 1, CC_FIELD_SPEED, CC_F32, nullptr, 0), "out_data is null");
    expect_invalid(cc_floor_add(world, nullptr, nullptr), "outline is null");
    expect_invalid(add_floor(nullptr), "wkt is null");
    expect_invalid(cc_geometry_load(world, nullptr, 0, nullptr), "path is null");
    expect_invalid(cc_path_find(world, point, nullptr, nullptr, nullptr, 0, &count), "goal is null");
    expect_invalid(cc_source_add(world, nullptr, nullptr, nullptr), "is null");
    expect_invalid(cc_isa(nullptr), "out_name is null");
}

TEST_F(Refusal, NavigationWithoutItsArrays) {
    const double point[] = {1, 1, 0};
    cc_mesh_def mesh = cc_default_mesh_def();
    mesh.vertex_count = mesh.index_count = 3;
    cc_route_def route = cc_default_route_def();
    route.waypoint_count = 2;
    const cc_link_def link = cc_default_link_def();
    cc_point nearest;
    cc_route added = 0;
    expect_invalid(cc_mesh_add(world, nullptr, nullptr), "def is null");
    expect_invalid(cc_mesh_add(world, &mesh, nullptr), "vertices is null");
    expect_invalid(cc_ramp_add(world, point, nullptr, 1, 0, nullptr), "end is null");
    expect_invalid(cc_link_add(world, &link, nullptr), "start is null");
    expect_invalid(cc_route_add(world, &route, &added), "waypoints is null");
    expect_invalid(cc_links_finish(world, nullptr, 1), "agents is null");
    expect_invalid(cc_agents_interpolate(world, agents.data(), 1, 0, nullptr), "out_poses is null");
    expect_invalid(cc_ray_cast(world, point, point, 2, nullptr), "out_hit is null");
    expect_invalid(cc_nearest_point(world, point, 4, 1, &nearest), "dimensions");
    expect_invalid(cc_door_set_open(world, shape, 0), "another kind");
    expect_invalid(cc_shape_move(world, shape, 1, 0, 0), "is a floor");
}

TEST_F(Refusal, NumbersOutOfRange) {
    expect_invalid(write(CC_FIELD_POSITION, {1, 1, 2, NAN}), "position[1].y is NaN");
    expect_invalid(write(CC_FIELD_PREFERRED_VELOCITY, {1, 1, INFINITY, 0}), "preferred_velocity[1].x is Infinity");
    expect_invalid(write(CC_FIELD_RADIUS, {0.3, -0.2}), "radius[1] is -0.2");
    expect_invalid(write(CC_FIELD_TIME_HORIZON, {1, 0}), "time_horizon[1] is 0");
    expect_invalid(write(9999, {1, 1}), "no field with id 9999");
    expect_invalid(write(CC_FIELD_MAX_NEIGHBORS, {1, 1}), "holds I32");
    expect_invalid(cc_world_step(world, -1), "steps is -1");
    expect_invalid(cc_agents_remove(world, agents.data(), SIZE_MAX), "too many");
    const double corners[] = {0, 0, 1, 0, NAN, 1};
    const cc_outline triangle = cc_polygon(corners, 3);
    expect_invalid(cc_obstacle_add(world, &triangle, nullptr), "x coordinate is NaN");
}

TEST_F(Refusal, OneBadValueRefusesAWholeSpawn) {
    const double positions[] = {1, 1, 2, 2};
    const float radii[] = {0.2F, -1};
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, positions, 0}, {CC_FIELD_RADIUS, CC_F32, radii, 0}};
    cc_agent spawned[2] = {};
    expect_invalid(cc_agents_spawn(world, 2, values, 2, spawned), "radius[1] is -1");
    expect_invalid(cc_agents_spawn(world, 1, &values[1], 1, spawned), "needs the position");
    EXPECT_THAT(spawned, testing::Each(0));
}

TEST_F(Refusal, PlacesOffTheFloor) {
    expect(write(CC_FIELD_GOAL, {5, 5, 25, 20}), CC_ERROR_OFF_FLOOR, "goal[1]: (25, 20) is not on the floor");
    expect(write(CC_FIELD_POSITION, {5, 5, -1, 0}), CC_ERROR_OFF_FLOOR, "position[1]");
    const cc_outline outside = cc_wkt("LINESTRING (-5 0, -5 9)");
    const cc_outline everything = cc_wkt("POLYGON ((0 0, 200 0, 200 40, 0 40, 0 0))");
    expect(cc_exit_add(world, &outside, nullptr, nullptr), CC_ERROR_OFF_FLOOR, "exit does not overlap");
    expect(cc_obstacle_add(world, &everything, nullptr), CC_ERROR_OFF_FLOOR, "would be left off the floor");
}

TEST_F(Refusal, BadGeometry) {
    expect(add_floor("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))"), CC_ERROR_BAD_GEOMETRY, "crosses itself at (2, 2)");
    expect(add_floor("LINESTRING (0 0, 4 4)"), CC_ERROR_BAD_GEOMETRY, "no area");
    expect(add_floor("POLYGON ((0 0, 4 4"), CC_ERROR_BAD_FORMAT, "brackets do not balance");
    expect(cc_geometry_load(world, "absent.wkt", 0, nullptr), CC_ERROR_IO, "absent.wkt: no such file");
}

TEST_F(Refusal, HandlesOfTheWrongKindOrGivenTwice) {
    const cc_agent mixed[] = {agents[0], exit};
    const cc_agent twice[] = {agents[0], agents[1], agents[0]};
    expect(cc_agents_remove(world, mixed, 2), CC_ERROR_STALE_HANDLE, "is no agent handle");
    expect(cc_shape_remove(world, 0), CC_ERROR_STALE_HANDLE, "null handle");
    expect_invalid(cc_agents_remove(world, twice, 3), "twice");
}

TEST_F(Refusal, BuffersTooSmall) {
    std::vector<cc_agent> room(agents.size());
    size_t count = 0;
    expect(cc_agents_list(world, room.data(), 3, &count), CC_ERROR_BUFFER_TOO_SMALL, "30 needed");
    EXPECT_EQ(count, 30);
    EXPECT_THAT(room, testing::Each(0));
}

TEST(StaleHandle, IsRefusedEvenWhenItsSlotIsUsedAgain) {
    const Hall hall;
    check(cc_agents_remove(hall.world, &hall.agents[1], 1));
    const double point[] = {100, 5};
    const cc_values position = {CC_FIELD_POSITION, CC_F64, point, CC_SAME};
    check(cc_agents_spawn(hall.world, 1, &position, 1, nullptr));
    const uint64_t before = hash_of(hall.world);
    EXPECT_EQ(cc_agents_write(hall.world, hall.agents.data(), 2, &position, 1), CC_ERROR_STALE_HANDLE);
    EXPECT_THAT(cc_last_error(), testing::ContainsRegex("agents.1. .* is stale"));
    EXPECT_EQ(cc_agents_remove(hall.world, hall.agents.data(), 2), CC_ERROR_STALE_HANDLE);
    EXPECT_EQ(hash_of(hall.world), before);
}

TEST(StaleHandle, ADestroyedWorldIsRefused) {
    cc_world* world = create_world().release();
    check(cc_world_destroy(world));
    EXPECT_EQ(cc_world_step(world, 1), CC_ERROR_STALE_HANDLE);
    EXPECT_EQ(cc_world_destroy(world), CC_ERROR_STALE_HANDLE);
}

TEST(LastError, BelongsToItsThread) {
    cc_world_step(nullptr, 1);
    std::thread([] { cc_isa(nullptr); }).join();
    EXPECT_STREQ(cc_last_error(), "cc_world_step: world is null");
}

}  // namespace
