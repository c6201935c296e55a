// Times a whole step of a scenario, and RVO2's bare step on the same crowd, in turn, each on one thread.
// usage: tawaf [SCENARIO [SECONDS_TO_SETTLE]]
#ifdef HAVE_RVO
#include <RVO.h>
#endif

#include <cstdio>
#include <string>

#include "support.hpp"

namespace {

constexpr int turns = 10, steps_per_turn = 10;

#ifdef HAVE_RVO
std::vector<float> read(cc_world* world, cc_field field, size_t components = 1) {
    const std::vector<cc_agent> agents = list(cc_agents_list, world);
    std::vector<float> values(components * agents.size());
    check(cc_agents_read(world, agents.data(), agents.size(), field, CC_F32, values.data(), CC_PACKED));
    return values;
}

// RVO2 takes over the crowd as it is now, with no walls and no behaviour, and preferred velocities that stay.
void time_rvo(cc_world* world, std::vector<double>& seconds) {
    const std::vector<float> positions = read(world, CC_FIELD_POSITION, 2);
    const std::vector<float> velocities = read(world, CC_FIELD_VELOCITY, 2);
    const std::vector<float> wishes = read(world, CC_FIELD_PREFERRED_VELOCITY, 2);
    const std::vector<float> radii = read(world, CC_FIELD_RADIUS);
    const std::vector<float> max_speeds = read(world, CC_FIELD_MAX_SPEED);
    RVO::RVOSimulator simulator;
    simulator.setTimeStep(static_cast<float>(info_of(world).time_step));
    for (size_t i = 0; i < radii.size(); i++) {
        simulator.addAgent({positions[2 * i], positions[2 * i + 1]}, 5, 10, 2, 2, radii[i], max_speeds[i],
                           {velocities[2 * i], velocities[2 * i + 1]});
        simulator.setAgentPrefVelocity(i, {wishes[2 * i], wishes[2 * i + 1]});
    }
    for (int step = 0; step < steps_per_turn; step++) {
        seconds.push_back(seconds_taken([&] { simulator.doStep(); }));
    }
}
#endif

}  // namespace

int main(int argc, char** argv) try {
    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.path = argc > 1 ? argv[1] : "samples/scenarios/tawaf.json";
    const WorldPointer world = create_world(scenario);
    const double settling = argc > 2 ? std::stod(argv[2]) : 300;
    check(cc_world_step(world.get(), static_cast<int32_t>(settling / info_of(world.get()).time_step)));
    std::vector<double> ours;
    std::vector<double> theirs;
    for (int turn = 0; turn < turns; turn++) {
        for (int step = 0; step < steps_per_turn; step++) {
            ours.push_back(seconds_taken([&] { check(cc_world_step(world.get(), 1)); }));
        }
#ifdef HAVE_RVO
        time_rvo(world.get(), theirs);
#endif
    }
    std::printf("Engine: %s. %zu agents.\nCrowdCore: %.2f ms a step.\n", isa_in_use(),
                static_cast<size_t>(info_of(world.get()).agent_count), 1e3 * median(ours));
    if (theirs.empty()) {
        std::printf("RVO2: not run.\n");
    } else {
        std::printf("RVO2: %.2f ms. Ratio: %.3f.\n", 1e3 * median(theirs), median(ours) / median(theirs));
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: tawaf [SCENARIO [SECONDS_TO_SETTLE]]\n", error.what());
    return 2;
}
