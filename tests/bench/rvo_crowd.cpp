#include <RVO.h>

#include "plaza.hpp"

namespace {

class RvoCrowd : public Crowd {
   public:
    explicit RvoCrowd(const Plaza& plaza)
        : simulator_(Plaza::time_step, Plaza::neighbor_distance, Plaza::max_neighbors, Plaza::horizon, Plaza::horizon,
                     Plaza::radius, Plaza::max_speed) {
        for (const Vec2 start : plaza.starts) {
            simulator_.addAgent({start.x, start.y});
        }
    }

    void frame(const std::vector<Vec2>& preferred, std::vector<Vec2>& positions) override {
        for (size_t i = 0; i < preferred.size(); i++) {
            simulator_.setAgentPrefVelocity(i, {preferred[i].x, preferred[i].y});
        }
        simulator_.doStep();
        for (size_t i = 0; i < positions.size(); i++) {
            const RVO::Vector2& position = simulator_.getAgentPosition(i);
            positions[i] = {position.x(), position.y()};
        }
    }

   private:
    RVO::RVOSimulator simulator_;
};

}  // namespace

std::unique_ptr<Crowd> make_rvo(const Plaza& plaza) { return std::make_unique<RvoCrowd>(plaza); }
