// The plaza: people on a jittered grid, each with a random goal in the square, and no walls.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <random>
#include <vector>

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

    // Takes the preferred velocities, steps once, and gives the new positions.
    virtual void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) = 0;
};

std::unique_ptr<Crowd> make_crowdcore(const Plaza& plaza, int32_t model);
std::unique_ptr<Crowd> make_detour(const Plaza& plaza);
std::unique_ptr<Crowd> make_rvo(const Plaza& plaza);

// Native memory per agent once the crowd has been stepped.
double crowdcore_bytes_per_agent(const Plaza& plaza, int32_t model);
