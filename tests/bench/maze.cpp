// Times a crowd with roles and mental maps in a maze of 1,000 rooms, and the same crowd with full knowledge, in turn.
// usage: maze [AGENTS]
#include <cstdio>
#include <string>

#include "support.hpp"

namespace {

constexpr int turns = 120, steps_per_turn = 10;

struct Crowd {
    const char* name;
    const char* fields;
    WorldPointer world = nullptr;
    double bytes = 0;    // per agent
    double seconds = 0;  // in all
    double agent_steps = 0;
    std::vector<double> steps = {};
};

void build(Crowd& crowd, size_t agents) {
    const std::string text =
        R"({"version": 1, "plans": [{"maze": {"columns": 40, "rows": 25, "exits": 8, "hazards": 80}}],)"
        R"("groups": [{"exit": "nearest", "count": )" +
        std::to_string(agents) + R"(, "fields": {)" + crowd.fields + "}}]}";
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.text = text.c_str();
    crowd.world = create_world(scenario);
    check(cc_world_step(crowd.world.get(), steps_per_turn));
    crowd.bytes = static_cast<double>(info_of(crowd.world.get()).memory_bytes) / static_cast<double>(agents);
}

void take_turn(Crowd& crowd) {
    for (int step = 0; step < steps_per_turn; step++) {
        crowd.agent_steps += static_cast<double>(info_of(crowd.world.get()).agent_count);
        crowd.steps.push_back(seconds_taken([&] { check(cc_world_step(crowd.world.get(), 1)); }));
        crowd.seconds += crowd.steps.back();
    }
}

}  // namespace

int main(int argc, char** argv) try {
    std::vector<Crowd> crowds;
    crowds.push_back({"Full knowledge", ""});
    crowds.push_back({"10% trained, 30% untrained, 60% followers",
                      R"("role": {"values": ["trained_leader", "untrained_leader", "follower"],)"
                      R"("shares": [0.1, 0.3, 0.6]}, "impatience": {"values": [1], "shares": [0.3]})"});
    crowds.push_back({"Trained", R"("role": "trained_leader")"});
    crowds.push_back({"Untrained, with no map", R"("role": "untrained_leader", "known_routes": 0)"});
    for (Crowd& crowd : crowds) {
        build(crowd, argc > 1 ? std::stoul(argv[1]) : 10000);
    }
    for (int turn = 0; turn < turns; turn++) {
        for (Crowd& crowd : crowds) {
            take_turn(crowd);
        }
    }

    // People leave at different rates, so times are per agent and step.
    std::printf("Engine: %s.\n\n| Crowd | ns per agent and step | Ratio | Median step, ms | Bytes more per agent |\n",
                isa_in_use());
    std::printf("|---|---|---|---|---|\n");
    for (const Crowd& crowd : crowds) {
        const double each = crowd.seconds / crowd.agent_steps;
        std::printf("| %s | %.0f | %.2f | %.1f | %.0f |\n", crowd.name, 1e9 * each,
                    each * crowds[0].agent_steps / crowds[0].seconds, 1e3 * median(crowd.steps),
                    crowd.bytes - crowds[0].bytes);
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: maze [AGENTS]\n", error.what());
    return 2;
}
