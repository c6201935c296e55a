// Clips, gaits, poses and motions.
#include "suite.hpp"

namespace {

class Clips : public OnPlane {
   protected:
    // A copy of the walk that is built in.
    Clips() {
        for (const int32_t parent : ok(world.joint_parents(built_in))) {
            names.push_back(ok(world.joint_name(built_in, static_cast<int32_t>(names.size()))));
            joints.push_back({nullptr, parent});
        }
        for (size_t nth = 0; nth < joints.size(); nth++) {
            joints[nth].name = names[nth].c_str();
        }
    }

    const Clip built_in{1};
    Frames frames = ok(world.read_clip(built_in));
    std::vector<std::string> names;
    std::vector<Joint> joints;
};

using Gaits = Clips;
using Graphs = Clips;

class Motions : public OnPlane {
   protected:
    Agent actor = ok(world.spawn_one({field::position({1, 2}), field::graph(Graph{1})}));
};

TEST_F(Clips, AreReadBackAsTheyWereGiven) {
    const Joint stick[] = {{"root", -1}, {"tip", 0}};
    const Frames given = {
        {{0, 0, 1, 0, 0, 0, 1}, {0, 0, 0.5F, 0, 0, 0, 1}, {2, 0, 1, 0, 0, 0, 1}, {0, 0, 0.5F, 0, 0, 0, 1}}, 0.25};
    const Clip clip = ok(world.add_clip("stick", stick, given));
    EXPECT_EQ(ok(world.find<Clip>("stick")), clip);
    EXPECT_EQ(ok(world.joint_parents(clip)), listed(-1, 0));
    EXPECT_EQ(ok(world.joint_name(clip, 1)), "tip");
    const Frames kept = ok(world.read_clip(clip));
    ASSERT_EQ(kept.transforms.size(), 4U);
    EXPECT_EQ(std::tuple(kept.frame_time, kept.transforms[2].x, kept.transforms[3].z), std::tuple(0.25, 2.0F, 0.5F));
    EXPECT_INVALID(world.add_clip("stick", stick, given), "stick");
    EXPECT_INVALID(world.add_clip("odd", {stick[0], stick[1], stick[1]}, given), "whole number of frames");
    EXPECT_INVALID(world.read_clip(Clip{9}), "9");
    EXPECT_INVALID(world.joint_parents(Clip{9}), "9");
    EXPECT_INVALID(world.joint_name(clip, 2), "joint");
}

TEST_F(Clips, SurviveABvhFile) {
    ok(save_bvh(scratch("walk.bvh"), joints, frames));
    EXPECT_TRUE(mentions(read_file(scratch("walk.bvh")), "ROOT " + names[0]));
    const Clip clip = ok(world.load_clip("loaded", scratch("walk.bvh"), {Up::y, 0.01, 3, 5}));
    const Frames loaded = ok(world.read_clip(clip));
    ASSERT_EQ(loaded.transforms.size(), 5 * ok(world.joint_parents(clip)).size());
    EXPECT_NEAR(loaded.frame_time, frames.frame_time, 1e-6);
    EXPECT_NEAR(loaded.transforms[0].x, frames.transforms[3 * joints.size()].x, 1e-3);
    EXPECT_NEAR(loaded.transforms[0].z, frames.transforms[3 * joints.size()].z, 1e-3);
    EXPECT_REFUSED(save_bvh(scratch("absent/walk.bvh"), joints, frames), IO, "absent");
    write_file(scratch("bad.bvh"), "HIERARCHY ROOT");
    EXPECT_REFUSED(world.load_clip("bad", scratch("bad.bvh")), BAD_FORMAT, "bad.bvh");
}

TEST_F(Gaits, SetThePaceOfTheFeet) {
    const Gait gait = ok(world.add_gait("quick", ok(world.add_clip("copy", joints, frames))));
    ok(world.set_gait_function(gait, GaitFunction::frequency, {{0.5, 3, 0}, {2, 3, 0}}));
    const std::vector<GaitKey> keys = ok(world.gait_function(gait, GaitFunction::frequency));
    ASSERT_EQ(keys.size(), 2U);
    EXPECT_EQ(std::tuple(keys[1].speed, keys[1].value), std::tuple(2.0, 3.0));

    const Agent agent = ok(world.spawn_one({field::position({0, 0}), field::goal({50, 0}), field::gait(gait)}));
    Poses poses{joints.size()};
    int strides = 0;
    bool was_down = true;
    ok(world.step(20));
    for (int step = 0; step < 100; step++) {
        ok(world.step());
        ok(world.pose(agent, 1, Space::local, poses));
        const bool is_down = (poses.contacts[0] & (contact::left_heel | contact::left_ball)) != 0;
        strides += is_down && !was_down ? 1 : 0;
        was_down = is_down;
    }
    EXPECT_NEAR(strides, 15, 1);
    EXPECT_NEAR(poses.of(0)[0].z, 0.95, 0.1);
    EXPECT_INVALID(world.add_gait("none", Clip{9}), "9");
    EXPECT_INVALID(world.set_gait_function(gait, GaitFunction{6}, {}), "gait function");
    EXPECT_INVALID(world.gait_function(Gait{9}, GaitFunction::frequency), "9");
}

TEST_F(Graphs, MoveAgentsByTheirClips) {
    const Graph graph = ok(world.add_graph("plod", {{built_in, "plod", "stride", "stride"}}));
    EXPECT_TRUE(mentions(ok(world.describe(graph)), "\"stride\""));
    EXPECT_EQ(ok(world.joint_parents(graph)), ok(world.joint_parents(built_in)));
    const Agent agent = ok(world.spawn_one({field::position({0, 0}), field::goal({90, 0}), field::graph(graph)}));
    int steps_by_clip = 0;
    for (int step = 0; step < 100; step++) {
        ok(world.step());
        steps_by_clip += get(agent, field::clip) != 0 ? 1 : 0;
    }
    EXPECT_GT(steps_by_clip, 20);
    EXPECT_INVALID(world.add_graph("empty", {}), "number of clips");
}

TEST_F(Motions, MeetTheirMarkOnTimeAndHoldItUntilCancelled) {
    Constraint mark = {Place(6, 4), 1, TimeWindow{9, 9}};
    mark.pose = "seated";
    ok(world.request_motion(actor, mark));
    EXPECT_NEAR(static_cast<double>(run(120, EventKind::constraint_met).at(0).step), 90, 1);
    EXPECT_TRUE(is_at(where(actor), {6, 4}, 1e-3));
    EXPECT_NEAR(get(actor, field::heading), 1, 1e-3);
    EXPECT_EQ(get(actor, field::motion), MotionState::holding);
    ok(world.cancel_motions(actor));
    EXPECT_EQ(get(actor, field::motion), MotionState::none);
    mark.pose = "flying";
    EXPECT_INVALID(world.request_motion(actor, mark), "flying");
    EXPECT_INVALID(world.request_motion(actor, std::vector<Constraint>(65)), "64");
    EXPECT_STALE(world.cancel_motions(Agent{}), "null handle");
}

TEST_F(Motions, AreSolvedWithinTheBudget) {
    const std::vector<std::byte> start = ok(world.save());
    const auto step_when_planned = [&](int32_t budget) {
        ok(world.restore(start));
        ok(world.set_synthesis_budget(budget));
        ok(world.request_motion(actor, {{Place(6, 4), 1}, {Place(2, 8), 3}, {Place(9, 9), 0}}));
        return run(100, EventKind::motion_planned).at(0).step;
    };
    EXPECT_GT(step_when_planned(200), step_when_planned(100000));
    EXPECT_INVALID(world.set_synthesis_budget(-1), "-1");
}

TEST_F(Motions, MeetConstraintsFromANewerHeaderInTurn) {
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
    ok(cc_motion_request(world.get(), raw(actor), &marks[0].known, 2, nullptr));
    const std::vector<Event> met = run(300, EventKind::constraint_met);
    ASSERT_EQ(met.size(), 2U);
    EXPECT_TRUE(met[0].subject == 1 && met[1].subject == 2);
    EXPECT_TRUE(is_at(where(actor), {0, 9}, 1e-3));
}

TEST_F(Motions, APoseFillsItsOwnJointsAndNoMore) {
    const size_t joints = ok(world.joint_parents(Graph{1})).size();
    std::vector<Transform> pose(joints + 1, Transform{0, 0, -7, 0, 0, 0, 0});
    EXPECT_REFUSED(world.pose(actor, 1, Space::agent, Span(pose).slice(0, joints - 1)), BUFFER_TOO_SMALL, "room for");
    EXPECT_EQ(pose[0].z, -7);
    uint8_t contacts = 0;
    ok(world.pose(actor, 1, Space::agent, pose, contacts));
    EXPECT_NEAR(pose[0].z, 0.97, 0.02);
    EXPECT_EQ(pose[joints].z, -7);
    EXPECT_EQ(contacts, 15);
}

}  // namespace
