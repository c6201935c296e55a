// Agents' fields by name, in centimetres and degrees.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "crowd.hpp"

namespace crowdcore::unreal {

struct Field {
    cc_field id = 0;
    cc_field_info info = cc_default_field_info();

    // Unreal's units in one of CrowdCore's. Densities stay in people per square metre.
    double scale() const {
        const std::string_view unit = info.unit;
        if (unit == "m" || unit.substr(0, 2) == "m/") {
            return centimetres_per_metre;
        }
        return unit.substr(0, 3) == "rad" ? degrees_per_radian : 1;
    }

    bool is_elevation() const { return id == CC_FIELD_ELEVATION || id == CC_FIELD_GOAL_ELEVATION; }

    double to_native(const Space& space, double value) const {
        if (id == CC_FIELD_HEADING) {
            return to_heading(value);
        }
        return is_elevation() ? space.to_native({0, 0, value})[2] : value / scale();
    }

    double from_native(const Space& space, double value) const {
        if (id == CC_FIELD_HEADING) {
            return to_yaw(value);
        }
        return is_elevation() ? space.from_native({0, 0, value}).z : value * scale();
    }
};

// Asked of the library, so that the fields of a later release need no change here.
inline const std::map<std::string, Field>& all_fields() {
    static const std::map<std::string, Field> by_name = [] {
        std::vector<cc_field> ids;
        fetch_all(ids, cc_fields_list);
        std::map<std::string, Field> found;
        for (const cc_field id : ids) {
            Field field;
            field.id = id;
            if (cc_field_get_info(id, &field.info) == CC_OK) {
                found.emplace(field.info.name, field);
            }
        }
        return found;
    }();
    return by_name;
}

// A field of one number or of two, or null.
inline const Field* find_field(const Crowd& crowd, const std::string& name, int components) {
    const auto found = all_fields().find(name);
    const char* fault = nullptr;
    if (found == all_fields().end()) {
        fault = "there is none of that name";
    } else if (found->second.info.type == CC_U64) {
        fault = "it holds a handle";
    } else if (found->second.info.components != components) {
        fault = components == 1 ? "it is a vector" : "it is one number";
    } else {
        return &found->second;
    }
    crowd.refuse("use the field \"" + name + "\"", fault);
    return nullptr;
}

template <typename Value>
bool write_same(Crowd& crowd, const Agents& agents, cc_field field, cc_type type, const Value& value,
                const char* action) {
    const cc_values values = {field, type, &value, CC_SAME};
    return crowd.succeeded(cc_agents_write(crowd.world(), agents.data(), agents.size(), &values, 1), action);
}

inline bool get_field(const Crowd& crowd, cc_agent agent, const std::string& name, double& out_value) {
    const Field* field = find_field(crowd, name, 1);
    if (field == nullptr) {
        return false;
    }
    int32_t whole = 0;
    double real = 0;
    const bool is_whole = field->info.type == CC_I32;
    const cc_status status = is_whole ? cc_agents_read(crowd.world(), &agent, 1, field->id, CC_I32, &whole, CC_PACKED)
                                      : cc_agents_read(crowd.world(), &agent, 1, field->id, CC_F64, &real, CC_PACKED);
    out_value = is_whole ? whole : field->from_native(crowd.space, real);
    return crowd.succeeded(status, "read a field");
}

inline bool set_field(Crowd& crowd, const Agents& agents, const std::string& name, double value) {
    const Field* field = find_field(crowd, name, 1);
    if (field == nullptr) {
        return false;
    }
    if (field->info.type != CC_I32) {
        return write_same(crowd, agents, field->id, CC_F64, field->to_native(crowd.space, value), "write a field");
    }
    if (std::abs(value) > INT32_MAX || value != std::floor(value)) {
        return crowd.refuse("write the field \"" + name + "\"", "it takes a whole number of 32 bits");
    }
    return write_same(crowd, agents, field->id, CC_I32, static_cast<int32_t>(value), "write a field");
}

// The kind of name that a field takes from a loaded behaviour, or 0.
inline int32_t name_kind_of(cc_field field) {
    switch (field) {
        case CC_FIELD_STATE:
            return CC_NAME_STATE;
        case CC_FIELD_POPULATION_CLASS:
            return CC_NAME_CLASS;
        case CC_FIELD_TASK:
            return CC_NAME_ACTION;
        case CC_FIELD_TEAM:
            return CC_NAME_TEAM;
        case CC_FIELD_HOME:
            return CC_NAME_ZONE;
        default:
            return 0;
    }
}

// For enumerations, such as "model", and for what behaviours name, such as "state".
inline bool set_named_field(Crowd& crowd, const Agents& agents, const std::string& name, const std::string& value) {
    const Field* field = find_field(crowd, name, 1);
    if (field == nullptr) {
        return false;
    }
    int32_t number = 0;
    if (const int32_t kind = name_kind_of(field->id)) {
        return crowd.succeeded(cc_name_find(crowd.world(), kind, value.c_str(), &number), "find a name") &&
               write_same(crowd, agents, field->id, CC_I32, number, "write a field");
    }
    const std::string_view names = field->info.value_names;
    for (size_t start = 0; start < names.size() && !value.empty(); number++) {
        const size_t end = std::min(names.find(',', start), names.size());
        if (names.substr(start, end - start) == value) {
            return write_same(crowd, agents, field->id, CC_I32, number, "write a field");
        }
        start = end + 1;
    }
    return crowd.refuse("write the field \"" + name + "\"", "it has no value named \"" + value + "\"");
}

// The position and the goal come as locations, and the rest as directions.
inline bool get_vector_field(const Crowd& crowd, cc_agent agent, const std::string& name, Vec3& out_value) {
    const Field* field = find_field(crowd, name, 2);
    NativePoint value{};
    const auto read = [&](cc_field id, double* into) {
        return crowd.succeeded(cc_agents_read(crowd.world(), &agent, 1, id, CC_F64, into, CC_PACKED), "read a field");
    };
    if (field == nullptr || !read(field->id, value.data())) {
        return false;
    }
    if (field->id != CC_FIELD_POSITION && field->id != CC_FIELD_GOAL) {
        out_value = from_native_vector(value);
        return true;
    }
    const bool has_read = read(field->id == CC_FIELD_GOAL ? CC_FIELD_GOAL_ELEVATION : CC_FIELD_ELEVATION, &value[2]);
    out_value = crowd.space.from_native(value);
    return has_read;
}

}  // namespace crowdcore::unreal
