// Gives 10,000 walking agents new goals all at once, and times the steps that follow.
//     retarget PLAN [WORKERS]

#include <cstdio>
#include <string>

#include "support.hpp"

namespace {

constexpr size_t people = 10000;

std::vector<cc_point> scatter(cc_world* world, uint64_t seed) {
    cc_scatter_def def = cc_default_scatter_def();
    def.seed = seed;
    std::vector<cc_point> points(people);
    check(cc_scatter(world, &def, people, points.data()));
    return points;
}

// Runs on from a snapshot a few times, and keeps each step's least time, to leave out the machine's own hiccups.
void print_row(cc_world* world, const std::vector<cc_agent>& agents, const char* name, const cc_values& goals) {
    std::vector<char> snapshot;
    save(world, CC_SNAPSHOT_FULL, snapshot);
    std::vector<double> before(50, 1e9);
    std::vector<double> after(150, 1e9);
    double write = 1e9;
    for (int round = 0; round < 7; round++) {
        cc_world* loaded = nullptr;
        cc_world_def def = cc_default_world_def();
        def.workers = info_of(world).workers;
        check(cc_world_load(snapshot.data(), snapshot.size(), &def, &loaded));
        const WorldPointer copy(loaded);
        const auto time_steps = [&](std::vector<double>& steps) {
            for (double& step : steps) {
                step = std::min(step, seconds_taken([&] { check(cc_world_step(loaded, 1)); }));
            }
        };
        time_steps(before);
        write =
            std::min(write, seconds_taken([&] { check(cc_agents_write(loaded, agents.data(), people, &goals, 1)); }));
        time_steps(after);
    }
    const double usual = median(before);
    std::printf("| %s | %.2f | %.2f | %.2f |\n", name, 1e3 * usual,
                *std::max_element(after.begin(), after.end()) / usual, write / usual);
}

}  // namespace

int main(int count, char** arguments) try {
    if (count < 2) {
        throw std::runtime_error("usage: retarget PLAN [WORKERS]");
    }
    cc_world_def def = cc_default_world_def();
    def.workers = count > 2 ? std::stoi(arguments[2]) : 1;
    const WorldPointer world = create_world(def);
    check(cc_geometry_load(world.get(), arguments[1], 0, nullptr));
    const std::vector<cc_point> starts = scatter(world.get(), 1);
    const std::vector<cc_point> first = scatter(world.get(), 2);
    const std::vector<cc_point> second = scatter(world.get(), 3);
    const std::vector<cc_values> values = {{CC_FIELD_POSITION, CC_F64, starts.data(), sizeof(cc_point)},
                                           {CC_FIELD_GOAL, CC_F64, first.data(), sizeof(cc_point)}};
    std::vector<cc_agent> agents(people);
    check(cc_agents_spawn(world.get(), people, values.data(), values.size(), agents.data()));
    check(cc_world_step(world.get(), 300));

    std::printf(
        "\n| New goals | Median step before, ms | Longest after / median | The write / median |\n|---|---|---|---|\n");
    print_row(world.get(), agents, "One each", {CC_FIELD_GOAL, CC_F64, second.data(), sizeof(cc_point)});
    print_row(world.get(), agents, "One for all", {CC_FIELD_GOAL, CC_F64, second.data(), CC_SAME});
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
