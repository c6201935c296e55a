// Bakes an OBJ level with Recast, and sends a crowd to random places on it.
//     bake_level LEVEL.obj PEOPLE PLAYBACK.html [SNAPSHOT]
// The snapshot is of the level alone.

#include <cstdio>

#include "recast_bake.hpp"

namespace {

std::vector<cc_point> scatter(cc_world* world, size_t count, uint64_t seed, const cc_point* reachable_from) {
    cc_scatter_def def = cc_default_scatter_def();
    def.seed = seed;
    def.dimensions = 3;
    def.reachable_from = reachable_from == nullptr ? nullptr : &reachable_from->x;
    std::vector<cc_point> points(count);
    check(cc_scatter(world, &def, count, points.data()));
    return points;
}

// A level has islands, such as the tops of walls. Take the point that most of a few others can be reached from.
cc_point on_the_mainland(cc_world* world) {
    const std::vector<cc_point> points = scatter(world, 30, 0, nullptr);
    cc_path_def def = cc_default_path_def();
    def.dimensions = 3;
    def.radius = 0.25;
    const auto reached = [&](const cc_point& from) {
        size_t corners = 0;
        return std::count_if(points.begin(), points.end(), [&](const cc_point& to) {
            return cc_path_find(world, &from.x, &to.x, &def, nullptr, 0, &corners) == CC_OK;
        });
    };
    return *std::max_element(points.begin(), points.end(), [&](auto& a, auto& b) { return reached(a) < reached(b); });
}

}  // namespace

int main(int count, char** arguments) try {
    if (count < 4) {
        throw std::runtime_error("usage: bake_level LEVEL.obj PEOPLE PLAYBACK.html [SNAPSHOT]");
    }
    const WorldPointer owner = create_world();
    cc_world* world = owner.get();
    add_to_world(world, *bake(read_obj(arguments[1])));
    if (count > 4) {
        check(cc_world_save_file(world, arguments[4]));
    }

    const size_t people = std::stoul(arguments[2]);
    const cc_point mainland = on_the_mainland(world);
    const std::vector<cc_point> starts = scatter(world, people, 1, &mainland);
    const std::vector<cc_point> goals = scatter(world, people, 2, &mainland);
    const std::array<cc_values, 4> values = {{
        {CC_FIELD_POSITION, CC_F64, &starts.at(0).x, sizeof(cc_point)},
        {CC_FIELD_ELEVATION, CC_F64, &starts.at(0).elevation, sizeof(cc_point)},
        {CC_FIELD_GOAL, CC_F64, &goals.at(0).x, sizeof(cc_point)},
        {CC_FIELD_GOAL_ELEVATION, CC_F64, &goals.at(0).elevation, sizeof(cc_point)},
    }};
    check(cc_agents_spawn(world, people, values.data(), values.size(), nullptr));

    check(cc_playback_start(world, 0.2));
    size_t arrived = 0;
    while (arrived < people && info_of(world).time < 1200) {
        check(cc_world_step(world, 10));
        for (const cc_event& event : list(cc_world_events, world)) {
            arrived += event.kind == CC_EVENT_ARRIVED ? 1 : 0;
        }
    }
    check(cc_playback_write(world, arguments[3], arguments[1]));
    std::printf("Arrived: %zu of %zu, after %.0f s\n", arrived, people, info_of(world).time);
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
