// Pedestrian prediction. prediction.h has the meaning of each call and member.
#ifndef CROWDCORE_PREDICTOR_HPP
#define CROWDCORE_PREDICTOR_HPP

#include "world.hpp"

namespace crowdcore {

using Detection = cc_detection;
using Person = cc_person;
using PredictorInfo = cc_predictor_info;
using WhatIfOutcome = cc_what_if_outcome;
using Covariance = std::array<Vec2, 2>;
static_assert(sizeof(Covariance) == 4 * sizeof(double), "arrays of points are passed as arrays of doubles");

struct PredictorDef {
    int32_t capacity = 64;
    double noise = 0;
    double radius = 0.2;
    double max_gap = 2;
    std::optional<std::string> model = {};
};

struct ForecastDef {
    int32_t steps = 12;
    double time_step = 0.4;
    double delay = 0;
    int32_t alternatives = 20;
};

struct OccupancyDef {
    int32_t step = 0;
    double min_x = -10;
    double min_y = -10;
    double cell_size = 0.2;
    int32_t columns = 100;
    int32_t rows = 100;
};

struct WhatIfDef {
    double robot_radius = 0.3;
    double heed = 0.5;
};

// A copy of a forecast. Fill the same one each time, and it allocates only when it grows. Step 0 is one time step
// after the start.
class Forecast {
   public:
    [[nodiscard]] const std::vector<Person>& people() const noexcept { return people_; }

    [[nodiscard]] size_t steps() const noexcept { return steps_; }

    [[nodiscard]] size_t alternatives() const noexcept { return alternatives_; }

    // On the most likely path.
    [[nodiscard]] const Vec2& position(size_t person, size_t step) const { return paths_[person * steps_ + step]; }

    [[nodiscard]] const Covariance& covariance(size_t person, size_t step) const {
        return covariances_[person * steps_ + step];
    }

    [[nodiscard]] const Vec2& alternative(size_t person, size_t nth, size_t step) const {
        return others_[(person * alternatives_ + nth) * steps_ + step];
    }

    [[nodiscard]] double weight(size_t person, size_t nth) const { return weights_[person * alternatives_ + nth]; }

   private:
    friend class Predictor;

    size_t steps_ = 0, alternatives_ = 0;
    std::vector<Person> people_;
    std::vector<Vec2> paths_, others_;
    std::vector<Covariance> covariances_;
    std::vector<double> weights_;
};

// Owns a cc_predictor. One that is empty, because it was never made or has been moved from, refuses every call.
class Predictor {
   public:
    static Result<Predictor> create(const PredictorDef& def = {}) {
        const cc_predictor_def c = {sizeof c,   def.capacity, def.noise,
                                    def.radius, def.max_gap,  def.model ? def.model->c_str() : nullptr};
        const auto created = detail::produce<cc_predictor*>(cc_predictor_create, &c);
        Predictor predictor;
        predictor.handle_.reset(*created);
        return {created, std::move(predictor)};
    }

    // For the C API. This still owns it.
    [[nodiscard]] cc_predictor* get() const noexcept { return handle_.get(); }

    Status set_floor(const World& world, double elevation = 0) {
        return world.get() == nullptr ? Status::invalid("the world is empty") : set_floor(world.get(), elevation);
    }

    // Null is the endless plane.
    Status set_floor(cc_world* world, double elevation = 0) {
        return Status(cc_predictor_set_floor(get(), world, elevation));
    }

    Status set_destinations(Span<const Vec2> points) {
        return Status(cc_predictor_set_destinations(get(), detail::numbers(points), points.size()));
    }

    Status set_goal(uint64_t id, const Vec2& goal) { return Status(cc_predictor_set_goal(get(), id, goal.data())); }

    Status clear_goal(uint64_t id) { return Status(cc_predictor_set_goal(get(), id, nullptr)); }

    Status observe(double time, Span<const Detection> detections) {
        return Status(cc_predictor_observe(get(), time, detections.data(), detections.size()));
    }

    Status forget(Span<const uint64_t> ids) { return Status(cc_predictor_forget(get(), ids.data(), ids.size())); }

    Status reset() { return Status(cc_predictor_reset(get())); }

    Result<PredictorInfo> info() const { return detail::produce_sized<PredictorInfo>(cc_predictor_get_info, get()); }

    Status predict(Forecast& out, const ForecastDef& def = {}) {
        const cc_forecast_def c = {sizeof c, def.steps, def.time_step, def.delay, def.alternatives, 0};
        size_t people = 0;
        if (const Status status(cc_predictor_predict(get(), &c, &people)); !status) {
            return status;
        }
        out.steps_ = static_cast<size_t>(def.steps);
        out.alternatives_ = static_cast<size_t>(def.alternatives);
        out.people_.resize(people);
        cc_status code = cc_forecast_people(get(), out.people_.data(), people, &people);
        read(code, cc_forecast_paths, out.paths_, people * out.steps_);
        read(code, cc_forecast_covariances, out.covariances_, people * out.steps_);
        read(code, cc_forecast_alternatives, out.others_, people * out.alternatives_ * out.steps_);
        read(code, cc_forecast_weights, out.weights_, people * out.alternatives_);
        return Status(code);
    }

    // Of the last forecast.
    Status occupancy(const OccupancyDef& def, Buffer<float> cells) const {
        const cc_occupancy_def c = {sizeof c, def.step, def.min_x, def.min_y, def.cell_size, def.columns, def.rows};
        return detail::fill(cells, cc_forecast_occupancy, get(), &c);
    }

    // Against the last forecast. A trajectory is the robot's place at the start, and after each step.
    Result<WhatIfOutcome> what_if(Span<const Vec2> trajectory, const WhatIfDef& def = {}) const {
        WhatIfOutcome outcome{};
        const Status status = what_if(trajectory, outcome, def);
        return {status, outcome};
    }

    // One trajectory after another, as many as there are outcomes.
    Status what_if(Span<const Vec2> trajectories, Span<WhatIfOutcome> outcomes, const WhatIfDef& def = {}) const {
        return try_out(trajectories, outcomes, {}, def);
    }

    // The responses are the most likely paths of people who heed the robot: [trajectories][people][steps].
    Status what_if(Span<const Vec2> trajectories, Span<WhatIfOutcome> outcomes, Buffer<Vec2> responses,
                   const WhatIfDef& def = {}) const {
        size_t numbers = 0;
        if (const Status status(cc_forecast_paths(get(), nullptr, 0, &numbers)); !status) {
            return status;
        }
        const size_t count = outcomes.size() * numbers / 2;
        return detail::fill_exactly(responses, count, [&](Vec2* points) {
            return try_out(trajectories, outcomes, {points, count}, def);
        });
    }

   private:
    struct Destroy {
        void operator()(cc_predictor* predictor) const noexcept { cc_predictor_destroy(predictor); }
    };

    // Does nothing once a call has failed.
    template <typename Item>
    void read(cc_status& code, decltype(cc_forecast_paths)* call, std::vector<Item>& items, size_t count) {
        items.resize(count);
        if (code == CC_OK) {
            code = call(get(), reinterpret_cast<double*>(items.data()), count * sizeof(Item) / sizeof(double), &count);
        }
    }

    Status try_out(Span<const Vec2> trajectories, Span<WhatIfOutcome> outcomes, Span<Vec2> responses,
                   const WhatIfDef& def) const {
        const size_t points = outcomes.empty() ? 0 : trajectories.size() / outcomes.size();
        if (points * outcomes.size() != trajectories.size() || points > INT32_MAX) {
            return Status::invalid("trajectories does not have an equal share for each outcome");
        }
        const cc_what_if_def c = {sizeof c,
                                  static_cast<int32_t>(points),
                                  detail::numbers(trajectories),
                                  outcomes.size(),
                                  def.robot_radius,
                                  def.heed,
                                  responses.empty() ? nullptr : reinterpret_cast<double*>(responses.data()),
                                  2 * responses.size()};
        return Status(cc_forecast_what_if(get(), &c, outcomes.data()));
    }

    std::unique_ptr<cc_predictor, Destroy> handle_;
};

}  // namespace crowdcore

#endif
