// Bakes an OBJ level with Recast, and sends a crowd to random places on it.
//     bake_level LEVEL.obj PEOPLE PLAYBACK.html [SNAPSHOT]
// The snapshot is of the level alone.

#include <cstdio>

#include "recast_bake.hpp"

namespace {

namespace field = crowdcore::field;
using crowdcore::member;
using crowdcore::Point;
using crowdcore::World;

std::vector<Point> scatter(const World& world, size_t count, uint64_t seed, const Point& reachable_from) {
    crowdcore::ScatterDef def;
    def.seed = seed;
    def.reachable_from = reachable_from;
    return world.scatter(count, def).or_throw();
}

// A level has islands, such as the tops of walls. Take the point that most of a few others can be reached from.
Point on_the_mainland(const World& world) {
    const std::vector<Point> points = world.scatter(30).or_throw();
    crowdcore::PathDef def;
    def.radius = 0.25;
    const auto reached = [&](const Point& from) {
        return std::count_if(points.begin(), points.end(),
                             [&](const Point& to) { return world.find_path(from, to, def).ok(); });
    };
    return *std::max_element(points.begin(), points.end(), [&](auto& a, auto& b) { return reached(a) < reached(b); });
}

}  // namespace

int main(int count, char** arguments) try {
    if (count < 4) {
        throw std::runtime_error("usage: bake_level LEVEL.obj PEOPLE PLAYBACK.html [SNAPSHOT]");
    }
    World world = World::create().or_throw();
    add_to_world(world, *bake(read_obj(arguments[1])));
    if (count > 4) {
        world.save_file(arguments[4]).or_throw();
    }

    const size_t people = std::stoul(arguments[2]);
    const Point mainland = on_the_mainland(world);
    const std::vector<Point> starts = scatter(world, people, 1, mainland);
    const std::vector<Point> goals = scatter(world, people, 2, mainland);
    const crowdcore::Values values[] = {
        field::position(starts),
        field::elevation(member(starts, &Point::elevation)),
        field::goal(goals),
        field::goal_elevation(member(goals, &Point::elevation)),
    };
    world.spawn(values).or_throw();

    world.start_playback().or_throw();
    size_t arrived = 0;
    double time = 0;
    while (arrived < people && time < 1200) {
        world.step(10).or_throw();
        time = world.info().or_throw().time;
        for (const crowdcore::Event& event : world.events().or_throw()) {
            arrived += event.kind == crowdcore::EventKind::arrived ? 1 : 0;
        }
    }
    world.write_playback(arguments[3], arguments[1]).or_throw();
    std::printf("Arrived: %zu of %zu, after %.0f s\n", arrived, people, time);
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
