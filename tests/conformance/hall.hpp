// A hall with a pillar and an exit, and a crowd that walks, stands and is steered in it.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support.hpp"

struct Hall {
    explicit Hall(size_t people = 30, const cc_world_def& def = cc_default_world_def())
        : owner(create_world(def)), world(owner.get()), agents(people) {
        const cc_outline floor =
            cc_wkt("POLYGON ((0 0, 200 0, 200 40, 0 40, 0 0), (20 10, 30 10, 30 30, 20 30, 20 10))");
        const cc_outline east = cc_wkt("LINESTRING (200 18, 200 22)");
        const cc_outline west = cc_wkt("POLYGON ((0 0, 60 0, 60 40, 0 40, 0 0))");
        check(cc_floor_add(world, &floor, &shape));
        check(cc_exit_add(world, &east, "east", &exit));
        std::vector<cc_point> starts(people);
        std::vector<cc_point> goals(people);
        cc_scatter_def in_the_west = cc_default_scatter_def();
        in_the_west.region = &west;
        check(cc_scatter(world, &in_the_west, people, starts.data()));
        check(cc_scatter(world, nullptr, people, goals.data()));
        const cc_values values[] = {
            {CC_FIELD_POSITION, CC_F64, starts.data(), sizeof(cc_point)},
            {CC_FIELD_GOAL, CC_F64, goals.data(), sizeof(cc_point)},
        };
        check(cc_agents_spawn(world, people, values, 2, agents.data()));
        const double drift[] = {0.3, 0};
        const cc_values leave = {CC_FIELD_EXIT, CC_U64, &exit, CC_SAME};
        const cc_values steer = {CC_FIELD_PREFERRED_VELOCITY, CC_F64, drift, CC_SAME};
        check(cc_agents_write(world, agents.data(), people / 2, &leave, 1));
        check(cc_agents_write(world, agents.data(), people / 8, &steer, 1));
    }

    [[nodiscard]] uint64_t hash_after(int steps) const {
        check(cc_world_step(world, steps));
        return hash_of(world);
    }

    WorldPointer owner;
    cc_world* world;
    std::vector<cc_agent> agents;
    cc_shape shape = 0;
    cc_exit exit = 0;
};
