// Parts of the level: exits, doors, alarms, and what lies in a region.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "crowd.hpp"

namespace crowdcore::unreal {

// A rectangle on the floor nearest its centre.
struct Region {
    Vec3 center;
    double half_x = 0;  // cm
    double half_y = 0;
    double yaw = 0;
};

// Returns use(outline), unless the region has no floor.
template <typename Use>
bool with_outline(const Crowd& crowd, const Region& region, const char* action, const Use& use) {
    NativePoint ground{};
    if (!crowd.snap(region.center, action, ground)) {
        return false;
    }
    const double cosine = std::cos(region.yaw / degrees_per_radian);
    const double sine = std::sin(region.yaw / degrees_per_radian);
    std::array<double, 8> corners{};
    for (size_t corner = 0; corner < 4; corner++) {
        const double x = corner == 0 || corner == 3 ? -region.half_x : region.half_x;
        const double y = corner < 2 ? -region.half_y : region.half_y;
        const NativePoint point = crowd.space.to_native(
            {region.center.x + x * cosine - y * sine, region.center.y + x * sine + y * cosine, 0});
        corners[2 * corner] = point[0];
        corners[2 * corner + 1] = point[1];
    }
    cc_outline outline = cc_polygon(corners.data(), 4);
    outline.elevation = ground[2];
    return crowd.succeeded(use(outline), action);
}

inline bool add_exit(Crowd& crowd, const Region& region, const std::string& name) {
    return with_outline(crowd, region, "add an exit", [&](const cc_outline& outline) {
        return cc_exit_add(crowd.world(), &outline, name.empty() ? nullptr : name.c_str(), nullptr);
    });
}

// It starts open. Returns 0 if it is refused.
inline cc_shape add_door(Crowd& crowd, const Region& region) {
    cc_shape door = 0;
    with_outline(crowd, region, "add a door",
                 [&](const cc_outline& outline) { return cc_door_add(crowd.world(), &outline, &door); });
    return door;
}

inline bool set_door_open(Crowd& crowd, cc_shape door, bool is_open) {
    return crowd.succeeded(cc_door_set_open(crowd.world(), door, is_open ? 1 : 0), "switch a door");
}

inline bool raise_alarm(Crowd& crowd, const Vec3& location, double distance, double duration) {
    NativePoint center{};
    cc_alarm_def def = cc_default_alarm_def();
    def.dimensions = 3;
    def.center = center.data();
    def.distance = distance / centimetres_per_metre;
    def.duration = duration;
    return crowd.snap(location, "raise an alarm", center) &&
           crowd.succeeded(cc_alarm_add(crowd.world(), &def), "raise an alarm");
}

// Random locations on the floor, `spacing` cm from each other and from agents; or none, if they do not all fit.
inline std::vector<Vec3> scatter(const Crowd& crowd, const Region& region, int count, double spacing, uint64_t seed) {
    constexpr int most = 1 << 24;  // the agents that a world holds
    if (count < 0 || count > most) {
        crowd.refuse("scatter", "the count is " + std::to_string(count) + ", not 0 to " + std::to_string(most));
        return {};
    }
    std::vector<cc_point> points(static_cast<size_t>(count));
    const bool fits = with_outline(crowd, region, "scatter", [&](const cc_outline& outline) {
        cc_scatter_def def = cc_default_scatter_def();
        def.region = &outline;
        def.spacing = spacing / centimetres_per_metre;
        def.seed = seed;
        return cc_scatter(crowd.world(), &def, points.size(), points.data());
    });
    std::vector<Vec3> locations;
    for (size_t i = 0; fits && i < points.size(); i++) {
        locations.push_back(crowd.space.from_native({points[i].x, points[i].y, points[i].elevation}));
    }
    return locations;
}

// Those whose feet are within a sphere.
inline Agents agents_near(const Crowd& crowd, const Vec3& location, double distance) {
    const NativePoint center = crowd.space.to_native(location);
    const auto find = [&](auto... out) {
        return cc_agents_near(crowd.world(), center.data(), 3, distance / centimetres_per_metre, out...);
    };
    Agents found;
    crowd.succeeded(fetch_all(found, find), "find agents");
    return found;
}

}  // namespace crowdcore::unreal
