// A World's names, signals, objects and situations: behavior.h, objects.h and situations.h.
#ifndef CROWDCORE_WORLD_BEHAVIOR_HPP
#define CROWDCORE_WORLD_BEHAVIOR_HPP

#include "field.hpp"

namespace crowdcore {

struct ObjectInfo {
    ObjectType type;
    Point position;
    double heading;
    Agent owner;
    int32_t slot_count;
    int32_t people;
};

namespace detail {

template <typename World>
class BehaviorCalls {
   public:
    Status load_behavior(Text json) { return Status(cc_behavior_load(world(), json.c_str())); }

    // Such as find<Action>("wave").
    template <typename Named>
    Result<Named> find(Text name) const {
        return produce<Named>(cc_name_find, world(), name_kind(Named{}), name.c_str());
    }

    template <typename Named>
    Result<int32_t> count() const {
        return produce<int32_t>(cc_names_count, world(), name_kind(Named{}));
    }

    template <typename Named>
    Result<std::string> name_of(Named named) const {
        return text(cc_name_get, world(), name_kind(named), raw(named));
    }

    // As JSON.
    template <typename Named>
    Result<std::string> describe(Named named) const {
        return text(cc_name_describe, world(), name_kind(named), raw(named));
    }

    Status set_signal(Signal which, double value) { return Status(cc_signal_set(world(), raw(which), value)); }

    Result<double> signal(Signal which) const { return produce<double>(cc_signal_get, world(), raw(which)); }

    Result<Object> add_object(ObjectType type, const Place& place, double heading = 0) {
        return produce<Object>(cc_object_add, world(), raw(type), place.numbers(), place.dimensions(), heading);
    }

    Status move_object(Object object, const Place& place, double heading = 0) {
        return Status(cc_object_move(world(), raw(object), place.numbers(), place.dimensions(), heading));
    }

    Status remove_object(Object object) { return Status(cc_object_remove(world(), raw(object))); }

    Status set_object_owner(Object object, Agent owner) {
        return Status(cc_object_set_owner(world(), raw(object), raw(owner)));
    }

    Status set_object_property(Object object, Property which, double value) {
        return Status(cc_object_set_property(world(), raw(object), raw(which), value));
    }

    Result<double> object_property(Object object, Property which) const {
        return produce<double>(cc_object_get_property, world(), raw(object), raw(which));
    }

    Result<ObjectInfo> object_info(Object object) const {
        const auto info = produce_sized<cc_object_info>(cc_object_get_info, world(), raw(object));
        [[maybe_unused]] const auto& [size, type, x, y, elevation, heading, owner, slot_count, people] = *info;
        return {info, {ObjectType{type}, {x, y, elevation}, heading, Agent{owner}, slot_count, people}};
    }

    // Those whose type has a name, an ancestor or a use; or all.
    Result<std::vector<Object>> objects(Text name = {}) const {
        return list<Object>(cc_objects_list, world(), name.c_str());
    }

    // Where it was drawn.
    Result<Situation> add_situation(SituationType type) {
        return produce<Situation>(cc_situation_add, world(), raw(type), nullptr, 2);
    }

    Result<Situation> add_situation(SituationType type, const Place& place) {
        return produce<Situation>(cc_situation_add, world(), raw(type), place.numbers(), place.dimensions());
    }

    Status remove_situation(Situation situation) { return Status(cc_situation_remove(world(), raw(situation))); }

    // Those of a type; or all.
    Result<std::vector<Situation>> situations(SituationType type = {}) const {
        return list<Situation>(cc_situations_list, world(), raw(type));
    }

    Status join_situation(Situation situation, Span<const Agent> agents) {
        return Status(cc_situation_join(world(), raw(situation), to_c(agents.data()), agents.size()));
    }

    Status leave_situation(Situation situation, Span<const Agent> agents) {
        return Status(cc_situation_leave(world(), raw(situation), to_c(agents.data()), agents.size()));
    }

    Status members(Situation situation, Buffer<Agent> out) const {
        return detail::fill(out, cc_situation_members, world(), raw(situation));
    }

    Result<std::vector<Agent>> members(Situation situation) const {
        return list<Agent>(cc_situation_members, world(), raw(situation));
    }

    Status situations_of(Agent agent, Buffer<Situation> out) const {
        return detail::fill(out, cc_agent_situations, world(), raw(agent));
    }

    Result<std::vector<Situation>> situations_of(Agent agent) const {
        return list<Situation>(cc_agent_situations, world(), raw(agent));
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
