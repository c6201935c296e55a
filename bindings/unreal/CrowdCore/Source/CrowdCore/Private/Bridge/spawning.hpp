// Adds agents.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "fields.hpp"

namespace crowdcore::unreal {

// In centimetres and seconds. The preset overrides the numbers above it, and the fields override all.
struct AgentSettings {
    int32_t model = CC_MODEL_PEDVO;
    double radius = 20;
    double speed = 138;
    double speed_spread = 0;  // each agent's speed is drawn from within this of the mean
    double max_speed = 200;
    std::string preset;
    std::vector<std::pair<std::string, double>> fields;
};

enum class Mover { crowd, actor };

inline bool draws_of(const Crowd& crowd, const AgentSettings& settings, std::vector<cc_field_draw>& out_draws) {
    const auto constant = [&](cc_field field, double value) {
        out_draws.push_back({field, CC_DRAW_CONSTANT, value, 0, 0, 0});
    };
    constant(CC_FIELD_MODEL, settings.model);
    constant(CC_FIELD_RADIUS, settings.radius / centimetres_per_metre);
    constant(CC_FIELD_MAX_SPEED, settings.max_speed / centimetres_per_metre);
    constant(CC_FIELD_OVERHANG, crowd.baked_radius / centimetres_per_metre);
    const double spread = std::min(settings.speed_spread, settings.speed);
    out_draws.push_back({CC_FIELD_SPEED, CC_DRAW_UNIFORM, 0, 0, (settings.speed - spread) / centimetres_per_metre,
                         (settings.speed + spread) / centimetres_per_metre});

    std::vector<cc_field_draw> preset;
    const auto get_preset = [&](auto... out) { return cc_preset_get(settings.preset.c_str(), out...); };
    if (!settings.preset.empty() && !crowd.succeeded(fetch_all(preset, get_preset), "spawn")) {
        return false;
    }
    out_draws.insert(out_draws.end(), preset.begin(), preset.end());
    for (const auto& [name, value] : settings.fields) {
        const Field* field = find_field(crowd, name, 1);
        if (field == nullptr) {
            return false;
        }
        constant(field->id, field->to_native(crowd.space, value));
    }
    return true;
}

// Returns an agent for each location, or none at all. One that an actor moves is avoided, and needs no floor.
inline Agents spawn(Crowd& crowd, const std::vector<Vec3>& locations, double yaw, const AgentSettings& settings,
                    Mover mover = Mover::crowd) {
    std::vector<cc_field_draw> draws;
    if (locations.empty() || !draws_of(crowd, settings, draws)) {
        return {};
    }
    std::vector<NativePoint> places(locations.size());
    for (size_t i = 0; i < locations.size(); i++) {
        places[i] = crowd.space.to_native(locations[i]);
        if (mover == Mover::crowd && !crowd.snap(locations[i], "spawn", places[i])) {
            return {};
        }
    }
    const double heading = to_heading(yaw);
    const int32_t kinematic = 1;
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, places.data(), sizeof(NativePoint)},
                                {CC_FIELD_ELEVATION, CC_F64, &places[0][2], sizeof(NativePoint)},
                                {CC_FIELD_HEADING, CC_F64, &heading, CC_SAME},
                                {CC_FIELD_KINEMATIC, CC_I32, &kinematic, CC_SAME}};
    const size_t value_count = mover == Mover::actor ? 4 : 3;
    Agents agents(locations.size());
    if (!crowd.succeeded(cc_agents_spawn(crowd.world(), agents.size(), values, value_count, agents.data()), "spawn")) {
        return {};
    }
    if (!crowd.succeeded(cc_agents_draw(crowd.world(), agents.data(), agents.size(), draws.data(), draws.size(), 0),
                         "spawn")) {
        crowd.remove(agents);
        return {};
    }
    return agents;
}

}  // namespace crowdcore::unreal
