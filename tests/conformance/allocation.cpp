// A steady frame allocates nothing, on the collected heap or the native one.
#include <algorithm>
#include <tuple>

#include "hall.hpp"

namespace {

std::pair<uint64_t, int64_t> allocated(cc_world* world) {
    uint64_t collected = 0;
    check(cc_collected_heap_bytes(&collected));
    return {collected, info_of(world).allocations};
}

WorldPointer from_scenario(const char* path) {
    cc_scenario_def def = cc_default_scenario_def();
    def.path = path;
    return create_world(def);
}

class SteadyFrames : public testing::TestWithParam<int> {};

TEST_P(SteadyFrames, AllocateNothing) {
    cc_world_def def = cc_default_world_def();
    def.workers = GetParam();
    Hall hall(2000, def);
    const cc_outline near_exit = cc_wkt("POLYGON ((180 10, 190 10, 190 30, 180 30, 180 10))");
    cc_source_def source = cc_default_source_def();
    source.exit = hall.exit;
    check(cc_source_add(hall.world, &near_exit, &source, nullptr));

    // Memory grows with the largest crowd so far, so leave room for the source's people.
    check(cc_world_step(hall.world, 1));
    check(cc_agents_remove(hall.world, &hall.agents[1800], 200));

    const size_t steered = hall.agents.size() / 8;
    std::vector<float> pairs(2 * hall.agents.size());
    std::vector<cc_event> events(hall.agents.size());
    size_t events_seen = 0;
    const auto frames = [&](int count) {
        for (int frame = 0; frame < count; frame++) {
            size_t happened = 0;
            const cc_values wish = {CC_FIELD_PREFERRED_VELOCITY, CC_F32, pairs.data(), CC_PACKED};
            check(cc_agents_write(hall.world, hall.agents.data(), steered, &wish, 1));
            check(cc_world_step(hall.world, 1));
            check(cc_agents_read(hall.world, hall.agents.data(), steered, CC_FIELD_VELOCITY, CC_F32, pairs.data(), 0));
            check(cc_world_events(hall.world, events.data(), events.size(), &happened));
            hash_of(hall.world);
            events_seen += happened;
        }
    };
    frames(100);
    const auto before = allocated(hall.world);
    frames(1000);
    EXPECT_EQ(allocated(hall.world), before);
    EXPECT_GT(events_seen, 500);

    // The counters do move.
    list(cc_floor_edges, hall.world);
    check(cc_playback_start(hall.world, 1));
    EXPECT_GT(allocated(hall.world).first, before.first);
    EXPECT_GT(allocated(hall.world).second, before.second);
}

TEST(Navigation, AllocatesNothingWithLinksRoutesPartiesAndSwingingDoors) {
    const WorldPointer owner = from_scenario(SCENARIOS "/market.json");
    cc_world* world = owner.get();
    const cc_shape door = list(cc_doors_list, world).at(0);
    const std::vector<cc_agent> agents = list(cc_agents_list, world);
    std::vector<cc_pose> poses(agents.size());
    const auto swing = [&](int times) {
        for (int time = 0; time < times; time++) {
            const double ends[] = {1, 1, 29, 19};
            size_t corners = 0;
            check(cc_door_set_open(world, door, time % 2));
            check(cc_world_step(world, 100));
            check(cc_agents_interpolate(world, agents.data(), agents.size(), 0.5, poses.data()));
            check(cc_path_find(world, &ends[0], &ends[2], nullptr, nullptr, 0, &corners));
        }
    };
    swing(2);
    const auto before = allocated(world);
    swing(10);
    EXPECT_EQ(allocated(world), before);
}

TEST(ForceModels, AllocateNothingWithPanicFallsAndGauges) {
    for (const char* path : {SCENARIOS "/panic.json", SCENARIOS "/mixed_models.json"}) {
        const WorldPointer owner = from_scenario(path);
        cc_world* world = owner.get();
        const cc_outline room = cc_wkt("POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0))");
        cc_gauge_def map = cc_default_gauge_def();
        map.kind = CC_GAUGE_MAP;
        map.outline = &room;
        check(cc_gauge_add(world, &map, nullptr));
        const int32_t down = 1;
        const cc_values fall = {CC_FIELD_FALLEN, CC_I32, &down, CC_SAME};
        check(cc_agents_write(world, list(cc_agents_list, world).data(), 5, &fall, 1));
        check(cc_world_step(world, 50));
        const auto before = allocated(world);
        const size_t present = info_of(world).agent_count;
        for (int step = 0; step < 500; step++) {
            check(cc_world_step(world, 1));
        }
        EXPECT_EQ(allocated(world), before) << path;
        EXPECT_LT(info_of(world).agent_count, present - 50) << path;
    }
}

TEST(Behavior, AllocatesNothingWithLinesSignalsFlowsAndProxies) {
    for (const char* path : {SCENARIOS "/museum.json", SCENARIOS "/embassy.json"}) {
        const WorldPointer owner = from_scenario(path);
        check(cc_world_step(owner.get(), 50));
        const auto before = allocated(owner.get());
        std::vector<cc_event> events(1024);
        std::ptrdiff_t changes = 0;
        for (int step = 0; step < 900; step++) {
            size_t count = 0;
            double signal = 0;
            check(cc_signal_get(owner.get(), 1, &signal));
            check(cc_signal_set(owner.get(), 1, signal));
            check(cc_world_step(owner.get(), 1));
            check(cc_world_events(owner.get(), events.data(), events.size(), &count));
            changes += std::count_if(events.data(), events.data() + count,
                                     [](const cc_event& event) { return event.kind == CC_EVENT_STATE_ENTERED; });
        }
        EXPECT_EQ(allocated(owner.get()), before) << path;
        EXPECT_GT(changes, 100) << path;
    }
}

TEST(DailyLife, AllocatesNothingAsPeopleKeepAppointmentsAndPassThroughSituations) {
    // Each starts after its crowd has been at its largest, or its first people have gone home.
    for (const auto& [path, start, steps] : {std::tuple{SCENARIOS "/university.json", 100, 40000},
                                             {SCENARIOS "/street.json", 100, 1000},
                                             {SCENARIOS "/theatre.json", 700, 2500},
                                             {SCENARIOS "/city.json", 50, 250}}) {
        const WorldPointer owner = from_scenario(path);
        check(cc_world_step(owner.get(), start));
        const auto before = allocated(owner.get());
        std::vector<cc_event> events(8192);
        std::ptrdiff_t changes = 0;
        for (int step = 0; step < steps; step++) {
            size_t count = 0;
            check(cc_world_step(owner.get(), 1));
            check(cc_world_events(owner.get(), events.data(), events.size(), &count));
            changes += std::count_if(events.data(), events.data() + count,
                                     [](const cc_event& event) { return event.kind >= CC_EVENT_ACTION_STARTED; });
        }
        EXPECT_EQ(allocated(owner.get()), before) << path;
        EXPECT_GT(changes, 300) << path;
    }
}

TEST(DailyLife, AHostGivesActionsAndEndsThemWithoutAllocating) {
    const WorldPointer owner = from_scenario(SCENARIOS "/cafe.json");
    cc_world* world = owner.get();
    const cc_agent barista = list(cc_agents_list, world).at(0);
    cc_order_def order = cc_default_order_def();
    check(cc_name_find(world, CC_NAME_ACTION, "wave", &order.action));
    std::vector<cc_event> events(64);
    int finished = 0;
    const auto wave = [&] {
        size_t count = 0;
        check(cc_agents_order(world, &barista, 1, &order));
        check(cc_world_step(world, 1));
        check(cc_agents_finish_actions(world, &barista, 1));
        check(cc_world_step(world, 1));
        check(cc_world_events(world, events.data(), events.size(), &count));
        finished += static_cast<int>(std::count_if(events.data(), events.data() + count, [&](const cc_event& event) {
            return event.kind == CC_EVENT_ACTION_ENDED && cc_event_action(&event) == order.action &&
                   cc_event_outcome(&event) == CC_OUTCOME_COMPLETED;
        }));
    };
    check(cc_world_step(world, 90));
    wave();
    const auto before = allocated(world);
    for (int time = 0; time < 20; time++) {
        wave();
    }
    EXPECT_EQ(allocated(world), before);
    EXPECT_EQ(finished, 21);
}

TEST(Animation, AllocatesNothingAsPeopleWalkSitAndArePosed) {
    const WorldPointer owner = from_scenario(SCENARIOS "/park.json");
    const std::vector<cc_agent> agents = list(cc_agents_list, owner.get());
    constexpr size_t joints = 26;
    std::vector<cc_transform> poses(agents.size() * joints);
    std::vector<cc_event> events(1024);
    std::ptrdiff_t seated = 0;
    const auto frames = [&](int count) {
        for (int frame = 0; frame < count; frame++) {
            size_t happened = 0;
            check(cc_world_step(owner.get(), 1));
            check(cc_agents_pose(owner.get(), agents.data(), agents.size(), 0.5, frame % 2, poses.data(), joints,
                                 nullptr));
            check(cc_world_events(owner.get(), events.data(), events.size(), &happened));
            seated += std::count_if(events.data(), events.data() + happened,
                                    [](const cc_event& event) { return event.kind == CC_EVENT_CONSTRAINT_MET; });
        }
    };
    frames(600);
    const auto before = allocated(owner.get());
    seated = 0;
    frames(1500);
    EXPECT_EQ(allocated(owner.get()), before);
    EXPECT_GT(seated, 10);
}

TEST(Wayfinding, AllocatesNothingAsPeopleExploreAndFireSpreads) {
    for (const char* path : {SCENARIOS "/fire.json", SCENARIOS "/maze.json"}) {
        const WorldPointer owner = from_scenario(path);
        check(cc_world_step(owner.get(), 5));
        const auto before = allocated(owner.get());
        const size_t present = info_of(owner.get()).agent_count;
        for (int step = 0; step < 700; step++) {
            check(cc_world_step(owner.get(), 1));
        }
        EXPECT_EQ(allocated(owner.get()), before) << path;
        EXPECT_LT(info_of(owner.get()).agent_count, present - 30) << path;
    }
}

TEST(Minds, AllocateNothingInAnyOfTheirScenarios) {
    // Each starts after what happens only once: the first route to an exit, the longest route, or the first death.
    for (const auto& [path, start] : {std::pair{SCENARIOS "/festival.json", 470},
                                      {SCENARIOS "/protest.json", 210},
                                      {SCENARIOS "/sale.json", 220},
                                      {SCENARIOS "/fair.json", 400},
                                      {SCENARIOS "/explosion.json", 100},
                                      {SCENARIOS "/attack.json", 350}}) {
        const WorldPointer owner = from_scenario(path);
        check(cc_world_step(owner.get(), start));
        const auto before = allocated(owner.get());
        for (int step = 0; step < 700; step++) {
            check(cc_world_step(owner.get(), 1));
        }
        EXPECT_EQ(allocated(owner.get()), before) << path;
    }
}

TEST(Rollback, AllocatesNothingEvenWhileRecorded) {
    const Hall hall(2000);
    const std::string recording = testing::TempDir() + "crowdcore-allocation.ccrec";
    cc_recording_def def = cc_default_recording_def();
    def.key_frame_interval = 40;
    check(cc_recording_start(hall.world, recording.c_str(), &def));
    std::vector<char> snapshot;
    const auto frames = [&](int count) {
        for (int frame = 0; frame < count; frame++) {
            const float speed = 1;
            const cc_values values = {CC_FIELD_SPEED, CC_F32, &speed, CC_SAME};
            save(hall.world, CC_SNAPSHOT_LIGHT, snapshot);
            check(cc_world_step(hall.world, 2));
            check(cc_world_restore(hall.world, snapshot.data(), snapshot.size()));
            check(cc_agents_write(hall.world, hall.agents.data(), 10, &values, 1));
            check(cc_world_step(hall.world, 1));
        }
    };
    frames(20);
    const auto before = allocated(hall.world);
    frames(50);
    EXPECT_EQ(allocated(hall.world), before);
    check(cc_recording_stop(hall.world));
    EXPECT_EQ(std::remove(recording.c_str()), 0);
}

TEST(Rollback, AllocatesNothingInAnyLayer) {
    for (const char* path : {SCENARIOS "/market.json", SCENARIOS "/panic.json", SCENARIOS "/embassy.json",
                             SCENARIOS "/fire.json", SCENARIOS "/maze.json", SCENARIOS "/explosion.json",
                             SCENARIOS "/university.json", SCENARIOS "/street.json", SCENARIOS "/park.json"}) {
        const WorldPointer owner = from_scenario(path);
        std::vector<char> snapshot;
        const auto frames = [&](int count) {
            for (int frame = 0; frame < count; frame++) {
                save(owner.get(), CC_SNAPSHOT_LIGHT, snapshot);
                check(cc_world_step(owner.get(), 2));
                check(cc_world_restore(owner.get(), snapshot.data(), snapshot.size()));
                check(cc_world_step(owner.get(), 1));
            }
        };
        frames(100);
        const auto before = allocated(owner.get());
        frames(100);
        EXPECT_EQ(allocated(owner.get()), before) << path;
    }
}

INSTANTIATE_TEST_SUITE_P(Workers, SteadyFrames, testing::Values(1, 3));

}  // namespace
