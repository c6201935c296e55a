// Unreal's space and CrowdCore's. Both have z up; y is mirrored, because Unreal is left-handed.
#pragma once

#include <array>
#include <cmath>

namespace crowdcore::unreal {

constexpr double centimetres_per_metre = 100;
constexpr double degrees_per_radian = 57.295779513082321;

// In Unreal's units and axes.
struct Vec3 {
    double x = 0;
    double y = 0;
    double z = 0;
};

// x, y and elevation in metres, as the C API takes them.
using NativePoint = std::array<double, 3>;

struct Pose {
    Vec3 location;   // of the feet
    double yaw = 0;  // degrees from x towards y
    Vec3 velocity;
};

inline double to_heading(double yaw) { return -std::remainder(yaw, 360.0) / degrees_per_radian; }

inline double to_yaw(double heading) { return -heading * degrees_per_radian; }

inline NativePoint to_native_vector(const Vec3& vector) {
    return {vector.x / centimetres_per_metre, -vector.y / centimetres_per_metre, vector.z / centimetres_per_metre};
}

inline Vec3 from_native_vector(const NativePoint& vector) {
    return {vector[0] * centimetres_per_metre, -vector[1] * centimetres_per_metre, vector[2] * centimetres_per_metre};
}

// The crowd lives in coordinates that rebasing never moves, so a new origin costs nothing and changes no result.
struct Space {
    Vec3 origin;  // UWorld::OriginLocation

    NativePoint to_native(const Vec3& location) const {
        return to_native_vector({location.x + origin.x, location.y + origin.y, location.z + origin.z});
    }

    Vec3 from_native(const NativePoint& point) const {
        const Vec3 absolute = from_native_vector(point);
        return {absolute.x - origin.x, absolute.y - origin.y, absolute.z - origin.z};
    }
};

}  // namespace crowdcore::unreal
