// Points and outlines, in metres. geometry.h has their meaning.
#ifndef CROWDCORE_PLACES_HPP
#define CROWDCORE_PLACES_HPP

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "geometry.h"
#include "span.hpp"
#include "status.hpp"

namespace crowdcore {

using Vec2 = std::array<double, 2>;
using Vec2f = std::array<float, 2>;
using Vec3 = std::array<double, 3>;
using Vec3f = std::array<float, 3>;
using Point = cc_point;
using Edge = cc_edge;
static_assert(sizeof(Vec2) == 2 * sizeof(double) && sizeof(Vec3) == 3 * sizeof(double) &&
                  sizeof(Vec3f) == 3 * sizeof(float),
              "arrays of points are passed as arrays of numbers");

// A point in plan, {x, y}; or one that names its floor, {x, y, elevation}.
class Place {
   public:
    constexpr Place(double x, double y) noexcept : numbers_{x, y, 0}, dimensions_(2) {}
    constexpr Place(double x, double y, double elevation) noexcept : numbers_{x, y, elevation}, dimensions_(3) {}
    constexpr Place(const Vec2& point) noexcept : Place(point[0], point[1]) {}
    constexpr Place(const Point& point) noexcept : Place(point.x, point.y, point.elevation) {}

    [[nodiscard]] constexpr const double* numbers() const noexcept { return numbers_; }
    [[nodiscard]] constexpr int32_t dimensions() const noexcept { return dimensions_; }

   private:
    double numbers_[3];
    int32_t dimensions_;
};

// Polygons or lines at one elevation. It keeps a copy of what it is given, and well-known text converts to it.
class Outline {
   public:
    Outline(const char* wkt) : wkt_(wkt == nullptr ? "" : wkt) {}
    Outline(std::string wkt) noexcept : wkt_(std::move(wkt)) {}

    // The outer ring, then each hole. With no sizes there is one ring.
    static Outline polygon(Span<const Vec2> points, Span<const int32_t> ring_sizes = {}) {
        return {CC_OUTLINE_POLYGON, points, ring_sizes};
    }

    static Outline lines(Span<const Vec2> points, Span<const int32_t> line_sizes = {}) {
        return {CC_OUTLINE_LINES, points, line_sizes};
    }

    static Outline rectangle(const Vec2& corner, const Vec2& opposite) {
        return polygon({corner, {opposite[0], corner[1]}, opposite, {corner[0], opposite[1]}});
    }

    // The same, at an elevation.
    [[nodiscard]] Outline at(double elevation) const {
        Outline raised = *this;
        raised.elevation_ = elevation;
        return raised;
    }

    // It points into this outline.
    [[nodiscard]] cc_outline to_c() const noexcept {
        return {sizeof(cc_outline),
                kind_,
                kind_ == CC_OUTLINE_WKT ? wkt_.c_str() : nullptr,
                reinterpret_cast<const double*>(points_.data()),
                points_.size(),
                sizes_.data(),
                sizes_.size(),
                elevation_};
    }

   private:
    Outline(cc_outline_kind kind, Span<const Vec2> points, Span<const int32_t> sizes)
        : kind_(kind), points_(points.begin(), points.end()), sizes_(sizes.begin(), sizes.end()) {}

    cc_outline_kind kind_ = CC_OUTLINE_WKT;
    std::string wkt_;
    std::vector<Vec2> points_;
    std::vector<int32_t> sizes_;
    double elevation_ = 0;
};

namespace detail {

inline const double* numbers(const std::optional<Place>& place) noexcept { return place ? place->numbers() : nullptr; }

inline int32_t dimensions(const std::optional<Place>& place) noexcept { return place ? place->dimensions() : 2; }

inline const double* numbers(Span<const Vec2> points) noexcept {
    return reinterpret_cast<const double*>(points.data());
}

// C takes one count of dimensions for both ends.
inline Status require_alike(const Place& first, const Place& second) noexcept {
    return first.dimensions() == second.dimensions()
               ? Status(CC_OK)
               : Status::invalid("one place has an elevation and the other has none; give both or neither");
}

}  // namespace detail

}  // namespace crowdcore

#endif
