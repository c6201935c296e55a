// A steady frame allocates nothing: on the engine's collected heap, on its native one, or on the host's.
#include "hall.hpp"
#include "host_heap.hpp"

namespace {

using Allocated = std::tuple<uint64_t, int64_t, size_t>;

template <typename Owner>
Allocated allocated(const Owner& owner) {
    return {ok(collected_heap_bytes()), ok(owner.info()).allocations, host_allocations()};
}

int64_t present(const World& world) { return ok(world.info()).agent_count; }

// Counts the events of the last step that pass a test.
class EventCounter {
   public:
    EventCounter() { events_.reserve(8192); }

    template <typename Test>
    void add(const World& world, Test test) {
        ok(world.events(events_));
        count += std::count_if(events_.begin(), events_.end(), test);
    }

    std::ptrdiff_t count = 0;

   private:
    std::vector<Event> events_;
};

template <typename Frame>
void repeat(int times, Frame frame) {
    for (int time = 0; time < times; time++) {
        frame();
    }
}

template <typename Frame>
testing::AssertionResult allocates_nothing(const World& world, int times, Frame frame) {
    const Allocated before = allocated(world);
    repeat(times, frame);
    const Allocated after = allocated(world);
    return after == before ? testing::AssertionSuccess()
                           : testing::AssertionFailure()
                                 << "collected bytes, native blocks and the host's blocks went from "
                                 << testing::PrintToString(before) << " to " << testing::PrintToString(after);
}

class SteadyFrames : public testing::TestWithParam<int> {};

TEST_P(SteadyFrames, AllocateNothing) {
    World world = ok(World::create({GetParam()}));
    const Crowd crowd = fill_hall(world, 2000);
    ok(world.add_source(Outline::rectangle({180, 10}, {190, 30}), {{}, crowd.exit}));

    // Memory grows with the largest crowd so far, so leave room for the source's people.
    ok(world.step());
    ok(world.remove(Span(crowd.agents).slice(1800, 200)));

    const Span steered = Span(crowd.agents).slice(0, 250);
    std::vector<Vec2f> wishes(steered.size());
    std::vector<Agent> everybody;
    std::vector<Pose> poses;
    std::vector<uint8_t> exist;
    everybody.reserve(2000);
    poses.reserve(2000);
    EventCounter events;
    const auto frame = [&] {
        ok(world.write(steered, {field::preferred_velocity(wishes), field::radius(0.2)}));
        ok(world.step());
        ok(world.read(steered, field::velocity, wishes));
        ok(world.read(steered[0], field::travel_state));
        ok(world.agents(everybody));
        ok(world.interpolate(everybody, 0.5, poses));
        ok(world.read(everybody, field::heading, member(poses, &Pose::heading)));
        ok(world.exists(crowd.agents, exist));
        ok(world.state_hash());
        events.add(world, [](const Event&) { return true; });
    };
    repeat(100, frame);
    EXPECT_TRUE(allocates_nothing(world, 1000, frame));
    EXPECT_GT(events.count, 500);

    // The counters do move.
    const auto [collected, native, host] = allocated(world);
    ok(world.floor_edges());
    ok(world.start_playback({16000000, 1}));
    EXPECT_GT(std::get<0>(allocated(world)), collected);
    EXPECT_GT(std::get<1>(allocated(world)), native);
    EXPECT_GT(std::get<2>(allocated(world)), host);
}

INSTANTIATE_TEST_SUITE_P(Workers, SteadyFrames, testing::Values(1, 3));

TEST(JobSystem, InALambdaAllocatesNothing) {
    int tasks_run = 0;
    const auto in_turn = [&](Tasks tasks) {
        for (int32_t index = 0; index < tasks.count(); index++, tasks_run++) {
            tasks(index);
        }
    };
    World world = ok(World::create({4, 0.1, 0, in_turn}));
    fill_hall(world, 5000);
    ok(world.step(100));
    EXPECT_TRUE(allocates_nothing(world, 20, [&] { ok(world.step()); }));
    EXPECT_GT(tasks_run, 120 * 4);
}

TEST(Navigation, AllocatesNothingWithLinksRoutesPartiesAndSwingingDoors) {
    World world = sample("market");
    const Shape door = ok(world.doors()).at(0);
    const std::vector<Agent> agents = ok(world.agents());
    std::vector<Pose> poses;
    std::vector<Point> corners;
    bool is_open = true;
    const auto swing = [&] {
        is_open = !is_open;
        ok(world.set_door_open(door, is_open));
        ok(world.step(100));
        ok(world.interpolate(agents, 0.5, poses));
        ok(world.find_path({1, 1}, {29, 19}, corners));
    };
    repeat(2, swing);
    EXPECT_TRUE(allocates_nothing(world, 10, swing));
}

TEST(Queries, OfTheFloorAndOfDebugLinesAllocateNothing) {
    World world = sample("market");
    ok(world.step(50));
    std::vector<DebugLine> lines;
    const auto ask = [&] {
        ok(world.cast_ray({1, 1}, {29, 19}));
        ok(world.nearest_point({16, 10}, 5));
        ok(world.debug_draw(debug::all, lines));
    };
    ask();
    EXPECT_TRUE(allocates_nothing(world, 10, ask));
}

// The engine answers these on its collected heap.
TEST(Queries, OfAgentsAndGaugesAllocateNothingInTheHost) {
    World world = sample("cafe");
    const Outline room = Outline::rectangle({0, 0}, {12, 8});
    const Gauge whole = ok(world.add_gauge()), cells = ok(world.add_gauge({GaugeKind::map, room}));
    ok(world.step(100));
    std::vector<Agent> found;
    std::vector<Task> tasks;
    std::vector<GaugeSample> curve;
    GaugeMap map;
    const auto ask = [&] {
        ok(world.agents_in(room, found));
        ok(world.agents_near({2, 7}, 3, found));
        ok(world.tasks(found.at(0), tasks));
        ok(world.read_curve(whole, curve));
        ok(world.read_map(cells, map));
    };
    ask();
    const size_t before = host_allocations();
    repeat(10, ask);
    EXPECT_EQ(host_allocations(), before);
}

TEST(ForceModels, AllocateNothingWithPanicFallsAndGauges) {
    for (const char* name : {"panic", "mixed_models"}) {
        World world = sample(name);
        ok(world.add_gauge({GaugeKind::map, Outline::rectangle({0, 0}, {20, 12})}));
        ok(world.write(Span(ok(world.agents())).slice(0, 5), field::fallen(1)));
        ok(world.step(50));
        const int64_t at_first = present(world);
        EXPECT_TRUE(allocates_nothing(world, 500, [&] { ok(world.step()); })) << name;
        EXPECT_LT(present(world), at_first - 50) << name;
    }
}

TEST(Behavior, AllocatesNothingWithLinesSignalsFlowsAndProxies) {
    for (const char* name : {"museum", "embassy"}) {
        World world = sample(name);
        ok(world.step(50));
        EventCounter changes;
        const auto frame = [&] {
            ok(world.set_signal(Signal{1}, ok(world.signal(Signal{1}))));
            ok(world.step());
            changes.add(world, [](const Event& event) { return event.kind == EventKind::state_entered; });
        };
        EXPECT_TRUE(allocates_nothing(world, 900, frame)) << name;
        EXPECT_GT(changes.count, 100) << name;
    }
}

TEST(DailyLife, AllocatesNothingAsPeopleKeepAppointmentsAndPassThroughSituations) {
    // Each starts after its crowd has been at its largest, or its first people have gone home.
    for (const auto& [name, start, steps] :
         {std::tuple{"university", 100, 40000}, {"street", 100, 1000}, {"theatre", 700, 2500}, {"city", 50, 250}}) {
        World world = sample(name);
        ok(world.step(start));
        EventCounter changes;
        const auto frame = [&] {
            ok(world.step());
            changes.add(world, [](const Event& event) { return event.kind >= EventKind::action_started; });
        };
        EXPECT_TRUE(allocates_nothing(world, steps, frame)) << name;
        EXPECT_GT(changes.count, 300) << name;
    }
}

TEST(DailyLife, AHostGivesActionsAndEndsThemWithoutAllocating) {
    World world = sample("cafe");
    const Agent barista = ok(world.agents()).at(0);
    const Action wave = ok(world.find<Action>("wave"));
    EventCounter finished;
    const auto greet = [&] {
        ok(world.order(barista, wave));
        ok(world.step());
        ok(world.finish_actions(barista));
        ok(world.step());
        finished.add(world, [&](const Event& event) {
            return event.kind == EventKind::action_ended && event.action() == wave &&
                   event.outcome() == Outcome::completed;
        });
    };
    ok(world.step(90));
    greet();
    EXPECT_TRUE(allocates_nothing(world, 20, greet));
    EXPECT_EQ(finished.count, 21);
}

TEST(Animation, AllocatesNothingAsPeopleWalkSitAndArePosed) {
    World world = sample("park");
    const std::vector<Agent> agents = ok(world.agents());
    Poses poses{26};
    EventCounter seated;
    Space space = Space::agent;
    const auto frame = [&] {
        space = space == Space::agent ? Space::local : Space::agent;
        ok(world.step());
        ok(world.pose(agents, 0.5, space, poses));
        seated.add(world, [](const Event& event) { return event.kind == EventKind::constraint_met; });
    };
    repeat(600, frame);
    seated.count = 0;
    EXPECT_TRUE(allocates_nothing(world, 1500, frame));
    EXPECT_GT(seated.count, 10);
}

TEST(Wayfinding, AllocatesNothingAsPeopleExploreAndFireSpreads) {
    for (const char* name : {"fire", "maze"}) {
        World world = sample(name);
        ok(world.step(5));
        const int64_t at_first = present(world);
        EXPECT_TRUE(allocates_nothing(world, 700, [&] { ok(world.step()); })) << name;
        EXPECT_LT(present(world), at_first - 30) << name;
    }
}

TEST(Minds, AllocateNothingInAnyOfTheirScenarios) {
    // Each starts after what happens only once: the first route to an exit, the longest route, or the first death.
    for (const auto& [name, start] : {std::pair{"festival", 470},
                                      {"protest", 210},
                                      {"sale", 220},
                                      {"fair", 400},
                                      {"explosion", 100},
                                      {"attack", 350}}) {
        World world = sample(name);
        ok(world.step(start));
        EXPECT_TRUE(allocates_nothing(world, 700, [&] { ok(world.step()); })) << name;
    }
}

void step_and_roll_back(World& world, std::vector<char>& snapshot) {
    ok(world.save(snapshot, SnapshotKind::light));
    ok(world.step(2));
    ok(world.restore(snapshot));
}

TEST(Rollback, AllocatesNothingEvenWhileRecorded) {
    World world = ok(World::create());
    const Crowd crowd = fill_hall(world, 2000);
    ok(world.start_recording(scratch("allocation.ccrec"), {1, 40}));
    std::vector<char> snapshot;
    const auto frame = [&] {
        step_and_roll_back(world, snapshot);
        ok(world.write(Span(crowd.agents).slice(0, 10), field::speed(1.0F)));
        ok(world.step());
    };
    repeat(20, frame);
    EXPECT_TRUE(allocates_nothing(world, 50, frame));
    ok(world.stop_recording());
}

TEST(Rollback, AllocatesNothingInAnyLayer) {
    for (const char* name :
         {"market", "panic", "embassy", "fire", "maze", "explosion", "university", "street", "park"}) {
        World world = sample(name);
        std::vector<char> snapshot;
        const auto frame = [&] {
            step_and_roll_back(world, snapshot);
            ok(world.step());
        };
        repeat(100, frame);
        EXPECT_TRUE(allocates_nothing(world, 100, frame)) << name;
    }
}

TEST(Predictor, AllocatesNothingWhileTracksComeAndGo) {
    World world = ok(World::create());
    const Crowd crowd = fill_hall(world, 60);
    Predictor predictor = ok(Predictor::create());
    ok(predictor.set_destinations({{199, 20}, {1, 1}}));
    std::vector<Vec2> places, trajectory(13, {10, 20}), responses;
    std::vector<Detection> seen;
    std::vector<float> cells;
    Forecast forecast;
    WhatIfOutcome outcome;
    const auto foresee = [&] {
        ok(predictor.predict(forecast));
        ok(predictor.occupancy({}, cells));
        ok(predictor.what_if(trajectory, outcome, responses));
    };
    const auto in_engine = [&] {
        return std::pair(std::get<0>(allocated(predictor)), std::get<1>(allocated(predictor)));
    };

    // From one person up to 40, some of them under new ids all the time. Only the first frame may allocate.
    for (size_t frame = 0; frame < 150; frame++) {
        ok(world.step());
        ok(world.read(crowd.agents, field::position, places));
        seen.clear();
        for (size_t i = 0; i <= std::min<size_t>(frame, 39); i++) {
            seen.push_back({i + 100 * ((frame + 2 * i) / 80), places[i + 10][0], places[i + 10][1]});
        }
        const auto before = in_engine();
        ok(predictor.set_floor(world));
        ok(predictor.observe(0.1 * static_cast<double>(frame), seen));
        ok(predictor.set_goal(seen[0].id, {100, 30}));
        if (frame == 0) {
            ok(predictor.observe(0, {{999, 5, 5}}));
        }
        foresee();
        ASSERT_EQ(in_engine() == before, frame > 0) << "in frame " << frame;
    }
    EXPECT_GT(forecast.people().size(), 40U);
    EXPECT_TRUE(allocates_nothing(world, 5, foresee));
}

}  // namespace
