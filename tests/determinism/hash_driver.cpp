// Runs a scenario or a snapshot in one of the ways a host might, and prints the engine and the final hash.
// usage: hash_driver FILE STEPS [workers=N] [jobs=shuffled] [float=odd] [from=snapshot] [save=FILE] [digest=poses]
#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <map>
#include <optional>
#include <string>

#include "hosts.hpp"
#include "support.hpp"

namespace {

// Poses are no part of the state, so they are digested beside it, by FNV-1a. With none, this is zero.
uint64_t digest_of_poses(cc_world* world) {
    constexpr size_t joints = 64;
    uint64_t digest = 0;
    for (const cc_agent agent : list(cc_agents_list, world)) {
        std::array<unsigned char, joints * sizeof(cc_transform) + 1> bytes{};
        std::array<cc_transform, joints> pose{};
        if (cc_agents_pose(world, &agent, 1, 0.375, CC_SPACE_AGENT, pose.data(), joints, &bytes.back()) != CC_OK) {
            continue;
        }
        std::memcpy(bytes.data(), pose.data(), sizeof(pose));
        for (const unsigned char byte : bytes) {
            digest = (digest ^ byte) * 0x100000001b3U;
        }
    }
    return digest;
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    std::map<std::string, std::string> options = {{"workers", "1"}, {"jobs", ""}, {"float", ""},
                                                  {"from", ""},     {"save", ""}, {"digest", ""}};
    for (size_t i = 2; i < words.size(); i++) {
        const size_t equals = words[i].find('=');
        options.at(words[i].substr(0, equals)) = words[i].substr(equals + 1);
    }
    std::optional<OddFloatMode> mode;
    if (options["float"] == "odd") {
        mode.emplace();
    }
    cc_world_def def = cc_default_world_def();
    def.workers = std::stoi(options["workers"]);
    ShuffledJobs jobs;
    if (options["jobs"] == "shuffled") {
        jobs.serve(def);
    }

    cc_scenario_def scenario = cc_default_scenario_def();
    scenario.path = words.at(0).c_str();
    cc_world* created = nullptr;
    check(options["from"] == "snapshot" ? cc_world_load_file(scenario.path, &def, &created)
                                        : cc_world_create_from_scenario(&scenario, &def, &created, nullptr));
    const WorldPointer world(created);
    check(cc_world_step(world.get(), std::stoi(words.at(1))));
    if (!options["save"].empty()) {
        check(cc_world_save_file(world.get(), options["save"].c_str()));
    }
    std::printf("%s %016" PRIx64 "\n", isa_in_use(),
                options["digest"] == "poses" ? digest_of_poses(world.get()) : hash_of(world.get()));
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
