// Times the plaza in CrowdCore and its peers, in turn, each on one thread.
// usage: plaza [AGENTS [DENSITY]]
#include "plaza.hpp"

#include <cstdio>
#include <string>
#include <utility>

#include "support.hpp"

namespace {

void print_rows(size_t count, double density) {
    // DetourCrowd's grid has 16-bit indices, and four entries per agent.
    const size_t most_for_detour = 0xFFFF / 4;
    const std::vector<std::pair<const char*, int32_t>> models = {{"orca", CC_MODEL_ORCA},
                                                                 {"pedvo", CC_MODEL_PEDVO},
                                                                 {"hidac", CC_MODEL_HIDAC},
                                                                 {"social_force", CC_MODEL_SOCIAL_FORCE}};
    const Plaza plaza(count, density);
    Run rvo(plaza, make_rvo(plaza));
    Run detour(plaza, count <= most_for_detour ? make_detour(plaza) : nullptr);
    std::vector<Run> ours;
    ours.reserve(models.size());
    for (const auto& [name, model] : models) {
        ours.emplace_back(plaza, std::make_unique<OurCrowd>(plaza, model));
    }
    for (int turn = 0; turn < 10; turn++) {
        rvo.take_turn();
        for (Run& run : ours) {
            run.take_turn();
        }
        detour.take_turn();
    }
    for (size_t nth = 0; nth < models.size(); nth++) {
        std::printf("| %zu | %g | %s |", count, density, models[nth].first);
        ours[nth].print();
        rvo.print(&ours[nth]);
        detour.print(&ours[nth]);
        std::printf(" %.0f |\n", crowdcore_bytes_per_agent(plaza, models[nth].second));
    }
    (void)std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) try {
    const auto counts = argc > 1 ? std::vector{std::stoul(argv[1])} : std::vector<size_t>{100, 1000, 10000, 100000};
    const auto densities = argc > 2 ? std::vector{std::stod(argv[2])} : std::vector{0.3, 1.0, 3.0};
    std::printf("Engine: %s. Nanoseconds per agent and frame (final mean speed).\n\n", isa_in_use());
    std::printf("| Agents | Per m² | Model | CrowdCore | RVO2 | Ratio | DetourCrowd | Ratio | Bytes per agent |\n");
    std::printf("|---|---|---|---|---|---|---|---|---|\n");
    for (const size_t count : counts) {
        for (const double density : densities) {
            print_rows(count, density);
        }
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: plaza [AGENTS [DENSITY]]\n", error.what());
    return 2;
}
