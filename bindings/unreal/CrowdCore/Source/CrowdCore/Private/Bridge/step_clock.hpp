// Turns frames of any length into whole steps.
#pragma once

#include <algorithm>
#include <cmath>

namespace crowdcore::unreal {

class StepClock {
   public:
    StepClock() = default;
    StepClock(double time_step, int max_steps) : time_step_(time_step), max_steps_(std::max(max_steps, 1)) {}

    // Returns the steps that are due. Those beyond the cap are dropped, or a slow frame would make the next slower.
    int advance(double seconds) {
        const double before = alpha_;
        const double due = alpha_ + (std::isfinite(seconds) && seconds > 0 ? seconds / time_step_ : 0);
        const double whole = std::floor(due);
        const double taken = std::min(whole, static_cast<double>(max_steps_));
        alpha_ = due - whole;
        frame_time_ = (taken + alpha_ - before) * time_step_;
        return static_cast<int>(taken);
    }

    // How far this frame lies between the last two steps, from 0 to 1.
    double alpha() const { return alpha_; }

    // The seconds by which the last frame moved the crowd on.
    double frame_time() const { return frame_time_; }

    double time_step() const { return time_step_; }

   private:
    double time_step_ = 0.1;
    int max_steps_ = 1;
    double alpha_ = 0;
    double frame_time_ = 0;
};

}  // namespace crowdcore::unreal
