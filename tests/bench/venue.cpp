// Times default pedestrians with paths and walls, beside DetourCrowd on the same mesh and RVO2's bare step.
//     venue PLAN [AGENTS]
#include <recastnavigation/DetourCrowd.h>
#include <recastnavigation/DetourNavMeshBuilder.h>

#include <array>
#include <cstdio>
#include <map>
#include <string>

#include "plaza.hpp"
#include "support.hpp"

namespace {

using Corner = std::array<unsigned short, 3>;

// The engine's triangles, recovered from its debug lines. Detour's y is up, and its corners are on a grid.
class DetourVenue : public Crowd {
   public:
    DetourVenue(cc_world* world, const Plaza& people) {
        size_t count = 0;
        check(cc_debug_draw(world, CC_DEBUG_WALLS | CC_DEBUG_MESH, nullptr, 0, nullptr, 0, &count));
        std::vector<cc_debug_line> lines(count);
        check(cc_debug_draw(world, CC_DEBUG_WALLS | CC_DEBUG_MESH, nullptr, 0, lines.data(), count, &count));
        build_mesh(lines);
        if (!crowd_.init(static_cast<int>(people.starts.size()), Plaza::radius, &mesh_) ||
            dtStatusFailed(query_.init(&mesh_, 0xFFFF))) {
            throw std::runtime_error("DetourCrowd would not start");
        }
        for (size_t i = 0; i < people.starts.size(); i++) {
            add_agent(people.starts[i], people.goals[i]);
        }
        if (100 * lost_ > people.starts.size()) {
            throw std::runtime_error("Detour has no path for " + std::to_string(lost_) + " agents");
        }
    }

    [[nodiscard]] bool is_steered_by_host() const override { return false; }

    void frame(const std::vector<Vec2>& /*preferred*/, std::vector<Vec2>& positions) override {
        crowd_.update(Plaza::time_step, nullptr);
        for (int i = 0; i < crowd_.getAgentCount(); i++) {
            positions[i] = {crowd_.getAgent(i)->npos[0], -crowd_.getAgent(i)->npos[2]};
        }
    }

   private:
    using Place = std::pair<double, double>;
    using Triangle = std::array<unsigned short, 3>;

    // The vertices on a wall, in order. It may be the side of several triangles.
    static std::vector<unsigned short> along(const cc_debug_line& wall, const std::vector<Place>& places) {
        const double dx = wall.to.x - wall.from.x;
        const double dy = wall.to.y - wall.from.y;
        const double length = std::hypot(dx, dy);
        std::map<double, unsigned short> stops;
        for (size_t i = 0; i < places.size(); i++) {
            const double x = places[i].first - wall.from.x;
            const double y = places[i].second - wall.from.y;
            const double ahead = (x * dx + y * dy) / length;
            if (std::abs(x * dy - y * dx) / length < 3e-4 && ahead > -1e-9 && ahead < length + 1e-9) {
                stops[ahead] = i;
            }
        }
        std::vector<unsigned short> vertices(stops.size());
        std::transform(stops.begin(), stops.end(), vertices.begin(), [](const auto& stop) { return stop.second; });
        return vertices;
    }

    // To the left of each half-edge lies the smallest anticlockwise loop of three.
    static std::vector<Triangle> triangles_of(const std::vector<Place>& places,
                                              const std::multimap<unsigned short, unsigned short>& edges) {
        const auto onward = [&](unsigned short from) {
            std::vector<unsigned short> ends;
            for (auto [edge, end] = edges.equal_range(from); edge != end; ++edge) {
                ends.push_back(edge->second);
            }
            return ends;
        };
        std::vector<Triangle> triangles;
        for (const auto& [a, b] : edges) {
            std::pair<double, unsigned short> best = {1e300, 0};
            for (const unsigned short c : onward(b)) {
                const std::vector<unsigned short> back = onward(c);
                const double area = (places[b].first - places[a].first) * (places[c].second - places[a].second) -
                                    (places[b].second - places[a].second) * (places[c].first - places[a].first);
                if (area > 0 && std::count(back.begin(), back.end(), a) > 0) {
                    best = std::min(best, {area, c});
                }
            }
            if (best.first < 1e300 && a < b && a < best.second) {
                triangles.push_back({a, b, best.second});
            }
        }
        return triangles;
    }

    void build_mesh(const std::vector<cc_debug_line>& lines) {
        std::map<Place, unsigned short> numbers;
        std::vector<Place> places;
        std::multimap<unsigned short, unsigned short> edges;
        dtNavMeshCreateParams params = {};
        params.bmin[0] = params.bmin[2] = 1e9F;
        params.bmax[0] = params.bmax[2] = -1e9F;
        const auto number = [&](const cc_point& point) {
            const auto [entry, is_new] = numbers.emplace(Place{point.x, point.y}, places.size());
            if (is_new) {
                places.push_back(entry->first);
            }
            for (const auto& [axis, value] : {std::pair{0, point.x}, std::pair{2, -point.y}}) {
                params.bmin[axis] = std::min(params.bmin[axis], static_cast<float>(value));
                params.bmax[axis] = std::max(params.bmax[axis], static_cast<float>(value));
            }
            return entry->second;
        };
        for (const cc_debug_line& line : lines) {
            const std::pair<unsigned short, unsigned short> ends = {number(line.from), number(line.to)};
            if (line.kind == CC_DEBUG_MESH) {
                edges.insert({ends, {ends.second, ends.first}});
            }
        }
        for (const cc_debug_line& line : lines) {
            const std::vector<unsigned short> stops =
                line.kind == CC_DEBUG_WALLS ? along(line, places) : std::vector<unsigned short>();
            for (size_t stop = 1; stop < stops.size(); stop++) {
                edges.emplace(stops[stop - 1], stops[stop]);
            }
        }
        params.cs = std::max(params.bmax[0] - params.bmin[0], params.bmax[2] - params.bmin[2]) / 65000;
        params.ch = params.bmax[1] = params.walkableClimb = 1;
        std::vector<Corner> corners;
        corners.reserve(places.size());
        for (const auto& [x, y] : places) {
            corners.push_back({static_cast<unsigned short>(std::lround((x - params.bmin[0]) / params.cs)), 0,
                               static_cast<unsigned short>(std::lround((-y - params.bmin[2]) / params.cs))});
        }

        const std::vector<Triangle> triangles = triangles_of(places, edges);
        std::map<std::pair<int, int>, unsigned short> owners;
        for (size_t side = 0; side < 3 * triangles.size(); side++) {
            owners[{triangles[side / 3][side % 3], triangles[side / 3][(side + 1) % 3]}] = side / 3;
        }
        std::vector<unsigned short> polygons;
        for (const Triangle& triangle : triangles) {
            polygons.insert(polygons.end(), triangle.begin(), triangle.end());
            for (int side = 0; side < 3; side++) {
                const auto beyond = owners.find({triangle[(side + 1) % 3], triangle[side]});
                polygons.push_back(beyond == owners.end() ? 0xFFFF : beyond->second);
            }
        }
        const std::vector<unsigned short> flags(triangles.size(), 1);
        const std::vector<unsigned char> areas(triangles.size());
        params.verts = corners[0].data();
        params.vertCount = static_cast<int>(corners.size());
        params.polys = polygons.data();
        params.polyCount = static_cast<int>(triangles.size());
        params.nvp = 3;
        params.polyFlags = flags.data();
        params.polyAreas = areas.data();
        unsigned char* data = nullptr;
        int size = 0;
        if (!dtCreateNavMeshData(&params, &data, &size) || dtStatusFailed(mesh_.init(data, size, DT_TILE_FREE_DATA))) {
            throw std::runtime_error("Detour refused the mesh");
        }
    }

    // With the settings of Recast's demo. Its own queue would take hours over so many paths, so each is given one.
    void add_agent(Vec2 start, Vec2 goal) {
        dtCrowdAgentParams params = {};
        params.radius = Plaza::radius;
        params.height = 2;
        params.maxAcceleration = 8;
        params.maxSpeed = Plaza::speed;
        params.collisionQueryRange = 12 * Plaza::radius;
        params.pathOptimizationRange = 30 * Plaza::radius;
        params.updateFlags =
            DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OBSTACLE_AVOIDANCE | DT_CROWD_OPTIMIZE_VIS | DT_CROWD_OPTIMIZE_TOPO;
        const float from[] = {start.x, 0, -start.y};
        const float to[] = {goal.x, 0, -goal.y};
        dtCrowdAgent* agent = crowd_.getEditableAgent(crowd_.addAgent(from, &params));
        std::array<dtPolyRef, 255> path{};
        int length = 0;
        query_.findNearestPoly(to, crowd_.getQueryExtents(), crowd_.getFilter(0), &agent->targetRef, agent->targetPos);
        query_.findPath(agent->corridor.getFirstPoly(), agent->targetRef, from, to, crowd_.getFilter(0), path.data(),
                        &length, path.size());
        if (length > 0) {
            agent->targetRef = path[length - 1];
            query_.closestPointOnPoly(agent->targetRef, to, agent->targetPos, nullptr);
            agent->corridor.setCorridor(agent->targetPos, path.data(), length);
            agent->targetState = DT_CROWDAGENT_TARGET_VALID;
        }
        lost_ += length == 0 ? 1 : 0;
    }

    dtNavMesh mesh_;
    dtNavMeshQuery query_;
    dtCrowd crowd_;
    size_t lost_ = 0;
};

class OurVenue : public Crowd {
   public:
    OurVenue(cc_world* world, const Plaza& people) : world_(world), agents_(people.starts.size()) {
        const cc_values values[] = {{CC_FIELD_POSITION, CC_F32, people.starts.data(), CC_PACKED},
                                    {CC_FIELD_GOAL, CC_F32, people.goals.data(), CC_PACKED}};
        check(cc_agents_spawn(world, agents_.size(), values, std::size(values), agents_.data()));
    }

    [[nodiscard]] bool is_steered_by_host() const override { return false; }

    void frame(const std::vector<Vec2>& /*preferred*/, std::vector<Vec2>& positions) override {
        check(cc_world_step(world_, 1));
        check(cc_agents_read(world_, agents_.data(), agents_.size(), CC_FIELD_POSITION, CC_F32, positions.data(),
                             CC_PACKED));
    }

   private:
    cc_world* world_;
    std::vector<cc_agent> agents_;
};

std::vector<Vec2> scatter(cc_world* world, size_t count, uint64_t seed) {
    std::vector<cc_point> points(count);
    cc_scatter_def anywhere = cc_default_scatter_def();
    anywhere.seed = seed;
    check(cc_scatter(world, &anywhere, count, points.data()));
    std::vector<Vec2> places(count);
    std::transform(points.begin(), points.end(), places.begin(), [](const cc_point& point) {
        return Vec2{static_cast<float>(point.x), static_cast<float>(point.y)};
    });
    return places;
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc < 2) {
        throw std::runtime_error("a plan is needed");
    }
    const WorldPointer world = create_world();
    check(cc_geometry_load(world.get(), argv[1], 0, nullptr));
    Plaza people(argc > 2 ? std::stoul(argv[2]) : 10000, 1);
    people.starts = scatter(world.get(), people.starts.size(), 0);
    people.goals = scatter(world.get(), people.starts.size(), 1);
    Run ours(people, std::make_unique<OurVenue>(world.get(), people));
    Run detour(people, std::make_unique<DetourVenue>(world.get(), people));
    Run rvo(people, make_rvo(people));

    // The first turns, in which routes are planned, are not timed.
    for (int turn = 0; turn < 30; turn++) {
        for (Run* run : {&ours, &detour, &rvo}) {
            run->take_turn(turn >= 15);
        }
    }
    std::printf("Engine: %s. Nanoseconds per agent and frame (final mean speed).\n\n", isa_in_use());
    std::printf("| CrowdCore | RVO2, bare | Ratio | DetourCrowd | Ratio | 99th percentile / median |\n");
    std::printf("|---|---|---|---|---|---|\n|");
    ours.print();
    rvo.print(&ours);
    detour.print(&ours);
    std::printf(" %.2f |\n", ours.spread());
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\nusage: venue PLAN [AGENTS]\n", error.what());
    return 2;
}
