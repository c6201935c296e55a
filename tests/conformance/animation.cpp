// Clips, poses and motions through the C API.
#include <cmath>
#include <cstring>

#include "hall.hpp"

namespace {

class Actor : public testing::Test {
   protected:
    Actor() {
        const double position[] = {1, 2};
        const int32_t everyday = 1;
        const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, position, CC_PACKED},
                                    {CC_FIELD_GRAPH, CC_I32, &everyday, CC_PACKED}};
        check(cc_agents_spawn(world, 1, values, 2, &agent));
    }

    void expect_refused(cc_status status, const char* cause) {
        EXPECT_NE(status, CC_OK) << cause;
        EXPECT_THAT(cc_last_error(), testing::HasSubstr(cause));
    }

    WorldPointer owner = create_world();
    cc_world* world = owner.get();
    cc_agent agent = 0;
};

TEST_F(Actor, MeetsConstraintsFromANewerHeaderInTurn) {
    struct Newer {
        cc_constraint known;
        double unknown;
    };
    Newer marks[] = {{cc_default_constraint(), 0}, {cc_default_constraint(), 0}};
    for (Newer& mark : marks) {
        mark.known.size = sizeof(Newer);
        mark.known.dimensions = 2;
    }
    marks[0].known.x = 8;
    marks[1].known.y = 9;
    marks[1].known.pose = "seated";
    check(cc_motion_request(world, agent, &marks[0].known, 2, nullptr));
    check(cc_world_step(world, 300));
    std::vector<uint64_t> met;
    for (const cc_event& event : list(cc_world_events, world)) {
        if (event.kind == CC_EVENT_CONSTRAINT_MET) {
            met.push_back(event.subject);
        }
    }
    EXPECT_THAT(met, testing::ElementsAre(1, 2));
    cc_pose place{};
    check(cc_agents_interpolate(world, &agent, 1, 1, &place));
    EXPECT_LT(std::hypot(place.x, place.y - 9), 1e-3);
}

TEST_F(Actor, APoseFillsItsOwnJointsAndNoMore) {
    size_t joints = 0;
    check(cc_joint_parents(world, CC_NAME_GRAPH, 1, nullptr, 0, &joints));
    std::vector<cc_transform> pose(joints + 1, cc_transform{0, 0, -7, 0, 0, 0, 0});
    expect_refused(cc_agents_pose(world, &agent, 1, 1, CC_SPACE_AGENT, pose.data(), joints - 1, nullptr), "room for");
    EXPECT_EQ(pose[0].z, -7);
    uint8_t contacts = 0;
    check(cc_agents_pose(world, &agent, 1, 1, CC_SPACE_AGENT, pose.data(), joints + 1, &contacts));
    EXPECT_NEAR(pose[0].z, 0.97, 0.02);
    EXPECT_EQ(pose[joints].z, -7);
    EXPECT_EQ(contacts, 15);
}

TEST_F(Actor, NullsAndNonsenseAreRefusedAndChangeNothing) {
    const uint64_t before = hash_of(world);
    const cc_joint joints[] = {{"root", -1}, {nullptr, 0}};
    const cc_transform still[] = {{0, 0, 1, 0, 0, 0, 1}, {0, 0, 1, 0, 0, 0, 1}};
    cc_clip_def clip = cc_default_clip_def();
    expect_refused(cc_clip_add(world, "a", nullptr, nullptr), "def is null");
    expect_refused(cc_clip_add(world, "a", &clip, nullptr), "joint_count");
    clip.joint_count = 2;
    clip.frame_count = SIZE_MAX / 2 + 2;
    expect_refused(cc_clip_add(world, "a", &clip, nullptr), "frame_count");
    clip.frame_count = 1;
    expect_refused(cc_clip_add(world, "a", &clip, nullptr), "joints is null");
    clip.joints = joints;
    clip.transforms = still;
    expect_refused(cc_bvh_save("a.bvh", &clip), "joints[1].name is null");
    expect_refused(cc_gait_add(world, nullptr, 1, nullptr), "name is null");
    expect_refused(cc_gait_set_function(world, 1, 6, nullptr, 0), "gait function");
    expect_refused(cc_gait_set_function(world, 1, 0, nullptr, 1), "keys is null");
    expect_refused(cc_graph_add(world, "a", nullptr, 0, 0, nullptr), "number of clips");
    expect_refused(cc_motion_request(world, agent, nullptr, 1, nullptr), "is null");
    expect_refused(cc_agents_pose(world, &agent, 1, 1, CC_SPACE_AGENT, nullptr, 30, nullptr), "out_transforms is null");
    expect_refused(cc_agents_pose(world, &agent, 1, 1, CC_SPACE_AGENT, nullptr, SIZE_MAX, nullptr), "joints_per_agent");
    EXPECT_EQ(hash_of(world), before);
}

}  // namespace
