// Pedestrian prediction. prediction.h has the meaning of each call and member.
#ifndef CROWDCORE_PREDICTOR_HPP
#define CROWDCORE_PREDICTOR_HPP

#include <array>
#include <iterator>
#include <memory>
#include <vector>

#include "prediction.h"
#include "status.hpp"

namespace crowdcore {

using Vec2 = std::array<double, 2>;
using Covariance = std::array<Vec2, 2>;
static_assert(sizeof(Covariance) == 4 * sizeof(double), "arrays of points are passed as arrays of doubles");

// A copy of a forecast. Fill the same one each time, and it allocates only when it grows. Step 0 is one time step
// after the start.
class Forecast {
   public:
    [[nodiscard]] const std::vector<cc_person>& people() const noexcept { return people_; }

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
    std::vector<cc_person> people_;
    std::vector<Vec2> paths_, others_;
    std::vector<Covariance> covariances_;
    std::vector<double> weights_;
};

// Owns a cc_predictor. Until it is created, and once it is moved from, every call is refused.
class Predictor {
   public:
    // Replaces any predictor that this holds.
    Status create(const cc_predictor_def& def = cc_default_predictor_def()) noexcept {
        cc_predictor* created = nullptr;
        const Status status(cc_predictor_create(&def, &created));
        if (status.ok()) {
            handle_.reset(created);
        }
        return status;
    }

    [[nodiscard]] cc_predictor* get() const noexcept { return handle_.get(); }

    Status set_floor(cc_world* world, double elevation = 0) noexcept {
        return Status(cc_predictor_set_floor(get(), world, elevation));
    }

    Status set_destinations(const std::vector<Vec2>& points) noexcept {
        return Status(cc_predictor_set_destinations(get(), numbers(points), points.size()));
    }

    Status set_goal(uint64_t id, const Vec2& goal) noexcept {
        return Status(cc_predictor_set_goal(get(), id, goal.data()));
    }

    Status clear_goal(uint64_t id) noexcept { return Status(cc_predictor_set_goal(get(), id, nullptr)); }

    // Takes any contiguous range of cc_detection.
    template <typename Detections = std::initializer_list<cc_detection>>
    Status observe(double time, const Detections& detections) noexcept {
        return Status(cc_predictor_observe(get(), time, std::data(detections), std::size(detections)));
    }

    Status forget(uint64_t id) noexcept { return Status(cc_predictor_forget(get(), &id, 1)); }

    Status reset() noexcept { return Status(cc_predictor_reset(get())); }

    Status info(cc_predictor_info& out) noexcept {
        out = cc_default_predictor_info();
        return Status(cc_predictor_get_info(get(), &out));
    }

    Status predict(Forecast& out, const cc_forecast_def& def = cc_default_forecast_def()) {
        size_t people = 0;
        if (const Status status(cc_predictor_predict(get(), &def, &people)); !status.ok()) {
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
    Status occupancy(const cc_occupancy_def& def, std::vector<float>& cells) {
        size_t count = 0;
        if (const Status status(cc_forecast_occupancy(get(), &def, nullptr, 0, &count)); !status.ok()) {
            return status;
        }
        cells.resize(count);
        return Status(cc_forecast_occupancy(get(), &def, cells.data(), count, &count));
    }

    // Against the last forecast. A trajectory is the robot's place at the start, and after each step. The responses,
    // if wanted, are each person's most likely path if they heed it, person by person.
    Status what_if(const std::vector<Vec2>& trajectory, cc_outcome& outcome, std::vector<Vec2>* responses = nullptr,
                   cc_what_if_def def = cc_default_what_if_def()) {
        def.trajectories = numbers(trajectory);
        def.points = static_cast<int32_t>(trajectory.size());
        def.count = 1;
        if (size_t count = 0; responses != nullptr && cc_forecast_paths(get(), nullptr, 0, &count) == CC_OK) {
            responses->resize(count / 2);
            def.out_responses = reinterpret_cast<double*>(responses->data());
            def.response_capacity = count;
        }
        return Status(cc_forecast_what_if(get(), &def, &outcome));
    }

   private:
    struct Destroy {
        void operator()(cc_predictor* predictor) const noexcept { cc_predictor_destroy(predictor); }
    };

    static const double* numbers(const std::vector<Vec2>& points) noexcept {
        return reinterpret_cast<const double*>(points.data());
    }

    // Does nothing once a call has failed.
    template <typename Item>
    void read(cc_status& code, decltype(cc_forecast_paths)* call, std::vector<Item>& items, size_t count) {
        items.resize(count);
        if (code == CC_OK) {
            code = call(get(), reinterpret_cast<double*>(items.data()), count * sizeof(Item) / sizeof(double), &count);
        }
    }

    std::unique_ptr<cc_predictor, Destroy> handle_;
};

}  // namespace crowdcore

#endif
