// Times path queries beside Detour on the same polygons.
//     paths LEVEL...    each an OBJ level, which is baked, or a .mesh with its .scen beside it

#include <recastnavigation/DetourNavMeshBuilder.h>
#include <recastnavigation/DetourNavMeshQuery.h>
#include <recastnavigation/RecastAlloc.h>

#include <cmath>
#include <cstdio>

#include "recast_bake.hpp"
#include "support.hpp"

namespace {

using Query = std::array<cc_point, 2>;

// The Shortest Path Lab's format, whose faces are triangles, in the form that Recast would give it.
PolyMesh read_mesh(const std::string& path) {
    std::ifstream file(path);
    std::string word;
    int faces = 0;
    PolyMesh mesh(rcAllocPolyMesh(), rcFreePolyMesh);
    if (!(file >> word >> word >> mesh->nverts >> faces)) {
        throw std::runtime_error("cannot read " + path);
    }
    const auto shorts = [](int count) { return static_cast<unsigned short*>(rcAlloc(2UL * count, RC_ALLOC_PERM)); };
    mesh->verts = shorts(3 * mesh->nverts);
    mesh->polys = shorts(6 * faces);
    mesh->nvp = 3;
    mesh->cs = mesh->ch = 1.0F / 256;
    std::fill_n(std::begin(mesh->bmin), 3, -128.0F);
    std::fill_n(std::begin(mesh->bmax), 3, 128.0F);
    for (unsigned short* at = mesh->verts; at < mesh->verts + ptrdiff_t{3} * mesh->nverts; at += 3) {
        double x = 0;
        double y = 0;
        file >> x >> y;
        at[0] = std::lround((x + 128) * 256);
        at[1] = 128 * 256;
        at[2] = std::lround((128 - y) * 256);
    }
    std::vector<std::array<int, 8>> rows(faces);  // walkable, 3, vertices, neighbours
    std::vector<unsigned short> number(faces + 1, RC_MESH_NULL_IDX);
    for (int face = 0; face < faces; face++) {
        std::for_each(rows[face].begin(), rows[face].end(), [&](int& value) { file >> value; });
        number[face + 1] = rows[face][0] == 1 ? mesh->npolys++ : RC_MESH_NULL_IDX;
    }
    for (int face = 0; face < faces; face++) {
        for (int side = 0; side < 3 && rows[face][0] == 1; side++) {
            mesh->polys[6 * number[face + 1] + side] = rows[face][2 + side] - 1;
            mesh->polys[6 * number[face + 1] + 3 + side] = number[std::max(rows[face][5 + (side + 1) % 3], 0)];
        }
    }
    return mesh;
}

std::vector<Query> read_queries(const std::string& path) {
    std::ifstream file(path);
    std::vector<Query> queries;
    std::string word;
    file >> word >> word;
    for (Query query{};
         file >> word >> word >> word >> word >> query[0].x >> query[0].y >> query[1].x >> query[1].y >> word;) {
        queries.push_back(query);
    }
    return queries;
}

std::vector<Query> draw_queries(cc_world* world) {
    std::vector<Query> queries(2000);
    cc_scatter_def anywhere = cc_default_scatter_def();
    anywhere.spacing = 0;
    check(cc_scatter(world, &anywhere, 2 * queries.size(), queries[0].data()));
    return queries;
}

class Detour {
   public:
    explicit Detour(const rcPolyMesh& polygons) {
        const std::vector<unsigned short> flags(polygons.npolys, 1);
        const std::vector<unsigned char> areas(polygons.npolys);
        dtNavMeshCreateParams params{};
        params.verts = polygons.verts;
        params.vertCount = polygons.nverts;
        params.polys = polygons.polys;
        params.polyFlags = flags.data();
        params.polyAreas = areas.data();
        params.polyCount = polygons.npolys;
        params.nvp = polygons.nvp;
        std::copy_n(std::begin(polygons.bmin), 3, std::begin(params.bmin));
        std::copy_n(std::begin(polygons.bmax), 3, std::begin(params.bmax));
        params.cs = polygons.cs;
        params.ch = polygons.ch;
        params.buildBvTree = true;
        unsigned char* data = nullptr;
        int size = 0;
        if (!dtCreateNavMeshData(&params, &data, &size) || dtStatusFailed(mesh_.init(data, size, DT_TILE_FREE_DATA)) ||
            dtStatusFailed(query_.init(&mesh_, polygons.npolys))) {
            throw std::runtime_error("Detour refused the mesh");
        }
    }

    // Returns the length, or 0 if there is no whole path.
    double find(const Query& ends) {
        const std::array<float, 3> reach = {0.01F, 1, 0.01F};
        std::array<std::array<float, 3>, 2> points{};
        std::array<dtPolyRef, 2> polygons{};
        for (int end = 0; end < 2; end++) {
            points[end] = {static_cast<float>(ends[end].x), static_cast<float>(ends[end].elevation),
                           static_cast<float>(-ends[end].y)};
            query_.findNearestPoly(points[end].data(), reach.data(), &filter_, &polygons[end], nullptr);
        }
        int count = 0;
        query_.findPath(polygons[0], polygons[1], points[0].data(), points[1].data(), &filter_, corridor_.data(),
                        &count, most);
        if (count == 0 || corridor_[count - 1] != polygons[1]) {
            return 0;
        }
        query_.findStraightPath(points[0].data(), points[1].data(), corridor_.data(), count, corners_[0].data(),
                                nullptr, nullptr, &count, most);
        double length = 0;
        for (int i = 1; i < count; i++) {
            length += std::hypot(corners_[i][0] - corners_[i - 1][0], corners_[i][2] - corners_[i - 1][2]);
        }
        return length;
    }

   private:
    static constexpr int most = 2048;
    dtNavMesh mesh_;
    dtNavMeshQuery query_;
    dtQueryFilter filter_;
    std::array<dtPolyRef, most> corridor_{};
    std::array<std::array<float, 3>, most> corners_{};
};

double find(cc_world* world, const Query& ends) {
    static std::array<cc_point, 2048> corners;
    cc_path_def def = cc_default_path_def();
    def.dimensions = 3;
    size_t count = 0;
    const cc_status status = cc_path_find(world, &ends[0].x, &ends[1].x, &def, corners.data(), corners.size(), &count);
    double length = 0;
    for (size_t i = 1; status == CC_OK && i < count; i++) {
        length += std::hypot(corners[i].x - corners[i - 1].x, corners[i].y - corners[i - 1].y);
    }
    return length;
}

void print_row(const std::string& path) {
    const bool is_art = path.rfind(".obj") == path.size() - 4;
    const PolyMesh polygons = is_art ? bake(read_obj(path)) : read_mesh(path);
    crowdcore::World world = crowdcore::World::create().or_throw();
    add_to_world(world, *polygons);
    Detour detour(*polygons);
    std::vector<Query> queries = is_art ? draw_queries(world.get()) : read_queries(path + ".scen");
    const auto unsolved = [&](const Query& query) { return find(world.get(), query) * detour.find(query) == 0; };
    queries.erase(std::remove_if(queries.begin(), queries.end(), unsolved), queries.end());

    std::array<std::vector<double>, 2> times;
    std::array<double, 2> lengths{};
    for (int round = 0; round < 30; round++) {
        times[round % 2].push_back(seconds_taken([&] {
            for (const Query& query : queries) {
                lengths[round % 2] += round % 2 == 0 ? find(world.get(), query) : detour.find(query);
            }
        }));
    }
    std::printf("| %s | %d | %zu | %.1f | %.2f | %.3f |\n", path.substr(path.rfind('/') + 1).c_str(), polygons->npolys,
                queries.size(), 1e6 * median(times[0]) / static_cast<double>(queries.size()),
                median(times[1]) / median(times[0]), lengths[0] / lengths[1]);
}

}  // namespace

int main(int count, char** arguments) try {
    std::printf(
        "\n| Level | Polygons | Queries | µs each | × Detour's speed | Length / Detour's "
        "|\n|---|---|---|---|---|---|\n");
    std::for_each(arguments + 1, arguments + count, print_row);
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
