// Times a forecast of 50 people, 20 alternatives and 4.8 s, in turn with one RVO2 step of 2,000 agents on the plaza.
// usage: prediction [PEOPLE]
#include <crowdcore/crowdcore.hpp>
#include <cstdio>
#include <string>

#include "plaza.hpp"
#include "support.hpp"

namespace {

struct Case {
    const char* name;
    double density;  // per m²
    double time_step;
    int steps;
    bool has_walls, has_destinations;
};

// People who walk to and fro across a square, seen at 10 Hz with 5 cm of noise.
class Watched {
   public:
    Watched(const Case& kind, size_t people)
        : side_(std::sqrt(static_cast<double>(people) / kind.density)),
          agents_(people),
          places_(people),
          goals_(people),
          seen_(people),
          random_(people) {
        def_.time_step = kind.time_step;
        def_.steps = kind.steps;
        const double pillar = side_ / 2, room[] = {-1, -1, side_ + 1, -1, side_ + 1, side_ + 1, -1, side_ + 1};
        const double block[] = {pillar, pillar, pillar + 1, pillar, pillar + 1, pillar + 1, pillar, pillar + 1};
        const cc_outline floor = cc_polygon(room, 4), obstacle = cc_polygon(block, 4);
        check(cc_floor_add(world_.get(), &floor, nullptr));
        check(cc_obstacle_add(world_.get(), &obstacle, nullptr));
        std::vector<cc_point> starts(people);
        check(cc_scatter(world_.get(), nullptr, people, starts.data()));
        const cc_values start = {CC_FIELD_POSITION, CC_F64, starts.data(), sizeof(cc_point)};
        check(cc_agents_spawn(world_.get(), people, &start, 1, agents_.data()));
        predictor_.set_floor(kind.has_walls ? world_.get() : nullptr).or_throw();
        if (kind.has_destinations) {
            predictor_.set_destinations({{0, pillar}, {side_, pillar}, {pillar, 0}, {pillar, side_}}).or_throw();
        }
    }

    // Timed: taking the detections, predicting, and reading people, paths, covariances, alternatives and weights.
    void frame() {
        walk();
        seconds_.push_back(seconds_taken([&] {
            predictor_.observe(time_, seen_).or_throw();
            predictor_.predict(forecast_, def_).or_throw();
        }));
    }

    [[nodiscard]] double seconds() const { return median(seconds_); }

    double seconds_for_what_if() {
        std::vector<crowdcore::Vec2> across;
        for (int step = 0; step <= def_.steps; step++) {
            across.push_back({step * def_.time_step, side_ / 3});
        }
        return median_of([&] { predictor_.what_if(across).or_throw(); });
    }

    double seconds_for_occupancy() {
        crowdcore::OccupancyDef grid;
        grid.step = def_.steps / 2;
        grid.min_x = grid.min_y = side_ / 2 - 10;
        std::vector<float> cells;
        return median_of([&] { predictor_.occupancy(grid, cells).or_throw(); });
    }

    // Native blocks and collected bytes together, over a few more frames.
    uint64_t allocations() {
        const auto so_far = [&] {
            uint64_t collected = 0;
            check(cc_collected_heap_bytes(&collected));
            return collected + static_cast<uint64_t>(predictor_.info().or_throw().allocations);
        };
        uint64_t total = 0;
        for (int frame = 0; frame < 10; frame++) {
            walk();
            const uint64_t before = so_far();
            predictor_.observe(time_, seen_).or_throw();
            predictor_.predict(forecast_, def_).or_throw();
            total += so_far() - before;
        }
        return total;
    }

   private:
    template <typename Work>
    static double median_of(Work work) {
        std::vector<double> seconds(15);
        std::generate(seconds.begin(), seconds.end(), [&] { return seconds_taken(work); });
        return median(seconds);
    }

    void walk() {
        check(cc_world_step(world_.get(), 1));
        check(cc_agents_read(world_.get(), agents_.data(), agents_.size(), CC_FIELD_POSITION, CC_F64, places_.data(),
                             CC_PACKED));
        std::normal_distribution<double> noise(0, 0.05);
        for (size_t i = 0; i < agents_.size(); i++) {
            if (time_ == 0 || std::hypot(places_[i][0] - goals_[i].x, places_[i][1] - goals_[i].y) < 1) {
                cc_scatter_def anywhere = cc_default_scatter_def();
                anywhere.seed = random_();
                check(cc_scatter(world_.get(), &anywhere, 1, &goals_[i]));
                const cc_values goal = {CC_FIELD_GOAL, CC_F64, &goals_[i], sizeof(cc_point)};
                check(cc_agents_write(world_.get(), &agents_[i], 1, &goal, 1));
            }
            seen_[i] = {i, places_[i][0] + noise(random_), places_[i][1] + noise(random_)};
        }
        time_ += 0.1;
    }

    double side_, time_ = 0;
    WorldPointer world_ = create_world();
    std::vector<cc_agent> agents_;
    std::vector<crowdcore::Vec2> places_;
    std::vector<cc_point> goals_;
    std::vector<cc_detection> seen_;
    std::mt19937 random_;
    crowdcore::ForecastDef def_;
    crowdcore::Predictor predictor_ = crowdcore::Predictor::create().or_throw();
    crowdcore::Forecast forecast_;
    std::vector<double> seconds_;
};

void print_row(const Case& kind, size_t people) {
    const Plaza plaza(2000, 1);
    std::unique_ptr<Crowd> peer;
#ifdef HAVE_RVO
    peer = make_rvo(plaza);
#endif
    std::vector<Vec2> positions = plaza.starts, preferred(positions.size());
    std::vector<double> peer_seconds;
    Watched watched(kind, people);
    for (int turn = 0; turn < 15; turn++) {
        for (int frame = 0; frame < 10; frame++) {
            watched.frame();
        }
        for (int frame = 0; peer && turn >= 5 && frame < 10; frame++) {
            for (size_t i = 0; i < positions.size(); i++) {
                preferred[i] = plaza.preferred_velocity(i, positions[i]);
            }
            peer_seconds.push_back(seconds_taken([&] { peer->frame(preferred, positions); }));
        }
    }
    std::printf("| %s | %g | %.2f |", kind.name, kind.density, 1e3 * watched.seconds());
    if (peer) {
        std::printf(" %.2f | %.2f |", 1e3 * median(peer_seconds), watched.seconds() / median(peer_seconds));
    } else {
        std::printf(" not run | |");
    }
    const auto allocations = static_cast<unsigned long long>(watched.allocations());
    std::printf(" %llu | %.2f | %.2f |\n", allocations, 1e3 * watched.seconds_for_what_if(),
                1e3 * watched.seconds_for_occupancy());
}

}  // namespace

int main(int argc, char** argv) try {
    const size_t people = argc > 1 ? std::stoul(argv[1]) : 50;
    std::printf("Engine: %s. %zu people, 20 alternatives, 4.8 s. Medians in ms.\n\n", isa_in_use(), people);
    std::printf("| Case | Per m² | Forecast | RVO2 step | Ratio | Allocations | One what-if | 100 × 100 cells |\n");
    std::printf("|---|---|---|---|---|---|---|---|\n");
    for (const Case& kind :
         {Case{"Open floor", 0.3, 0.4, 12, false, false}, Case{"Open floor", 1, 0.4, 12, false, false},
          Case{"Steps of 0.1 s", 0.3, 0.1, 48, false, false}, Case{"Walls", 0.3, 0.4, 12, true, false},
          Case{"Walls, four destinations", 0.3, 0.4, 12, true, true}}) {
        print_row(kind, people);
    }
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: prediction [PEOPLE]\n", error.what());
    return 2;
}
