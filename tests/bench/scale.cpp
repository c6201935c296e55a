// How a step's cost goes with workers, numbers, uneven worlds, churn and level of detail. What is compared takes turns.
//     scale [workers|growth|uneven|churn|detail]...
#include <chrono>
#include <cstdio>
#include <ctime>
#include <functional>
#include <map>
#include <string>
#include <thread>

#include "plaza.hpp"
#include "support.hpp"

namespace {

void take_turns(std::initializer_list<Run*> runs, int turns = 10, int untimed = 0) {
    for (int turn = -untimed; turn < turns; turn++) {
        for (Run* run : runs) {
            run->take_turn(turn >= 0);
        }
    }
}

cc_world_def with_workers(int workers) {
    cc_world_def def = cc_default_world_def();
    def.workers = workers;
    return def;
}

void workers() {
    std::printf("| Agents | One worker, ns | Two, times as fast | Serial share |\n|---|---|---|---|\n");
    for (const size_t count : {100, 1000, 3000, 10000, 100000}) {
        // A job system that runs its tasks in turn, to time all that could be shared.
        double shared = 0;
        cc_world_def timing = with_workers(2);
        timing.run_tasks_user = &shared;
        timing.run_tasks = [](void* sum, cc_task_fn task, void* context, int32_t tasks) {
            for (int32_t index = 0; index < tasks; index++) {
                *static_cast<double*>(sum) += seconds_taken([&] { task(context, index); });
            }
        };
        const Plaza plaza(count, 1);
        Run one(plaza, std::make_unique<OurCrowd>(plaza, CC_MODEL_ORCA));
        Run two(plaza, std::make_unique<OurCrowd>(plaza, CC_MODEL_ORCA, with_workers(2)));
        Run timed(plaza, std::make_unique<OurCrowd>(plaza, CC_MODEL_ORCA, timing));
        shared = 0;
        take_turns({&one, &two, &timed});
        std::printf("| %zu | %.0f | %.2f | %.2f |\n", count, one.nanoseconds(), one.nanoseconds() / two.nanoseconds(),
                    1 - shared / timed.total_seconds());
        if (count == 100000) {
            two.take_turn();
            const std::clock_t before = std::clock();
            std::this_thread::sleep_for(std::chrono::seconds(1));
            std::printf("\nIn a second after a step, the process used %.2f ms of CPU.\n",
                        1e3 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);
        }
    }
}

void growth() {
    const Plaza few(10000, 1);
    const Plaza many(1000000, 1);
    Run small(few, std::make_unique<OurCrowd>(few, CC_MODEL_ORCA));
    Run large(many, std::make_unique<OurCrowd>(many, CC_MODEL_ORCA));
    take_turns({&small, &large});
    std::printf("10,000 agents take %.0f ns each, and 1,000,000 take %.0f: %.2f times as long, at %.0f bytes each.\n",
                small.nanoseconds(), large.nanoseconds(), large.nanoseconds() / small.nanoseconds(),
                crowdcore_bytes_per_agent(many, CC_MODEL_ORCA));
}

Plaza joined(Plaza first, const Plaza& second, Vec2 shift) {
    for (size_t i = 0; i < second.starts.size(); i++) {
        first.starts.push_back({second.starts[i].x + shift.x, second.starts[i].y + shift.y});
        first.goals.push_back({second.goals[i].x + shift.x, second.goals[i].y + shift.y});
    }
    return first;
}

void uneven() {
    const auto compare = [](const char* name, const Plaza& plaza, double density) {
        const Plaza level(plaza.starts.size(), density);
        Run even(level, std::make_unique<OurCrowd>(level, CC_MODEL_ORCA));
        Run odd(plaza, std::make_unique<OurCrowd>(plaza, CC_MODEL_ORCA));
        take_turns({&even, &odd});
        std::printf("%s: %.0f ns, %.2f times an even plaza at %g per m².\n", name, odd.nanoseconds(),
                    odd.nanoseconds() / even.nanoseconds(), density);
    };
    compare("Two crowds at 3 per m², 5 km apart in x", joined({10000, 3}, {10000, 3}, {5000, 0}), 3);
    compare("The same, on the diagonal", joined({10000, 3}, {10000, 3}, {3536, 3536}), 3);
    compare("10,000 at 4 per m² amid 10,000 at 0.01", joined({10000, 0.01}, {10000, 4}, {475, 475}), 1);
}

// Each frame, a hundredth of the crowd is removed, and as many are spawned where they were.
class Churning : public OurCrowd {
   public:
    Churning(const Plaza& plaza, int32_t model) : OurCrowd(plaza, model) {}

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override {
        const size_t count = agents().size() / 100;
        const size_t first = frames_++ % 100 * count;
        check(cc_agents_remove(world(), &agents()[first], count));
        spawn(&positions[first], first, count);
        OurCrowd::frame(preferred, positions);
    }

   private:
    size_t frames_ = 0;
};

template <typename Kind>
double spread_of(const Plaza& plaza, int32_t model) {
    Run run(plaza, std::make_unique<Kind>(plaza, model));
    Run second(plaza, std::make_unique<Kind>(plaza, model));
    Run third(plaza, std::make_unique<Kind>(plaza, model));
    take_turns({&run, &second, &third}, 20, 1);
    run.keep_least(second);
    run.keep_least(third);
    return run.spread();
}

void churn() {
    std::printf("| Agents | Model | 99th percentile / median | With 1%% churn |\n|---|---|---|---|\n");
    for (const size_t count : {10000, 100000}) {
        for (const auto& [name, model] : {std::pair{"orca", CC_MODEL_ORCA}, std::pair{"pedvo", CC_MODEL_PEDVO}}) {
            const Plaza plaza(count, 1);
            std::printf("| %zu | %s | %.2f | %.2f |\n", count, name, spread_of<OurCrowd>(plaza, model),
                        spread_of<Churning>(plaza, model));
        }
    }
}

// Default pedestrians who find their own way.
class Walking : public OurCrowd {
   public:
    Walking(const Plaza& plaza, int32_t interval, float sleep_after) : OurCrowd(plaza, CC_MODEL_PEDVO) {
        const cc_values values[] = {{CC_FIELD_GOAL, CC_F32, plaza.goals.data(), CC_PACKED},
                                    {CC_FIELD_UPDATE_INTERVAL, CC_I32, &interval, CC_SAME},
                                    {CC_FIELD_SLEEP_AFTER, CC_F32, &sleep_after, CC_SAME}};
        check(cc_agents_write(world(), agents().data(), agents().size(), values,
                              interval > 1 || sleep_after > 0 ? 3 : 1));
    }

    [[nodiscard]] bool is_steered_by_host() const override { return false; }

    void frame(const std::vector<Vec2>& /*preferred*/, std::vector<Vec2>& positions) override { step(positions); }

    double share_asleep() {
        std::vector<int32_t> asleep(agents().size());
        check(
            cc_agents_read(world(), agents().data(), asleep.size(), CC_FIELD_ASLEEP, CC_I32, asleep.data(), CC_PACKED));
        return static_cast<double>(std::count(asleep.begin(), asleep.end(), 1)) / static_cast<double>(asleep.size());
    }
};

void detail() {
    const Plaza plaza(20000, 1);
    std::printf("| 20,000 pedestrians | Asleep | ns | Against all walking | Against the same, awake |\n");
    std::printf("|---|---|---|---|---|\n");
    const auto compare = [&](const char* name, int32_t interval, const std::function<bool(size_t)>& walks, bool apart) {
        Plaza mixed = plaza;
        for (size_t i = 0; i < mixed.goals.size(); i++) {
            mixed.goals[i] = !walks(i) ? mixed.starts[i]
                             : apart   ? Vec2{mixed.goals[i].x, mixed.goals[i].y / 10}
                                       : mixed.goals[i];
        }
        auto crowd = std::make_unique<Walking>(mixed, interval, interval > 1 ? 0 : 1);
        Walking& thrifty = *crowd;
        Run cheap(mixed, std::move(crowd));
        Run awake(mixed, std::make_unique<Walking>(mixed, 1, 0));
        Run walking(plaza, std::make_unique<Walking>(plaza, 1, 0));
        take_turns({&cheap, &awake, &walking}, 10, 5);
        std::printf("| %s | %.0f%% | %.0f | %.2f | %.2f |\n", name, 100 * thrifty.share_asleep(), cheap.nanoseconds(),
                    cheap.nanoseconds() / walking.nanoseconds(), cheap.nanoseconds() / awake.nanoseconds());
    };
    compare(
        "Walkers beside a standing crowd", 1, [](size_t i) { return i < 1900; }, true);
    compare(
        "Walkers all through it", 1, [](size_t i) { return i % 79 == 0; }, false);
    compare(
        "All walk, with an interval of 4", 4, [](size_t) { return true; }, false);
    compare(
        "All walk, with an interval of 16", 16, [](size_t) { return true; }, false);
}

}  // namespace

int main(int argc, char** argv) try {
    const std::map<std::string, void (*)()> parts = {
        {"workers", workers}, {"growth", growth}, {"uneven", uneven}, {"churn", churn}, {"detail", detail}};
    std::vector<std::string> names(argv + 1, argv + argc);
    if (names.empty()) {
        names = {"workers", "growth", "uneven", "churn", "detail"};
    }
    std::printf("Engine: %s.\n", isa_in_use());
    for (const std::string& name : names) {
        std::printf("\n");
        parts.at(name)();
        (void)std::fflush(stdout);
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: scale [workers|growth|uneven|churn|detail]...\n", error.what());
    return 2;
}
