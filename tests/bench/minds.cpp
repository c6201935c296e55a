// Times a crowd that crosses a square with no minds, and the same crowd with them, in turn.
// usage: minds [AGENTS]
#include <cmath>
#include <cstdio>
#include <string>

#include "support.hpp"

namespace {

// A turn spans every slow cadence, so that its mean counts all of the work.
constexpr int turns = 21, steps_per_turn = 32;

struct Crowd {
    const char* name;
    const char* people;
    bool is_stirred;
    WorldPointer world = nullptr;
    std::vector<double> steps = {};
};

void build(Crowd& crowd, size_t agents) {
    const double side = std::sqrt(static_cast<double>(agents));
    const std::string length = std::to_string(side), middle = std::to_string(side / 2);
    const std::string square = R"({"rectangle": [0, 0, )" + length + ", " + length + "]}";
    const std::string everywhere = R"({"center": [)" + middle + ", " + middle + R"(], "distance": )" + length;
    const std::string incidents = everywhere + R"(, "goal": -0.5, "standard": -0.6},)" + everywhere +
                                  R"(, "goal": 0.4, "bearing": "prospect", "attitude": 0.4})";
    const std::string text = R"({"version": 1, "floors": [)" + square + R"(], "groups": [{"count": )" +
                             std::to_string(agents) + R"(, "goal_region": )" + square + crowd.people +
                             R"(}], "incidents": [)" + (crowd.is_stirred ? incidents : "") + "]}";
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.text = text.c_str();
    crowd.world = create_world(scenario);
    check(cc_world_step(crowd.world.get(), steps_per_turn));
}

}  // namespace

int main(int argc, char** argv) try {
    const size_t agents = argc > 1 ? std::stoul(argv[1]) : 50000;
    std::vector<Crowd> crowds;
    crowds.push_back({"No minds", "", false});
    crowds.push_back({"No minds, among incidents", "", true});
    crowds.push_back(
        {"A mind in one of a hundred", R"(, "fields": {"mind": {"values": [1], "shares": [0.01]}})", true});
    crowds.push_back({"Traits alone", R"(, "preset": "ordinary", "fields": {"mind": 0})", false});
    crowds.push_back({"Full minds, at ease", R"(, "preset": "ordinary")", false});
    crowds.push_back({"Full minds, all stirred by two incidents", R"(, "preset": "ordinary")", true});
    for (Crowd& crowd : crowds) {
        build(crowd, agents);
    }
    for (int turn = 0; turn < turns; turn++) {
        for (Crowd& crowd : crowds) {
            crowd.steps.push_back(seconds_taken([&] { check(cc_world_step(crowd.world.get(), steps_per_turn)); }) /
                                  steps_per_turn);
        }
    }
    std::printf("Engine: %s.\n\n| Crowd | Step, ms | Ratio | Bytes per agent |\n|---|---|---|---|\n", isa_in_use());
    for (const Crowd& crowd : crowds) {
        std::vector<double> ratios(turns);
        for (int turn = 0; turn < turns; turn++) {
            ratios[turn] = crowd.steps[turn] / crowds[0].steps[turn];
        }
        std::printf("| %s | %.1f | %.2f | %.0f |\n", crowd.name, 1e3 * median(crowd.steps), median(ratios),
                    static_cast<double>(info_of(crowd.world.get()).memory_bytes) / static_cast<double>(agents));
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: minds [AGENTS]\n", error.what());
    return 2;
}
