// What a host's threads, callbacks and structs can rely on.
#include <cstring>
#include <future>

#include "hall.hpp"
#include "hosts.hpp"

namespace {

constexpr size_t enough_to_share = 5000;

cc_world_def with_workers(int workers) {
    cc_world_def def = cc_default_world_def();
    def.workers = workers;
    return def;
}

TEST(Workers, DoNotChangeTheResult) {
    const uint64_t alone = Hall(enough_to_share).hash_after(40);
    EXPECT_EQ(Hall(enough_to_share, with_workers(2)).hash_after(40), alone);
    EXPECT_EQ(Hall(enough_to_share, with_workers(7)).hash_after(40), alone);

    cc_world_def def = with_workers(4);
    ShuffledJobs jobs;
    jobs.serve(def);
    EXPECT_EQ(Hall(enough_to_share, def).hash_after(40), alone);
    EXPECT_GT(jobs.tasks_run, 40 * 4);

    def.run_tasks = [](void*, cc_task_fn, void*, int32_t) {};
    EXPECT_EQ(Hall(enough_to_share, def).hash_after(40), alone) << "with a job system that drops its tasks";
}

TEST(Worlds, MayBeSteppedFromDifferentThreadsAtOnce) {
    const auto run = [] { return Hall(500).hash_after(200); };
    std::future<uint64_t> others[] = {std::async(std::launch::async, run), std::async(std::launch::async, run)};
    const uint64_t here = run();
    EXPECT_EQ(others[0].get(), here);
    EXPECT_EQ(others[1].get(), here);
}

TEST(FloatMode, OfTheHostIsNeitherObeyedNorChanged) {
    const uint64_t usual = Hall(300).hash_after(100);
    const OddFloatMode odd;
    const uint64_t mode = float_mode();
    EXPECT_EQ(Hall(300).hash_after(100), usual);
    EXPECT_EQ(float_mode(), mode);
}

TEST(Log, ReachesTheHostWhoCannotReenterTheWorld) {
    struct Listener {
        cc_world* world = nullptr;
        std::string message;
        cc_status reentry = CC_OK;
    } listener;
    cc_world_def def = cc_default_world_def();
    def.log_user = &listener;
    def.log = [](void* user, cc_log_level, const char* message) {
        auto& self = *static_cast<Listener*>(user);
        self.message = message;
        self.reentry = cc_world_destroy(self.world);
    };
    const WorldPointer world = create_world(def);
    listener.world = world.get();
    const cc_outline millimetres = cc_wkt("POLYGON ((0 0, 20000 0, 0 9000, 0 0))");
    check(cc_floor_add(world.get(), &millimetres, nullptr));
    EXPECT_THAT(listener.message, testing::HasSubstr("in metres?"));
    EXPECT_EQ(listener.reentry, CC_ERROR_BUSY);
}

TEST(Structs, FromANewerHeaderWorkUntilTheyAskForSomethingNew) {
    struct {
        cc_world_def def = cc_default_world_def();
        uint64_t later_member = 0;
    } newer;
    newer.def.size = sizeof newer;
    EXPECT_EQ(info_of(create_world(newer.def).get()).time_step, 0.1);
    newer.later_member = 1;
    EXPECT_THROW(create_world(newer.def), std::runtime_error);
    EXPECT_THROW(create_world(cc_world_def{}), std::runtime_error);
    EXPECT_THAT(cc_last_error(), testing::HasSubstr("size is 0"));
}

TEST(Fields, AreReadIntoTheHostsOwnStructs) {
    struct Actor {
        float position[2];
        int32_t untouched = 7;
    } actors[2] = {};
    const WorldPointer world = create_world();
    const double starts[] = {1, 2, 30, 40};
    const cc_values position = {CC_FIELD_POSITION, CC_F64, starts, CC_PACKED};
    cc_agent agents[2];
    check(cc_agents_spawn(world.get(), 2, &position, 1, agents));
    check(cc_agents_read(world.get(), agents, 2, CC_FIELD_POSITION, CC_F32, actors, sizeof(Actor)));
    EXPECT_THAT(actors[1].position, testing::ElementsAre(30, 40));
    EXPECT_EQ(actors[0].untouched, 7);
}

TEST(Events, CarryTheAgentItsUserDataAndItsExit) {
    const Hall hall(0);
    const double start[] = {198, 20};
    const uint64_t tag = 0xFEEDFACECAFEBEEF;
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, start, 0},
                                {CC_FIELD_EXIT, CC_U64, &hall.exit, 0},
                                {CC_FIELD_USER_DATA, CC_U64, &tag, 0}};
    cc_agent agent = 0;
    check(cc_agents_spawn(hall.world, 1, values, 3, &agent));
    check(cc_world_step(hall.world, 30));
    const std::vector<cc_event> events = list(cc_world_events, hall.world);
    ASSERT_EQ(events.size(), 1);
    EXPECT_EQ(std::tuple(events[0].kind, events[0].agent, events[0].user_data, events[0].subject),
              std::tuple(CC_EVENT_EXITED, agent, tag, hall.exit));
    EXPECT_NEAR(events[0].x, 199.8, 0.1);
    EXPECT_NEAR(static_cast<double>(events[0].step), 1.8 / 1.3 / 0.1, 3);
}

TEST(Version, IsTheHeaders) {
    const uint32_t version = cc_version();
    EXPECT_EQ(std::to_string(version >> 16U) + "." + std::to_string(version >> 8U & 255U) + "." +
                  std::to_string(version & 255U),
              CC_VERSION_STRING);
}

}  // namespace
