// Units, stepping, actors and the task system.
#include <atomic>
#include <limits>
#include <thread>

#include "game.hpp"

TEST(UnrealSpace, AMetreToTheRightIsMinusOneInY) {
    Game game;
    const cc_agent agent = spawn(game.crowd, {{250, 100, 30}}, 90, {}).at(0);
    cc_pose native{};
    ASSERT_EQ(cc_agents_interpolate(game.crowd.world(), &agent, 1, 1, &native), CC_OK);
    EXPECT_TRUE(is_near({native.x, native.y, native.elevation}, {2.5, -1, 0.3}, 1e-6));
    EXPECT_NEAR(native.heading, -1.5708, 1e-4);
    EXPECT_TRUE(is_near(game.pose(agent).location, {250, 100, 30}));
}

TEST(UnrealSpace, AgentsFaceWhereTheyWalk) {
    for (const double yaw : {0.0, 90.0, -90.0, 135.0, -170.0}) {
        Game game;
        const Vec3 forward = {std::cos(yaw / degrees_per_radian), std::sin(yaw / degrees_per_radian), 0};
        const cc_agent agent = game.walker({}, {2000 * forward.x, 2000 * forward.y, 0});
        game.play(4);
        EXPECT_NEAR(game.pose(agent).yaw, yaw, 1);
        EXPECT_TRUE(is_near(game.pose(agent).velocity, {138 * forward.x, 138 * forward.y, 0}, 3));
    }
}

TEST(UnrealSpace, KeepingRightIsUnrealsRight) {
    Game game;
    const cc_agent forward = game.walker({-500, 0, 0}, {500, 0, 0});
    const cc_agent back = game.walker({500, 0, 0}, {-500, 0, 0});
    ASSERT_TRUE(set_named_field(game.crowd, {forward, back}, "model", "hidac"));
    ASSERT_TRUE(set_named_field(game.crowd, {forward, back}, "side", "right"));
    game.play(3.6);
    EXPECT_GT(game.pose(forward).location.y, 10);  // one who faces +X has +Y on the right
    EXPECT_LT(game.pose(back).location.y, -10);
}

TEST(UnrealSpace, RebasingShiftsLocationsAndChangesNoResult) {
    Game still;
    Game shifted;
    const cc_agent agent = still.walker({}, {900, 400, 0});
    ASSERT_EQ(shifted.walker({}, {900, 400, 0}), agent);
    still.play(2);
    shifted.play(2);
    shifted.crowd.space.origin = {500000, -200000, 1000};
    ASSERT_TRUE(set_goals(still.crowd, {agent}, {{0, 700, 0}}));
    ASSERT_TRUE(set_goals(shifted.crowd, {agent}, {{-500000, 200700, -1000}}));
    const Vec3 here = still.play(10).at(0).location;
    EXPECT_TRUE(is_near(shifted.play(10).at(0).location, {here.x - 500000, here.y + 200000, here.z - 1000}));
    EXPECT_EQ(still.hash(), shifted.hash());
}

TEST(UnrealSpace, ALevelThousandsOfKilometresOutKeepsItsMillimetres) {
    constexpr double out = 4e8;
    Game game;
    ASSERT_EQ(game.import_mesh(mesh_of({{{out, -out, 0}, {out + 2000, 2000 - out, 0}}})), ImportResult::imported);
    const cc_agent agent = game.walker({out + 100.3, 100.7 - out, 0}, {out + 900, 900 - out, 0});
    EXPECT_TRUE(is_near(game.pose(agent).location, {out + 100.3, 100.7 - out, 0}, 0.02));
    EXPECT_EQ(count_of(game.play(10), CC_EVENT_ARRIVED), 1U);
}

TEST(UnrealClock, DropsWhatALongFrameCannotCatchUp) {
    StepClock clock(0.1, 3);
    EXPECT_EQ(clock.advance(0.07), 0);
    EXPECT_EQ(clock.advance(5), 3);
    EXPECT_NEAR(clock.alpha(), 0.7, 1e-9);
    EXPECT_NEAR(clock.frame_time(), 0.3, 1e-9);
    EXPECT_EQ(clock.advance(0.01), 0);
    EXPECT_EQ(clock.advance(1e300), 3);
}

TEST(UnrealClock, StandsStillForNonsense) {
    StepClock clock(0.1, 3);
    clock.advance(0.05);
    for (const double seconds : {0.0, -1.0, std::nan(""), std::numeric_limits<double>::infinity()}) {
        EXPECT_EQ(clock.advance(seconds), 0);
        EXPECT_EQ(clock.alpha(), 0.5);
    }
}

TEST(UnrealFrames, TheFrameRateChangesNoResult) {
    const auto run = [](int frames) {
        Game game;
        game.walker({-300, 0, 0}, {300, 10, 0});
        game.walker({300, 0, 0}, {-300, 10, 0});
        int steps = 0;
        for (int frame = 0; frame < frames; frame++) {
            steps += game.crowd.advance(3.05 / frames);
        }
        EXPECT_EQ(steps, 30);
        return game.hash();
    };
    EXPECT_EQ(run(12), run(439));
}

TEST(UnrealFrames, MotionIsEvenBetweenSteps) {
    Game game;
    const cc_agent agent = game.walker({}, {5000, 0, 0});
    game.play(2);
    for (int frame = 0; frame < 60; frame++) {
        const double seconds = frame % 7 == 0 ? 0.23 : 0.011;
        const double before = game.pose(agent).location.x;
        game.crowd.advance(seconds);
        EXPECT_NEAR(game.pose(agent).location.x - before, 138 * seconds, 0.02);
    }
}

TEST(UnrealFrames, ACrowdThatDidNotOpenRefusesCalls) {
    Game game;
    CrowdOptions options;
    options.time_step = 0;
    EXPECT_FALSE(game.crowd.open(options));
    EXPECT_TRUE(game.has_logged("time_step"));
    EXPECT_EQ(game.crowd.advance(1), 0);
    EXPECT_TRUE(spawn(game.crowd, {{}}, 0, {}).empty());
    EXPECT_TRUE(game.has_logged("Cannot spawn"));
}

TEST(UnrealActors, TheCrowdMakesWayForThePlayer) {
    const auto closest_approach = [](bool is_in_the_crowd) {
        Game game;
        AgentSettings capsule;
        capsule.radius = 40;
        Pose player = {{1000, 5, 0}, 180, {-150, 0, 0}};
        const cc_agent body =
            is_in_the_crowd ? spawn(game.crowd, {player.location}, 0, capsule, Mover::actor).at(0) : 0;
        const cc_agent agent = game.walker({}, {1200, 0, 0});
        double closest = 1e9;
        game.play(8, [&] {
            closest = std::min(closest, distance(game.pose(agent).location, player.location));
            player.location.x -= 150 * 0.025;
            if (body != 0) {
                game.crowd.track(body, player);
            }
        });
        return closest;
    };
    EXPECT_LT(closest_approach(false), 10);
    EXPECT_GT(closest_approach(true), 59);
}

TEST(UnrealActors, ABodyKeepsTimeWithItsActorOffTheMeshAndAtARun) {
    Game game;
    game.import_mesh(mesh_of({{{0, 0, 0}, {500, 500, 0}}}));
    Pose player = {{-900, 0, 400}, 90, {0, 600, 0}};
    const cc_agent body = spawn(game.crowd, {player.location}, 0, {}, Mover::actor).at(0);
    for (const double seconds : {0.13, 0.02, 0.26, 0.04, 0.07}) {
        player.location.y += 600 * seconds;
        game.crowd.track(body, player);
        game.crowd.advance(seconds);
        EXPECT_TRUE(is_near(game.pose(body).location, player.location, 0.1));
    }
}

TEST(UnrealActors, AnActorOutOfTheWorldIsReportedOnce) {
    Game game;
    const cc_agent body = spawn(game.crowd, {{}}, 0, {}, Mover::actor).at(0);
    game.play(1, [&] { game.crowd.track(body, {{9e6, 0, 0}, 0, {}}); });
    EXPECT_EQ(std::count(game.log.begin(), game.log.end(), '\n'), 1);
    EXPECT_TRUE(game.has_logged("Cannot follow an actor"));
}

TEST(UnrealTasks, ThreadsOfTheHostGiveTheSameBits) {
    const auto run = [](const CrowdOptions& options) {
        Game game(options);
        const Region square = {{}, 3000, 3000, 0};
        const Agents agents = spawn(game.crowd, scatter(game.crowd, square, 3000, 45, 1), 0, {});
        EXPECT_TRUE(set_goals(game.crowd, agents, scatter(game.crowd, square, 3000, 0, 2)));
        game.play(1);
        return game.hash();
    };
    std::atomic<int> tasks_run{0};
    CrowdOptions threaded;
    threaded.workers = 4;
    threaded.run_tasks_user = &tasks_run;
    threaded.run_tasks = [](void* counter, cc_task_fn task, void* context, int32_t count) {
        std::vector<std::thread> threads(count);
        for (int32_t index = count - 1; index >= 0; index--) {
            threads[index] = std::thread([=] {
                task(context, index);
                ++*static_cast<std::atomic<int>*>(counter);
            });
        }
        std::for_each(threads.begin(), threads.end(), [](std::thread& thread) { thread.join(); });
    };
    EXPECT_EQ(run(threaded), run({}));
    EXPECT_GE(tasks_run, 40);
}
