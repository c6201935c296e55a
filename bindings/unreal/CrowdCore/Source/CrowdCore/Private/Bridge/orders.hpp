// Tells agents where to go. A batch is obeyed whole or not at all.
#pragma once

#include <string>
#include <vector>

#include "fields.hpp"

namespace crowdcore::unreal {

// Writes a pair of fields, such as the goal and its elevation, from one location or from one for each agent.
inline bool write_places(Crowd& crowd, const Agents& agents, const std::vector<Vec3>& locations, cc_field plan,
                         cc_field elevation, const char* action) {
    if (locations.size() != 1 && locations.size() != agents.size()) {
        return crowd.refuse(action, std::to_string(locations.size()) + " locations were given for " +
                                        std::to_string(agents.size()) + " agents");
    }
    std::vector<NativePoint> places(locations.size());
    for (size_t i = 0; i < locations.size(); i++) {
        if (!crowd.snap(locations[i], action, places[i])) {
            return false;
        }
    }
    if (agents.empty()) {
        return true;
    }
    const size_t stride = places.size() == 1 ? CC_SAME : sizeof(NativePoint);
    const cc_values values[] = {{plan, CC_F64, places.data(), stride}, {elevation, CC_F64, &places[0][2], stride}};
    return crowd.succeeded(cc_agents_write(crowd.world(), agents.data(), agents.size(), values, 2), action);
}

inline bool set_goals(Crowd& crowd, const Agents& agents, const std::vector<Vec3>& goals) {
    return write_places(crowd, agents, goals, CC_FIELD_GOAL, CC_FIELD_GOAL_ELEVATION, "set a goal");
}

inline bool teleport(Crowd& crowd, cc_agent agent, const Vec3& location) {
    return write_places(crowd, {agent}, {location}, CC_FIELD_POSITION, CC_FIELD_ELEVATION, "teleport");
}

// They keep to this velocity as far as others and walls allow. Zero stops them.
inline bool steer(Crowd& crowd, const Agents& agents, const Vec3& velocity) {
    return write_same(crowd, agents, CC_FIELD_PREFERRED_VELOCITY, CC_F64, to_native_vector(velocity), "steer");
}

inline bool follow(Crowd& crowd, const Agents& agents, cc_agent leader) {
    return write_same(crowd, agents, CC_FIELD_FOLLOW, CC_U64, leader, "follow");
}

// The name "nearest" means whichever is the shortest walk away.
inline bool send_to_exit(Crowd& crowd, const Agents& agents, const std::string& name) {
    cc_exit way_out = 0;
    return crowd.succeeded(cc_exit_find(crowd.world(), name.c_str(), &way_out), "find an exit") &&
           write_same(crowd, agents, CC_FIELD_EXIT, CC_U64, way_out, "send agents to an exit");
}

inline bool load_behavior(Crowd& crowd, const std::string& json) {
    return crowd.succeeded(cc_behavior_load(crowd.world(), json.c_str()), "load a behaviour");
}

inline bool set_signal(Crowd& crowd, const std::string& name, double value) {
    int32_t number = 0;
    return crowd.succeeded(cc_name_find(crowd.world(), CC_NAME_SIGNAL, name.c_str(), &number), "find a signal") &&
           crowd.succeeded(cc_signal_set(crowd.world(), number, value), "set a signal");
}

}  // namespace crowdcore::unreal
