// Bakes level art into a navigation mesh with Recast, and hands that to CrowdCore.
#pragma once

#include <recastnavigation/Recast.h>

#include <algorithm>
#include <array>
#include <crowdcore/crowdcore.hpp>
#include <fstream>
#include <sstream>
#include <string>

using PolyMesh = std::unique_ptr<rcPolyMesh, void (*)(rcPolyMesh*)>;

struct LevelArt {
    std::vector<float> vertices;  // y up
    std::vector<int> triangles;
};

inline LevelArt read_obj(const std::string& path) {
    std::ifstream file(path);
    LevelArt art;
    for (std::string line, word; std::getline(file, line);) {
        std::istringstream words(line);
        const std::string keyword = words >> word ? word : "";
        for (int axis = 0; keyword == "v" && axis < 3; axis++) {
            words >> art.vertices.emplace_back();
        }
        for (std::vector<int> face; keyword == "f" && words >> word;) {
            const int count = static_cast<int>(art.vertices.size() / 3);
            const int index = std::stoi(word);
            face.push_back(index < 0 ? count + index : index - 1);
            if (face.back() < 0 || face.back() >= count) {
                throw std::runtime_error(path + " has a face with a vertex that it lacks");
            }
            if (face.size() >= 3) {
                art.triangles.insert(art.triangles.end(), {face[0], face[face.size() - 2], face.back()});
            }
        }
    }
    if (art.triangles.empty()) {
        throw std::runtime_error("cannot read any faces from " + path);
    }
    return art;
}

// The mesh is not eroded, so it serves agents of any radius. For one that is, set field::overhang.
inline PolyMesh bake(const LevelArt& art) {
    constexpr float cell = 0.2F;
    constexpr float layer = 0.1F;
    constexpr int headroom = 20;  // layers
    constexpr int climb = 4;
    const auto require = [](bool done) {
        if (!done) {
            throw std::runtime_error("Recast could not bake the level");
        }
    };
    rcContext context(false);
    const float* vertices = art.vertices.data();
    const int vertex_count = static_cast<int>(art.vertices.size() / 3);
    const int triangle_count = static_cast<int>(art.triangles.size() / 3);
    std::array<float, 3> low{};
    std::array<float, 3> high{};
    int width = 0;
    int depth = 0;
    rcCalcBounds(vertices, vertex_count, low.data(), high.data());
    rcCalcGridSize(low.data(), high.data(), cell, &width, &depth);

    const std::unique_ptr<rcHeightfield, void (*)(rcHeightfield*)> solid(rcAllocHeightfield(), rcFreeHeightField);
    std::vector<unsigned char> walkable(triangle_count);
    require(rcCreateHeightfield(&context, *solid, width, depth, low.data(), high.data(), cell, layer));
    rcMarkWalkableTriangles(&context, 45, vertices, vertex_count, art.triangles.data(), triangle_count,
                            walkable.data());
    require(rcRasterizeTriangles(&context, vertices, vertex_count, art.triangles.data(), walkable.data(),
                                 triangle_count, *solid, climb));
    rcFilterLowHangingWalkableObstacles(&context, climb, *solid);
    rcFilterLedgeSpans(&context, headroom, climb, *solid);
    rcFilterWalkableLowHeightSpans(&context, headroom, *solid);

    const std::unique_ptr<rcCompactHeightfield, void (*)(rcCompactHeightfield*)> open(rcAllocCompactHeightfield(),
                                                                                      rcFreeCompactHeightfield);
    const std::unique_ptr<rcContourSet, void (*)(rcContourSet*)> contours(rcAllocContourSet(), rcFreeContourSet);
    PolyMesh mesh(rcAllocPolyMesh(), rcFreePolyMesh);
    require(rcBuildCompactHeightfield(&context, headroom, climb, *solid, *open));
    require(rcBuildDistanceField(&context, *open));
    require(rcBuildRegions(&context, *open, 0, 100, 400));
    require(rcBuildContours(&context, *open, 1.3F, 30, *contours));
    require(rcBuildPolyMesh(&context, *contours, 6, *mesh));
    return mesh;
}

// Recast has y up: (x, y, z) becomes (x, -z, y).
inline void add_to_world(crowdcore::World& world, const rcPolyMesh& mesh) {
    std::vector<crowdcore::Vec3> vertices;
    for (const unsigned short* at = mesh.verts; at < mesh.verts + ptrdiff_t{3} * mesh.nverts; at += 3) {
        vertices.push_back({mesh.bmin[0] + at[0] * double{mesh.cs}, -mesh.bmin[2] - at[2] * double{mesh.cs},
                            mesh.bmin[1] + at[1] * double{mesh.ch}});
    }
    std::vector<int32_t> indices;
    std::vector<int32_t> sizes;
    for (ptrdiff_t polygon = 0; polygon < mesh.npolys; polygon++) {
        const unsigned short* first = mesh.polys + 2 * polygon * mesh.nvp;
        const unsigned short* end = std::find(first, first + mesh.nvp, RC_MESH_NULL_IDX);
        indices.insert(indices.end(), first, end);
        sizes.push_back(static_cast<int32_t>(end - first));
    }
    world.add_mesh(vertices, indices, sizes).or_throw();
}
