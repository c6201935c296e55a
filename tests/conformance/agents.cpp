// Agents, their fields, and whole populations.
#include "suite.hpp"

namespace {

using Agents = InYard;
using Fields = InYard;
using Populations = InYard;

TEST_F(Agents, ComeAndGo) {
    const Vec2 starts[] = {{1, 1}, {2, 2}, {3, 3}};
    const std::vector<Agent> agents = ok(world.spawn({field::position(starts), field::radius(0.25)}));
    ASSERT_EQ(agents.size(), 3U);
    EXPECT_EQ(ok(world.read(agents, field::position)), listed(starts[0], starts[1], starts[2]));
    EXPECT_EQ(ok(world.read(agents, field::radius)), listed(0.25, 0.25, 0.25));

    ok(world.remove(agents[1]));
    std::vector<uint8_t> exist;
    ok(world.exists(agents, exist));
    EXPECT_EQ(exist, listed<uint8_t>(1, uint8_t{0}, uint8_t{1}));
    std::vector<Agent> left = ok(world.agents());
    std::sort(left.begin(), left.end());
    EXPECT_EQ(left, listed(agents[0], agents[2]));
    EXPECT_STALE(world.remove(agents), "stale");
    EXPECT_TRUE(world.contains(agents[0]));
    EXPECT_INVALID(cc_agents_exist(world.get(), nullptr, 1, exist.data()), "agents is null");

    ok(world.clear());
    EXPECT_TRUE(ok(world.agents()).empty());
    EXPECT_FALSE(world.contains(agents[0]));
    EXPECT_EQ(ok(world.floor_edges()).size(), 4U);
    EXPECT_INVALID(World().clear(), "world is null");
}

TEST_F(Agents, WalkToTheirGoalsAndPassEachOtherUnderEveryModel) {
    for (const Model model : {Model::orca, Model::pedvo, Model::hidac, Model::social_force}) {
        const Agent east = walker({2, 5}, {18, 5}), west = walker({18, 5.1}, {2, 5.1});
        ok(world.write({east, west}, field::model(model)));
        double closest = INFINITY;
        for (int step = 0; step < 250; step++) {
            ok(world.step());
            closest = std::min(closest, distance(where(east), where(west)));
        }
        EXPECT_GT(closest, 0.35) << raw(model);
        EXPECT_TRUE(is_at(where(east), {18, 5}, 0.5)) << raw(model);
        EXPECT_EQ(get(west, field::travel_state), TravelState::arrived) << raw(model);
        ok(world.clear());
    }
}

TEST_F(Agents, AreInterpolatedBetweenSteps) {
    const Agent agent = walker({1, 5}, {19, 5});
    ok(world.step(10));
    const Vec2 before = where(agent);
    ok(world.step());
    std::vector<Pose> poses;
    ok(world.interpolate(agent, 0.25, poses));
    ASSERT_EQ(poses.size(), 1U);
    EXPECT_GT(where(agent)[0], before[0] + 0.1);
    EXPECT_NEAR(poses[0].x, 0.75 * before[0] + 0.25 * where(agent)[0], 1e-5);
    EXPECT_INVALID(world.interpolate(agent, NAN, poses), "alpha");
}

TEST_F(Agents, AreRefusedEvenWhenTheirSlotIsUsedAgain) {
    const Agent stays = stander({1, 1}), gone = stander({2, 2});
    ok(world.remove(gone));
    EXPECT_NE(stander({3, 3}), gone);
    EXPECT_STALE(world.write({stays, gone}, field::position({9, 9})), "agents[1]");
    EXPECT_STALE(world.read(gone, field::speed), "is stale");
}

TEST_F(Fields, AreDescribed) {
    const FieldInfo info = ok(field_info(field::velocity));
    EXPECT_STREQ(info.name, "velocity");
    EXPECT_STREQ(info.unit, "m/s");
    EXPECT_EQ(std::tuple(info.type, info.components, info.is_writable), std::tuple(int32_t{CC_F64}, 2, 1));
    EXPECT_STREQ(ok(field_info(field::side)).value_names, "either,right,left");
    EXPECT_EQ(ok(field_info(field::density)).is_writable, 0);
    EXPECT_INVALID(field_info(9999), "no field with id 9999");
    size_t count = 0;
    cc_field one = 0;
    EXPECT_REFUSED(cc_fields_list(&one, 1, &count), BUFFER_TOO_SMALL, "capacity is 1");
}

TEST_F(Fields, CanEachBeReadAndAreWritableAsDescribed) {
    const std::vector<cc_field> ids = ok(field_ids());
    EXPECT_GE(ids.size(), field_count);
    const Vec2 goal = {5, 5};
    for (const cc_field id : ids) {
        const FieldInfo info = ok(field_info(id));
        const cc_agent agent = raw(walker({4, 4}, goal));
        double numbers[2] = {};
        ok(cc_agents_read(world.get(), &agent, 1, id, info.type, numbers, CC_PACKED));
        const cc_values again[] = {{id, info.type, numbers, CC_PACKED},
                                   {CC_FIELD_GOAL, CC_F64, goal.data(), CC_PACKED}};
        const size_t count = id == CC_FIELD_GOAL_ELEVATION ? 2 : 1;  // it is written only with a goal
        EXPECT_EQ(cc_agents_write(world.get(), &agent, 1, again, count) == CC_OK, info.is_writable != 0)
            << info.name << ": " << cc_last_error();
        ok(world.clear());
    }
}

TEST_F(Fields, GoToAndFromTheHostsOwnStructs) {
    struct Vector3 {
        float x, y, z;
    };
    struct Actor {
        int32_t untouched;
        Vector3 place;
        float pace;
        Model model;
    };
    const Actor given[] = {{0, {1, 2, 0}, 0.5F, Model::orca}, {0, {13, 4, 0}, 1.5F, Model::hidac}};
    const std::vector<Agent> agents =
        ok(world.spawn({field::position(member(given, &Actor::place)), field::speed(member(given, &Actor::pace)),
                        field::model(member(given, &Actor::model))}));
    EXPECT_EQ(ok(world.read(agents, field::speed)), listed(0.5, 1.5));

    std::vector<Actor> actors(2, {7, {0, 0, -7}, 0, {}});
    ok(world.read(agents, field::position, member(actors, &Actor::place)));
    ok(world.read(agents, field::speed, member(actors, &Actor::pace)));
    ok(world.read(agents, field::model, member(actors, &Actor::model)));
    const Actor& second = actors[1];
    EXPECT_EQ(std::tuple(second.untouched, second.place.x, second.place.y, second.place.z, second.pace, second.model),
              std::tuple(7, 13.0F, 4.0F, -7.0F, 1.5F, Model::hidac));

    ok(world.write(agents, {field::position(Vector3{6, 7, 8}), field::radius(0.5F)}));
    EXPECT_EQ(where(agents[1]), (Vec2{6, 7}));
    EXPECT_EQ(get(agents[1], field::radius), 0.5);
}

TEST_F(Populations, AreDrawnFromDistributions) {
    const std::vector<Agent> agents = ok(world.spawn(field::position(ok(world.scatter(100)))));
    const FieldDraw draws[] = {draw::uniform(field::speed, 1, 2), draw::normal(field::radius, 0.2, 0.05, 0.15, 0.25),
                               draw::constant(field::priority, 3), draw::segment(field::model, Model::orca, 0, 0.3)};
    ok(world.draw(agents, draws, 1));
    std::vector<double> speeds = ok(world.read(agents, field::speed)), radii = ok(world.read(agents, field::radius));
    const std::vector<Model> models = ok(world.read(agents, field::model));
    EXPECT_NEAR(static_cast<double>(std::count(models.begin(), models.end(), Model::orca)), 30, 12);
    EXPECT_EQ(get(agents[7], field::priority), 3);
    ok(world.draw(agents, draws, 2));
    EXPECT_NE(ok(world.read(agents, field::speed)), speeds);
    std::sort(speeds.begin(), speeds.end());
    std::sort(radii.begin(), radii.end());
    EXPECT_TRUE(is_at({speeds.front(), speeds.back()}, {1.04, 1.96}, 0.06));
    EXPECT_TRUE(is_at({radii.front(), radii.back()}, {0.155, 0.245}, 0.008));
    EXPECT_INVALID(world.draw(agents, {draws[0], draw::segment(field::panic, 2, 0, 0.5)}), "panic");
}

TEST_F(Populations, TakePresets) {
    const std::vector<const char*> names = ok(preset_names());
    EXPECT_EQ(std::count(names.begin(), names.end(), std::string("calm")), 1);
    for (const char* name : names) {
        EXPECT_FALSE(ok(preset(name)).empty()) << name;
    }
    const Agent agent = stander({1, 1});
    ok(world.draw(agent, ok(preset("calm"))));
    EXPECT_EQ(get(agent, field::model), Model::hidac);
    EXPECT_INVALID(preset("sleepy"), "there is no preset \"sleepy\"; there are calm");
    EXPECT_INVALID(preset(nullptr), "name is null");
    EXPECT_INVALID(cc_presets_list(nullptr, 0, nullptr), "out_count is null");
}

}  // namespace
