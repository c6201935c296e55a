// Times the plaza in CrowdCore and its peers, in turn, each on one thread.
// usage: plaza [AGENTS [DENSITY]]
#include "plaza.hpp"

#include <cstdio>
#include <string>
#include <utility>

#include "support.hpp"

namespace {

// One crowd's frames. Crowds take turns of ten frames, so that a busy machine slows them all alike.
class Run {
   public:
    Run(const Plaza& plaza, std::unique_ptr<Crowd> crowd)
        : plaza_(&plaza), crowd_(std::move(crowd)), positions_(plaza.starts), preferred_(positions_.size()) {}

    void take_turn() {
        for (int frame = 0; crowd_ && frame < 10; frame++) {
            before_ = positions_;
            seconds_.push_back(seconds_taken([&] {
                for (size_t i = 0; i < positions_.size(); i++) {
                    preferred_[i] = plaza_->preferred_velocity(i, positions_[i]);
                }
                crowd_->frame(preferred_, positions_);
            }));
        }
    }

    // Per agent and frame.
    [[nodiscard]] double nanoseconds() const { return 1e9 * median(seconds_) / static_cast<double>(positions_.size()); }

    // With the final mean speed: a sign of whether two crowds did the same work.
    void print(const Run* ours = nullptr) const {
        if (!crowd_) {
            std::printf(" not run | |");
            return;
        }
        double moved = 0;
        for (size_t i = 0; i < positions_.size(); i++) {
            moved += std::hypot(positions_[i].x - before_[i].x, positions_[i].y - before_[i].y);
        }
        std::printf(" %.0f (%.2f) |", nanoseconds(), moved / Plaza::time_step / static_cast<double>(positions_.size()));
        if (ours != nullptr) {
            std::printf(" %.1f |", nanoseconds() / ours->nanoseconds());
        }
    }

   private:
    const Plaza* plaza_;
    std::unique_ptr<Crowd> crowd_;  // or null, for a peer that cannot run
    std::vector<Vec2> positions_, preferred_, before_;
    std::vector<double> seconds_;
};

void print_rows(size_t count, double density) {
    // DetourCrowd's grid has 16-bit indices, and four entries per agent.
    const size_t most_for_detour = 0xFFFF / 4;
    const std::vector<std::pair<const char*, int32_t>> models = {{"orca", CC_MODEL_ORCA},
                                                                 {"pedvo", CC_MODEL_PEDVO},
                                                                 {"hidac", CC_MODEL_HIDAC},
                                                                 {"social_force", CC_MODEL_SOCIAL_FORCE}};
    const Plaza plaza(count, density);
#ifdef HAVE_RVO
    Run rvo(plaza, make_rvo(plaza));
#else
    Run rvo(plaza, nullptr);
#endif
    Run detour(plaza, count <= most_for_detour ? make_detour(plaza) : nullptr);
    std::vector<Run> ours;
    ours.reserve(models.size());
    for (const auto& [name, model] : models) {
        ours.emplace_back(plaza, make_crowdcore(plaza, model));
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
