// A copy of Unreal's navigation mesh, in the form that the C API takes.
#pragma once

#include <crowdcore/navigation.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "space.hpp"

namespace crowdcore::unreal {

// One of Unreal's 64 navigation areas. Those that cannot be walked are not to be added.
struct NavArea {
    int id = 0;
    double cost = 1;  // beside the default area's
};

struct NavLink {
    NativePoint start{};
    NativePoint end{};
    int32_t area = 0;
    bool one_way = false;

    bool operator==(const NavLink& other) const {
        return start == other.start && end == other.end && area == other.area && one_way == other.one_way;
    }
};

class NavMesh {
   public:
    static constexpr int area_count = 32;

    // `baked_radius` is the agent radius of the mesh, and `height_offset` raises it; both in cm.
    NavMesh(const Space& space, double baked_radius, double height_offset = 0)
        : space_(space), baked_radius_(baked_radius), height_offset_(height_offset) {
        costs_.fill(1);
    }

    void add_vertex(const Vec3& location) { vertices_.push_back(to_native(location)); }

    // Three indices for each triangle. The mirror reverses their winding, which CrowdCore does not mind. This may
    // add vertices of its own.
    void add_triangles(const int32_t* indices, size_t index_count, const NavArea& area) {
        for (size_t first = 0; first + 3 <= index_count; first += 3) {
            indices_.insert(indices_.end(), {indices[first], indices[first + 1], indices[first + 2]});
        }
        areas_.resize(indices_.size() / 3, use(area));
    }

    void add_link(const Vec3& start, const Vec3& end, bool one_way, const NavArea& area) {
        links_.push_back({to_native(start), to_native(end), use(area), one_way});
    }

    bool is_empty() const { return indices_.empty(); }

    double baked_radius() const { return baked_radius_; }

    const std::vector<NavLink>& links() const { return links_; }

    const std::array<double, area_count>& costs() const { return costs_; }

    // It points into this object.
    cc_mesh_def def() const {
        cc_mesh_def mesh = cc_default_mesh_def();
        mesh.vertices = vertices_.data();
        mesh.vertex_count = vertices_.size();
        mesh.indices = indices_.data();
        mesh.index_count = indices_.size();
        mesh.areas = areas_.data();
        return mesh;
    }

    bool has_floor_of(const NavMesh& other) const {
        return std::tie(vertices_, indices_, areas_) == std::tie(other.vertices_, other.indices_, other.areas_);
    }

   private:
    NativePoint to_native(const Vec3& location) const {
        return space_.to_native({location.x, location.y, location.z + height_offset_});
    }

    // Unreal numbers a game's areas from 1, and its default one 63. Ids that CrowdCore lacks become plain floor.
    int32_t use(const NavArea& area) {
        if (area.id < 1 || area.id >= area_count) {
            return 0;
        }
        costs_[static_cast<size_t>(area.id)] = area.cost > 1 ? std::min(area.cost, 1000.0) : 1;
        return area.id;
    }

    Space space_;
    double baked_radius_;
    double height_offset_;
    std::vector<NativePoint> vertices_;
    std::vector<int32_t> indices_;
    std::vector<int32_t> areas_;
    std::vector<NavLink> links_;
    std::array<double, area_count> costs_{};
};

}  // namespace crowdcore::unreal
