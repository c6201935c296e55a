// Bakes level art with Recast much as Unreal does: in centimetres and tiles, shrunk by a radius, with height detail.
#pragma once

#include <recastnavigation/Recast.h>

#include "game.hpp"

class TiledBake {
   public:
    // Three corners for each triangle, in Unreal's space.
    explicit TiledBake(const std::vector<Vec3>& corners) {
        for (const Vec3& corner : corners) {
            triangles_.push_back(static_cast<int>(triangles_.size()));
            art_.insert(art_.end(),
                        {-static_cast<float>(corner.x), static_cast<float>(corner.z), -static_cast<float>(corner.y)});
        }
    }

    NavMesh mesh() const {
        std::array<float, 3> low{};
        std::array<float, 3> high{};
        rcCalcBounds(art_.data(), static_cast<int>(triangles_.size()), low.data(), high.data());
        NavMesh baked({}, radius * cell);
        constexpr float side = tile * cell;
        for (int row = 0; low[2] + static_cast<float>(row) * side < high[2]; row++) {
            for (int column = 0; low[0] + static_cast<float>(column) * side < high[0]; column++) {
                const float x = low[0] + static_cast<float>(column) * side - border * cell;
                const float z = low[2] + static_cast<float>(row) * side - border * cell;
                add_tile({x, low[1] - 50, z}, {x + width * cell, high[1] + 300, z + width * cell}, baked);
            }
        }
        return baked;
    }

   private:
    static constexpr float cell = 19;
    static constexpr float layer = 10;
    static constexpr int radius = 2;  // cells
    static constexpr int tile = 52;
    static constexpr int border = radius + 3;
    static constexpr int width = tile + 2 * border;
    static constexpr int headroom = 15;  // layers
    static constexpr int climb = 3;

    template <typename Part>
    static auto own(Part* part, void (*release)(Part*)) {
        return std::unique_ptr<Part, void (*)(Part*)>(part, release);
    }

    void add_tile(const std::array<float, 3>& low, const std::array<float, 3>& high, NavMesh& baked) const {
        rcContext log(false);
        const int corners = static_cast<int>(triangles_.size());
        std::vector<unsigned char> areas(corners / 3);
        rcMarkWalkableTriangles(&log, 44, art_.data(), corners, triangles_.data(), corners / 3, areas.data());
        const auto voxels = own(rcAllocHeightfield(), rcFreeHeightField);
        ASSERT_TRUE(rcCreateHeightfield(&log, *voxels, width, width, low.data(), high.data(), cell, layer) &&
                    rcRasterizeTriangles(&log, art_.data(), areas.data(), corners / 3, *voxels, climb));
        rcFilterLedgeSpans(&log, headroom, climb, *voxels);
        rcFilterWalkableLowHeightSpans(&log, headroom, *voxels);
        const auto spans = own(rcAllocCompactHeightfield(), rcFreeCompactHeightfield);
        const auto rims = own(rcAllocContourSet(), rcFreeContourSet);
        const auto polygons = own(rcAllocPolyMesh(), rcFreePolyMesh);
        const auto detail = own(rcAllocPolyMeshDetail(), rcFreePolyMeshDetail);
        ASSERT_TRUE(rcBuildCompactHeightfield(&log, headroom, climb, *voxels, *spans) &&
                    rcErodeWalkableArea(&log, radius, *spans) && rcBuildDistanceField(&log, *spans) &&
                    rcBuildRegions(&log, *spans, border, 0, 400) && rcBuildContours(&log, *spans, 1.3F, 63, *rims) &&
                    rcBuildPolyMesh(&log, *rims, 6, *polygons) &&
                    rcBuildPolyMeshDetail(&log, *polygons, *spans, 600, 1, *detail));
        add_detail(*detail, baked);
    }

    static void add_detail(const rcPolyMeshDetail& detail, NavMesh& baked) {
        const size_t first = baked.def().vertex_count;
        for (const float* at = detail.verts; at < detail.verts + ptrdiff_t{3} * detail.nverts; at += 3) {
            baked.add_vertex({-at[0], -at[2], at[1]});
        }
        std::vector<int32_t> indices;
        for (const unsigned* part = detail.meshes; part < detail.meshes + ptrdiff_t{4} * detail.nmeshes; part += 4) {
            for (size_t triangle = part[2]; triangle < part[2] + part[3]; triangle++) {
                for (size_t corner = 0; corner < 3; corner++) {
                    indices.push_back(static_cast<int32_t>(first + part[0] + detail.tris[4 * triangle + corner]));
                }
            }
        }
        baked.add_triangles(indices.data(), indices.size(), default_area);
    }

    std::vector<float> art_;  // Recast's x, y and z are Unreal's -x, z and -y
    std::vector<int> triangles_;
};
