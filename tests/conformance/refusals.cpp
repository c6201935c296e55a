// Bad input that only the C API can be given, and batches that are refused whole.
#include "hall.hpp"

namespace {

class Refusals : public InHall {
   protected:
    Refusals() { ok(world.step(5)); }

    // A refusal must leave no trace outside a snapshot either.
    void TearDown() override { EXPECT_EQ(hash_after(world, 40), hash_of_hall(30, 45)); }

    // To the first two agents.
    cc_status write(cc_field field, std::vector<double> numbers) {
        const cc_values values = {field, CC_F64, numbers.data(), CC_PACKED};
        return cc_agents_write(c_world, c_agents, 2, &values, 1);
    }

    cc_world* c_world = world.get();
    const cc_agent c_agents[2] = {raw(agents[0]), raw(agents[1])};
};

TEST_F(Refusals, OfNullPointers) {
    const cc_values no_data = {CC_FIELD_POSITION, CC_F64, nullptr, CC_PACKED};
    const cc_outline no_text = cc_wkt(nullptr);
    const double point[] = {1, 1};
    size_t count = 0;
    EXPECT_INVALID(cc_agents_list(c_world, nullptr, 99, &count), "buffer is null");
    EXPECT_INVALID(cc_agents_spawn(c_world, 1, nullptr, 1, nullptr), "values is null");
    EXPECT_INVALID(cc_agents_spawn(c_world, 1, &no_data, 1, nullptr), "values[0].data is null");
    EXPECT_INVALID(cc_agents_remove(c_world, nullptr, 1), "agents is null");
    EXPECT_INVALID(cc_agents_read(c_world, c_agents, 1, CC_FIELD_SPEED, CC_F32, nullptr, 0), "out_data is null");
    EXPECT_INVALID(cc_agents_draw(c_world, c_agents, 2, nullptr, 1, 0), "draws is null");
    EXPECT_INVALID(cc_agents_appraise(c_world, c_agents, 2, nullptr), "appraisal");
    EXPECT_INVALID(cc_floor_add(c_world, nullptr, nullptr), "outline is null");
    EXPECT_INVALID(cc_floor_add(c_world, &no_text, nullptr), "wkt is null");
    EXPECT_INVALID(cc_geometry_load(c_world, nullptr, 0, nullptr), "path is null");
    EXPECT_INVALID(cc_path_find(c_world, point, nullptr, nullptr, nullptr, 0, &count), "goal is null");
    EXPECT_INVALID(cc_source_add(c_world, nullptr, nullptr, nullptr), "is null");
    EXPECT_INVALID(cc_gauge_add(c_world, nullptr, nullptr), "def is null");
    const cc_incident_def incident = cc_default_incident_def();
    EXPECT_INVALID(cc_incident_add(c_world, nullptr, nullptr), "def");
    EXPECT_INVALID(cc_incident_add(c_world, &incident, nullptr), "def->center");
}

TEST_F(Refusals, OfNavigationWithoutItsArrays) {
    const double point[] = {1, 1, 0};
    cc_mesh_def mesh = cc_default_mesh_def();
    mesh.vertex_count = mesh.index_count = 3;
    cc_route_def route = cc_default_route_def();
    route.waypoint_count = 2;
    const cc_link_def link = cc_default_link_def();
    cc_point nearest;
    cc_route added = 0;
    EXPECT_INVALID(cc_mesh_add(c_world, nullptr, nullptr), "def is null");
    EXPECT_INVALID(cc_mesh_add(c_world, &mesh, nullptr), "vertices is null");
    EXPECT_INVALID(cc_ramp_add(c_world, point, nullptr, 1, 0, nullptr), "end is null");
    EXPECT_INVALID(cc_link_add(c_world, &link, nullptr), "start is null");
    EXPECT_INVALID(cc_route_add(c_world, &route, &added), "waypoints is null");
    EXPECT_INVALID(cc_links_finish(c_world, nullptr, 1), "agents is null");
    EXPECT_INVALID(cc_agents_interpolate(c_world, c_agents, 1, 0, nullptr), "out_poses is null");
    EXPECT_INVALID(cc_ray_cast(c_world, point, point, 2, nullptr), "out_hit is null");
    EXPECT_INVALID(cc_nearest_point(c_world, point, 4, 1, &nearest), "dimensions");
}

TEST_F(Refusals, OfAnimationWithoutItsArrays) {
    const cc_joint joints[] = {{"root", -1}, {nullptr, 0}};
    const cc_transform still[] = {{0, 0, 1, 0, 0, 0, 1}, {0, 0, 1, 0, 0, 0, 1}};
    cc_clip_def clip = cc_default_clip_def();
    EXPECT_INVALID(cc_clip_add(c_world, "a", nullptr, nullptr), "def is null");
    EXPECT_INVALID(cc_clip_add(c_world, "a", &clip, nullptr), "joint_count");
    clip.joint_count = 2;
    clip.frame_count = SIZE_MAX / 2 + 2;
    EXPECT_INVALID(cc_clip_add(c_world, "a", &clip, nullptr), "frame_count");
    clip.frame_count = 1;
    EXPECT_INVALID(cc_clip_add(c_world, "a", &clip, nullptr), "joints is null");
    clip.joints = joints;
    clip.transforms = still;
    EXPECT_INVALID(cc_bvh_save(scratch("a.bvh").c_str(), &clip), "joints[1].name is null");
    EXPECT_INVALID(cc_gait_add(c_world, nullptr, 1, nullptr), "name is null");
    EXPECT_INVALID(cc_gait_set_function(c_world, 1, 0, nullptr, 1), "keys is null");
    EXPECT_INVALID(cc_motion_request(c_world, c_agents[0], nullptr, 1, nullptr), "is null");
    EXPECT_INVALID(cc_agents_pose(c_world, c_agents, 1, 1, 0, nullptr, 30, nullptr), "out_transforms is null");
    EXPECT_INVALID(cc_agents_pose(c_world, c_agents, 1, 1, 0, nullptr, SIZE_MAX, nullptr), "joints_per_agent");
}

TEST_F(Refusals, OfNumbersOutOfRange) {
    EXPECT_INVALID(write(CC_FIELD_POSITION, {1, 1, 2, NAN}), "position[1].y is NaN");
    EXPECT_INVALID(write(CC_FIELD_PREFERRED_VELOCITY, {1, 1, INFINITY, 0}), "preferred_velocity[1].x is Infinity");
    EXPECT_INVALID(write(CC_FIELD_RADIUS, {0.3, -0.2}), "radius[1] is -0.2");
    EXPECT_INVALID(write(CC_FIELD_TIME_HORIZON, {1, 0}), "time_horizon[1] is 0");
    EXPECT_INVALID(write(9999, {1, 1}), "no field with id 9999");
    EXPECT_INVALID(write(CC_FIELD_MAX_NEIGHBORS, {1, 1}), "holds I32");
    EXPECT_INVALID(cc_agents_remove(c_world, c_agents, SIZE_MAX), "too many");
    EXPECT_REFUSED(write(CC_FIELD_GOAL, {5, 5, 25, 20}), OFF_FLOOR, "goal[1]: (25, 20) is not on the floor");
    EXPECT_REFUSED(write(CC_FIELD_POSITION, {5, 5, -1, 0}), OFF_FLOOR, "position[1]");
}

TEST_F(Refusals, OfAWholeSpawnForOneBadValue) {
    const float radii[] = {0.2F, -1};
    std::vector<Agent> spawned(2);
    EXPECT_INVALID(world.spawn({field::position({1, 1}), field::radius(radii)}, spawned), "radius[1] is -1");
    EXPECT_INVALID(world.spawn(field::radius(0.2), spawned), "needs the position");
    EXPECT_EQ(spawned, std::vector<Agent>(2));
}

TEST_F(Refusals, OfHandlesOfTheWrongKindOrGivenTwice) {
    EXPECT_STALE(world.remove({agents[0], Agent{raw(crowd.exit)}}), "is no agent handle");
    EXPECT_STALE(world.remove_incident(Incident{c_agents[0]}), "no incident handle");
    EXPECT_STALE(world.read_gauge(Gauge{c_agents[0]}), "gauge");
    EXPECT_INVALID(world.remove({agents[0], agents[1], agents[0]}), "twice");
}

TEST_F(Refusals, OfBuffersTooSmall) {
    std::vector<cc_agent> room(agents.size());
    size_t count = 0;
    EXPECT_REFUSED(cc_agents_list(c_world, room.data(), 3, &count), BUFFER_TOO_SMALL, "30 needed");
    EXPECT_EQ(count, 30U);
    EXPECT_EQ(room, std::vector<cc_agent>(30));
}

}  // namespace
