// The plaza: people on a jittered grid, each with a random goal in the square, and no walls.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>
#include <numeric>
#include <random>
#include <vector>

#include "support.hpp"

struct Vec2 {
    float x, y;
};

struct Plaza {
    static constexpr float radius = 0.2F, speed = 1.3F, max_speed = 2, neighbor_distance = 5, horizon = 2;
    static constexpr float time_step = 0.1F;
    static constexpr int max_neighbors = 10;

    Plaza(size_t count, double density) {
        const auto columns = static_cast<size_t>(std::ceil(std::sqrt(count)));
        const auto pitch = static_cast<float>(1 / std::sqrt(density));
        side = pitch * static_cast<float>(columns);
        std::mt19937 random(count);
        const auto uniform = [&] { return static_cast<float>(random() >> 8U) / (1U << 24U); };
        const auto in_cell = [&](size_t cell) {
            return static_cast<float>(cell) * pitch + radius + uniform() * std::max(pitch - 2 * radius, 0.0F);
        };
        for (size_t i = 0; i < count; i++) {
            starts.push_back({in_cell(i % columns), in_cell(i / columns)});
            goals.push_back({side * uniform(), side * uniform()});
        }
    }

    [[nodiscard]] Vec2 preferred_velocity(size_t agent, Vec2 position) const {
        const Vec2 to_goal = {goals[agent].x - position.x, goals[agent].y - position.y};
        const float scale = speed / std::max(std::sqrt(to_goal.x * to_goal.x + to_goal.y * to_goal.y), speed);
        return {to_goal.x * scale, to_goal.y * scale};
    }

    float side;
    std::vector<Vec2> starts, goals;
};

// One library's crowd on a plaza.
class Crowd {
   public:
    virtual ~Crowd() = default;

    [[nodiscard]] virtual bool is_steered_by_host() const { return true; }

    // Takes the preferred velocities, steps once, and gives the new positions.
    virtual void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) = 0;
};

class OurCrowd : public Crowd {
   public:
    OurCrowd(const Plaza& plaza, int32_t model, cc_world_def def = cc_default_world_def());

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override;

    [[nodiscard]] cc_world* world() const { return world_.get(); }

   protected:
    std::vector<cc_agent>& agents() { return agents_; }

    // In place of some agents.
    void spawn(const Vec2* places, size_t first, size_t count);

    void step(std::vector<Vec2>& positions);

   private:
    WorldPointer world_;
    std::vector<cc_agent> agents_;
    int32_t model_;
};

std::unique_ptr<Crowd> make_detour(const Plaza& plaza);
#ifdef HAVE_RVO
std::unique_ptr<Crowd> make_rvo(const Plaza& plaza);
#else
inline std::unique_ptr<Crowd> make_rvo(const Plaza& /*plaza*/) { return nullptr; }
#endif

// Native memory per agent once the crowd has been stepped.
double crowdcore_bytes_per_agent(const Plaza& plaza, int32_t model);

// One crowd's frames. Crowds take turns of ten frames, so that a busy machine slows them all alike.
class Run {
   public:
    Run(const Plaza& plaza, std::unique_ptr<Crowd> crowd)
        : plaza_(&plaza), crowd_(std::move(crowd)), positions_(plaza.starts), preferred_(positions_.size()) {}

    void take_turn(bool is_timed = true) {
        for (int frame = 0; crowd_ && frame < 10; frame++) {
            before_ = positions_;
            const double seconds = seconds_taken([&] {
                for (size_t i = 0; i < positions_.size() && crowd_->is_steered_by_host(); i++) {
                    preferred_[i] = plaza_->preferred_velocity(i, positions_[i]);
                }
                crowd_->frame(preferred_, positions_);
            });
            if (is_timed) {
                seconds_.push_back(seconds);
            }
        }
    }

    // Per agent and frame.
    [[nodiscard]] double nanoseconds() const { return 1e9 * median(seconds_) / static_cast<double>(positions_.size()); }

    [[nodiscard]] double total_seconds() const { return std::accumulate(seconds_.begin(), seconds_.end(), 0.0); }

    // A run of the same frames tells which delays were the machine's.
    void keep_least(const Run& twin) {
        std::transform(seconds_.begin(), seconds_.end(), twin.seconds_.begin(), seconds_.begin(),
                       [](double one, double other) { return std::min(one, other); });
    }

    // The 99th percentile of a frame's time, against the median.
    [[nodiscard]] double spread() const {
        std::vector<double> sorted = seconds_;
        std::sort(sorted.begin(), sorted.end());
        return sorted[(sorted.size() - 1) * 99 / 100] / median(sorted);
    }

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
            std::printf(" %.2f |", nanoseconds() / ours->nanoseconds());
        }
    }

   private:
    const Plaza* plaza_;
    std::unique_ptr<Crowd> crowd_;  // or null, for a peer that cannot run
    std::vector<Vec2> positions_, preferred_, before_;
    std::vector<double> seconds_;
};
