// A hall with a pillar and an exit, and a crowd that walks, stands and is steered in it.
#pragma once

#include "suite.hpp"

struct Crowd {
    Shape floor;
    Exit exit;
    std::vector<Agent> agents;
};

inline Crowd fill_hall(World& world, size_t people) {
    const Shape floor =
        ok(world.add_floor("POLYGON ((0 0, 200 0, 200 40, 0 40, 0 0), (20 10, 30 10, 30 30, 20 30, 20 10))"));
    const Exit exit = ok(world.add_exit("LINESTRING (200 18, 200 22)", "east"));
    const std::vector<Point> starts = ok(world.scatter(people, {Outline::rectangle({0, 0}, {60, 40})}));
    const std::vector<Point> goals = ok(world.scatter(people));
    const std::vector<Agent> agents = ok(world.spawn({field::position(starts), field::goal(goals)}));
    ok(world.write(Span(agents).slice(0, people / 2), field::exit(exit)));
    ok(world.write(Span(agents).slice(0, people / 8), field::preferred_velocity({0.3, 0})));
    return {floor, exit, agents};
}

inline uint64_t hash_after(World& world, int32_t steps) {
    ok(world.step(steps));
    return ok(world.state_hash());
}

inline uint64_t hash_of_hall(size_t people, int32_t steps, const WorldDef& def = {}) {
    World world = ok(World::create(def));
    fill_hall(world, people);
    return hash_after(world, steps);
}

class InHall : public OnPlane {
   protected:
    Crowd crowd = fill_hall(world, 30);
    std::vector<Agent>& agents = crowd.agents;
};
