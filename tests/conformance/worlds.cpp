// The library, and making, stepping and destroying worlds.
#include "hall.hpp"

namespace {

using Library = OnPlane;
using Worlds = OnPlane;

TEST(Version, IsTheHeaders) {
    EXPECT_EQ(version(), CC_VERSION);
    EXPECT_EQ(std::to_string(version() >> 16U) + "." + std::to_string(version() >> 8U & 255U) + "." +
                  std::to_string(version() & 255U),
              CC_VERSION_STRING);
}

TEST_F(Library, NamesItsEngineAndItsStatuses) {
    EXPECT_TRUE(mentions(" sse4 avx2 avx512 neon ", " " + std::string(ok(isa())) + " "));
    EXPECT_INVALID(cc_isa(nullptr), "out_name is null");
    EXPECT_STREQ(Status(CC_OK).name(), "CC_OK");
    EXPECT_STREQ(Status(CC_ERROR_OFF_FLOOR).name(), "CC_ERROR_OFF_FLOOR");
    EXPECT_STREQ(Status(CC_ERROR_FORKED).name(), "CC_ERROR_FORKED");
    EXPECT_STREQ(Status(-1).name(), "unknown status");
}

TEST_F(Library, CountsAllocationsOfWhichASteadyStepMakesNone) {
    const uint64_t at_first = ok(collected_heap_bytes());
    fill_hall(world, 200);
    ok(world.step(30));
    const uint64_t collected = ok(collected_heap_bytes());
    const int64_t native = ok(world.info()).allocations;
    ok(world.step(50));
    EXPECT_EQ(ok(collected_heap_bytes()), collected);
    EXPECT_EQ(ok(world.info()).allocations, native);
    EXPECT_GT(collected, at_first);
    EXPECT_GT(native, 0);
    EXPECT_INVALID(cc_collected_heap_bytes(nullptr), "out_bytes is null");
}

TEST_F(Worlds, AreUnderWayUntilEverybodyHasArrived) {
    EXPECT_EQ(ok(world.run_state()), RunState::finished);
    ok(world.spawn_one({field::position({0, 0}), field::goal({3, 0})}));
    EXPECT_EQ(ok(world.run_state()), RunState::under_way);
    ok(world.step(60));
    EXPECT_EQ(ok(world.run_state()), RunState::finished);
    EXPECT_INVALID(cc_world_get_run_state(world.get(), nullptr), "out_state is null");
}

TEST_F(Worlds, StepByTheirOwnTimeStep) {
    world = ok(World::create({2, 0.25, 7}));
    const Agent agent =
        ok(world.spawn_one({field::position({0, 0}), field::model(Model::orca), field::preferred_velocity({1, 0})}));
    ok(world.step(8));
    const WorldInfo info = ok(world.info());
    EXPECT_EQ(std::tuple(info.workers, info.time_step, info.seed, info.step_count, info.time, info.agent_count),
              std::tuple(2, 0.25, uint64_t{7}, int64_t{8}, 2.0, int64_t{1}));
    EXPECT_TRUE(is_at(where(agent), {2, 0}, 1e-4));
    EXPECT_INVALID(world.step(-1), "steps is -1");
    EXPECT_INVALID(World::create({1, 5}), "time_step");
    EXPECT_INVALID(cc_world_create(nullptr, nullptr), "out_world is null");
    EXPECT_INVALID(cc_world_get_info(world.get(), nullptr), "info is null");
}

TEST_F(Worlds, HaveAHashThatFollowsTheirState) {
    World twin = ok(World::create());
    const Agent agent = stander({1, 2});
    EXPECT_NE(ok(world.state_hash()), ok(twin.state_hash()));
    ok(twin.spawn(field::position({1, 2})));
    EXPECT_EQ(ok(world.state_hash()), ok(twin.state_hash()));
    ok(world.write(agent, field::radius(0.21)));
    EXPECT_NE(ok(world.state_hash()), ok(twin.state_hash()));
    EXPECT_INVALID(cc_world_hash(world.get(), nullptr), "out_hash is null");
}

TEST_F(Worlds, AreRefusedOnceDestroyed) {
    World other = ok(World::create());
    cc_world* pointer = other.get();
    ok(other.close());
    EXPECT_STALE(cc_world_step(pointer, 1), "world");
    EXPECT_STALE(cc_world_destroy(pointer), "world");
    EXPECT_INVALID(other.step(), "world is null");
    EXPECT_EQ(cc_world_destroy(nullptr), CC_OK);
}

TEST_F(Worlds, ComeFromAScenarioInAFileOrAText) {
    ScenarioDef scenario;
    scenario.text = R"({"version": 1, "seed": 5, "time_step": 0.2, "duration": 42,
        "floors": [{"rectangle": [0, 0, 9, 9]}], "groups": [{"count": 6}]})";
    double duration = 0;
    const WorldInfo info = ok(ok(World::from_scenario(scenario, {1, 0.1, 9}, &duration)).info());
    EXPECT_EQ(std::tuple(info.agent_count, info.seed, info.time_step, duration),
              std::tuple(int64_t{6}, uint64_t{5}, 0.2, 42.0));
    scenario.overrides_seed = true;
    EXPECT_EQ(ok(ok(World::from_scenario(scenario, {1, 0.1, 9})).info()).seed, 9U);

    write_file(scratch("café.json"), *scenario.text);
    EXPECT_EQ(ok(ok(World::from_scenario_file(scratch("café.json"))).info()).agent_count, 6);
    scenario.text = R"({"version": 1, "flors": []})";
    EXPECT_REFUSED(World::from_scenario(scenario), BAD_FORMAT, "flors");
    EXPECT_REFUSED(World::from_scenario_file(scratch("absent.json")), IO, "absent.json");
}

TEST_F(Worlds, ReportEventsWithTheAgentItsUserDataAndItsExit) {
    const Exit exit = fill_hall(world, 0).exit;
    const uint64_t tag = 0xFEEDFACECAFEBEEF;
    const Agent agent = ok(world.spawn_one({field::position({198, 20}), field::exit(exit), field::user_data(tag)}));
    ok(world.step(30));
    const std::vector<Event> events = ok(world.events());
    ASSERT_EQ(events.size(), 1U);
    EXPECT_EQ(std::tuple(events[0].kind, events[0].agent, events[0].user_data, events[0].subject_as<Exit>()),
              std::tuple(EventKind::exited, agent, tag, exit));
    EXPECT_TRUE(is_at({events[0].x, events[0].y}, {199.8, 20}, 0.1));
    EXPECT_NEAR(static_cast<double>(events[0].step), 1.8 / 1.3 / 0.1, 3);
    EXPECT_INVALID(cc_world_events(world.get(), nullptr, 0, nullptr), "out_count is null");
    ok(world.step());
    EXPECT_TRUE(ok(world.events()).empty());
}

}  // namespace
