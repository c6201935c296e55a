// What a host's threads, callbacks and structs can rely on.
#include <future>

#include "hall.hpp"
#include "hosts.hpp"

namespace {

using Hosts = OnPlane;

TEST_F(Hosts, GetTheSameResultWithAnyWorkersAndAnyJobSystem) {
    constexpr size_t enough_to_share = 5000;
    constexpr int32_t steps = 8;
    const uint64_t alone = hash_of_hall(enough_to_share, steps);
    EXPECT_EQ(hash_of_hall(enough_to_share, steps, {2}), alone);
    EXPECT_EQ(hash_of_hall(enough_to_share, steps, {7}), alone);

    WorldDef def = {4};
    ShuffledJobs jobs;
    def.run_tasks = [&](Tasks tasks) { jobs.run(tasks.count(), tasks); };
    EXPECT_EQ(hash_of_hall(enough_to_share, steps, def), alone);
    EXPECT_GT(jobs.tasks_run, steps * 4);

    def.run_tasks = [](Tasks) {};
    EXPECT_EQ(hash_of_hall(enough_to_share, steps, def), alone) << "with a job system that drops its tasks";
}

TEST_F(Hosts, MayStepWorldsFromDifferentThreadsAtOnce) {
    const auto walk = [] { return hash_of_hall(500, 100); };
    std::future<uint64_t> others[] = {std::async(std::launch::async, walk), std::async(std::launch::async, walk)};
    const uint64_t here = walk();
    EXPECT_EQ(others[0].get(), here);
    EXPECT_EQ(others[1].get(), here);
}

TEST_F(Hosts, HaveAFloatModeThatIsNeitherObeyedNorChanged) {
    const uint64_t usual = hash_of_hall(300, 100);
    const OddFloatMode odd;
    const uint64_t mode = float_mode();
    EXPECT_EQ(hash_of_hall(300, 100), usual);
    EXPECT_EQ(float_mode(), mode);
}

TEST_F(Hosts, HearTheLogButCannotReenterTheWorld) {
    std::string heard;
    LogLevel level = LogLevel::info;
    cc_status reentry = CC_OK;
    WorldDef def;
    def.log = [&](LogLevel given, const char* message) {
        level = given;
        heard = message;
        reentry = world.close().code();
    };
    world = ok(World::create(def));
    ok(world.add_floor("POLYGON ((0 0, 20000 0, 0 9000, 0 0))"));
    EXPECT_TRUE(mentions(heard, "in metres?"));
    EXPECT_EQ(level, LogLevel::warning);
    EXPECT_EQ(reentry, CC_ERROR_BUSY);
    EXPECT_TRUE(world.step());
}

TEST_F(Hosts, MayHaveNewerStructsUntilTheyAskForSomethingNew) {
    struct {
        cc_world_def def = cc_default_world_def();
        uint64_t later_member = 0;
    } newer;
    newer.def.size = sizeof newer;
    cc_world* created = nullptr;
    ok(cc_world_create(&newer.def, &created));
    ok(cc_world_destroy(created));
    newer.later_member = 1;
    EXPECT_INVALID(cc_world_create(&newer.def, &created), "newer CrowdCore");
    newer.def.size = 0;
    EXPECT_INVALID(cc_world_create(&newer.def, &created), "size is 0");
}

TEST_F(Hosts, HaveALastErrorForEachThread) {
    cc_world_step(nullptr, 1);
    std::thread([] { cc_isa(nullptr); }).join();
    EXPECT_STREQ(cc_last_error(), "cc_world_step: world is null");
}

}  // namespace
