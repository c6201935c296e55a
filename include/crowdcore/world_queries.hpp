// Questions about a World: queries.h.
#ifndef CROWDCORE_WORLD_QUERIES_HPP
#define CROWDCORE_WORLD_QUERIES_HPP

#include "field.hpp"

namespace crowdcore {

using RayHit = cc_ray_hit;

struct PathDef {
    double radius = 0;
    int32_t filter = 0;
    bool partial = false;
};

struct ScatterDef {
    std::optional<Outline> region = {};
    std::optional<Place> reachable_from = {};
    double spacing = 0.45;
    uint64_t seed = 0;
};

namespace detail {

template <typename World>
class QueryCalls {
   public:
    Status find_path(const Place& start, const Place& goal, Buffer<Point> out, const PathDef& def = {}) const {
        if (const Status alike = require_alike(start, goal); !alike) {
            return alike;
        }
        const cc_path_def c = {sizeof c, start.dimensions(), def.radius, def.filter, def.partial};
        return fill_at_once(out, cc_path_find, world(), start.numbers(), goal.numbers(), &c);
    }

    Result<std::vector<Point>> find_path(const Place& start, const Place& goal, const PathDef& def = {}) const {
        std::vector<Point> corners;
        corners.reserve(64);  // so that most paths are searched for only once
        const Status status = find_path(start, goal, corners, def);
        return {status, std::move(corners)};
    }

    Result<Point> nearest_point(const Place& place, double max_distance) const {
        return produce<Point>(cc_nearest_point, world(), place.numbers(), place.dimensions(), max_distance);
    }

    Result<RayHit> cast_ray(const Place& start, const Place& end) const {
        return produce<RayHit>(cc_ray_cast, world(), start.numbers(), end.numbers(), start.dimensions());
    }

    // As many points as there is room for.
    Status scatter(Span<Point> out, const ScatterDef& def = {}) const {
        const cc_outline region = def.region ? def.region->to_c() : cc_outline{};
        const cc_scatter_def c = {sizeof c,
                                  dimensions(def.reachable_from),
                                  def.region ? &region : nullptr,
                                  numbers(def.reachable_from),
                                  def.spacing,
                                  def.seed};
        return Status(cc_scatter(world(), &c, out.size(), out.data()));
    }

    Result<std::vector<Point>> scatter(size_t count, const ScatterDef& def = {}) const {
        // Far more than a world holds, and most likely a negative number.
        if (count > size_t{1} << 26U) {
            return Status::invalid("count is too large");
        }
        std::vector<Point> points(count);
        const Status status = scatter(points, def);
        return {status, std::move(points)};
    }

    Status agents_in(const Outline& region, Buffer<Agent> out) const {
        const cc_outline c = region.to_c();
        return fill_at_once(out, cc_agents_in, world(), &c);
    }

    Result<std::vector<Agent>> agents_in(const Outline& region) const {
        const cc_outline c = region.to_c();
        return list<Agent>(cc_agents_in, world(), &c);
    }

    Status agents_near(const Place& center, double distance, Buffer<Agent> out) const {
        return fill_at_once(out, cc_agents_near, world(), center.numbers(), center.dimensions(), distance);
    }

    Result<std::vector<Agent>> agents_near(const Place& center, double distance) const {
        return list<Agent>(cc_agents_near, world(), center.numbers(), center.dimensions(), distance);
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
