// Times the plaza in CrowdCore and its peers, in turn, each on one thread.
// usage: plaza [AGENTS [DENSITY]]
#include "plaza.hpp"

#include <cstdio>
#include <optional>
#include <string>
#include <utility>

#include "support.hpp"

namespace {

struct Result {
    double nanoseconds;  // per agent and frame
    double final_speed;  // mean, m/s: a sign that the libraries did the same work
};

Result measure(const Plaza& plaza, Crowd& crowd) {
    const int frames = 100;
    std::vector<Vec2> positions = plaza.starts;
    std::vector<Vec2> preferred(positions.size());
    std::vector<Vec2> before;
    std::vector<double> seconds;
    for (int frame = 0; frame < frames; frame++) {
        before = positions;
        seconds.push_back(seconds_taken([&] {
            for (size_t i = 0; i < positions.size(); i++) {
                preferred[i] = plaza.preferred_velocity(i, positions[i]);
            }
            crowd.frame(preferred, positions);
        }));
    }
    double moved = 0;
    for (size_t i = 0; i < positions.size(); i++) {
        moved += std::hypot(positions[i].x - before[i].x, positions[i].y - before[i].y);
    }
    const auto count = static_cast<double>(positions.size());
    return {1e9 * median(seconds) / count, moved / Plaza::time_step / count};
}

std::optional<Result> measure_rvo([[maybe_unused]] const Plaza& plaza) {
#ifdef HAVE_RVO
    return measure(plaza, *make_rvo(plaza));
#else
    return std::nullopt;
#endif
}

void print_rows(size_t count, double density) {
    // DetourCrowd's grid has 16-bit indices, and four entries per agent.
    const size_t most_for_detour = 0xFFFF / 4;
    const Plaza plaza(count, density);
    const std::optional<Result> rvo = measure_rvo(plaza);
    const auto detour = count <= most_for_detour ? std::optional(measure(plaza, *make_detour(plaza))) : std::nullopt;
    const auto print_peer = [](const std::optional<Result>& peer, const Result& ours) {
        if (peer) {
            std::printf(" %.0f (%.2f) | %.1f |", peer->nanoseconds, peer->final_speed, peer->nanoseconds / ours.nanoseconds);
        } else {
            std::printf(" not run | |");
        }
    };
    for (const auto& [name, model] : {std::pair{"orca", CC_MODEL_ORCA}, std::pair{"hidac", CC_MODEL_HIDAC},
                                      std::pair{"social_force", CC_MODEL_SOCIAL_FORCE}}) {
        const Result ours = measure(plaza, *make_crowdcore(plaza, model));
        std::printf("| %zu | %g | %s | %.0f (%.2f) |", count, density, name, ours.nanoseconds, ours.final_speed);
        print_peer(rvo, ours);
        print_peer(detour, ours);
        std::printf(" %.0f |\n", crowdcore_bytes_per_agent(plaza, model));
        (void)std::fflush(stdout);
    }
}

}  // namespace

int main(int argc, char** argv) try {
    const auto counts = argc > 1 ? std::vector{std::stoul(argv[1])} : std::vector<size_t>{1000, 10000, 100000};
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
