// Times saving and restoring a light snapshot beside a step, for 10,000 agents on one thread.
#include <cstdio>

#include "support.hpp"

namespace {

void print_row(const char* name, const char* scenario_text) {
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.text = scenario_text;
    const WorldPointer world = create_world(scenario);
    std::vector<char> snapshot;
    std::vector<double> steps;
    std::vector<double> saves;
    std::vector<double> restores;
    for (int frame = 0; frame < 100; frame++) {
        saves.push_back(seconds_taken([&] { save(world.get(), CC_SNAPSHOT_LIGHT, snapshot); }));
        steps.push_back(seconds_taken([&] { check(cc_world_step(world.get(), 1)); }));
        restores.push_back(
            seconds_taken([&] { check(cc_world_restore(world.get(), snapshot.data(), snapshot.size())); }));
        check(cc_world_step(world.get(), 1));
    }
    const double step = median(steps);
    std::printf("| %s | %zu | %.2f | %.2f | %.2f |\n", name, snapshot.size() / info_of(world.get()).agent_count,
                1e3 * step, median(saves) / step, median(restores) / step);
}

}  // namespace

int main() try {
    std::printf("\nEngine: %s.\n\n| Crowd | Bytes per agent | Step, ms | Save / step | Restore / step |\n",
                isa_in_use());
    std::printf("|---|---|---|---|---|\n");
    print_row("Host-steered", R"({"version": 1, "groups": [
        {"count": 10000, "region": {"rectangle": [0, 0, 100, 100]}, "preferred_velocity": [1, 0]}]})");
    print_row("With goals, among walls", R"({"version": 1, "floors": [{"rectangle": [0, 0, 100, 100]}],
        "walls": [{"line": [[30, 10], [30, 60]]}, {"line": [[70, 40], [70, 90]]}],
        "groups": [{"count": 10000, "goal_region": {"rectangle": [0, 0, 100, 100]}}]})");
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
