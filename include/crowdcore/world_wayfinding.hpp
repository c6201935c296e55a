// A World's plans, rooms, hazards and signs: wayfinding.h.
#ifndef CROWDCORE_WORLD_WAYFINDING_HPP
#define CROWDCORE_WORLD_WAYFINDING_HPP

#include "field.hpp"

namespace crowdcore {

using Room = cc_room;

struct Portal {
    using Layout = cc_portal;

    Point center;
    double width;
    Shape door;
    Exit exit;
    Link link;
    int32_t from_room;
    int32_t to_room;
    int32_t is_shut;
    int32_t reserved;
};

struct MazeDef {
    int32_t columns = 10;
    int32_t rows = 10;
    int32_t exits = 2;
    int32_t hazards = 0;
    uint64_t seed = 0;
    double loops = 0.2;
    double room_size = 5;
    double door_width = 1.5;
    double exit_width = 1.5;
};

struct HazardDef {
    double distance = 0;
    double speed = 0;
    double start = 0;
};

// Its text, for World::add_plan.
inline Result<std::string> draw_maze(const MazeDef& def = {}) {
    const cc_maze_def c = {sizeof c, def.columns, def.rows,      def.exits,      def.hazards,   0,
                           def.seed, def.loops,   def.room_size, def.door_width, def.exit_width};
    return detail::text(cc_maze_draw, &c);
}

namespace detail {

template <typename World>
class WayfindingCalls {
   public:
    Result<Shape> add_plan(Text plan, double elevation = 0) {
        return produce<Shape>(cc_plan_add, world(), plan.c_str(), elevation);
    }

    Status set_doorway_width(double width) { return Status(cc_world_set_doorway_width(world(), width)); }

    Result<Hazard> add_hazard(const Place& center, const HazardDef& def = {}) {
        const cc_hazard_def c = {sizeof c, center.dimensions(), center.numbers(), def.distance, def.speed, def.start};
        return produce<Hazard>(cc_hazard_add, world(), &c);
    }

    Status spread_hazard(Hazard hazard, double distance) {
        return Status(cc_hazard_spread(world(), raw(hazard), distance));
    }

    Status remove_hazard(Hazard hazard) { return Status(cc_hazard_remove(world(), raw(hazard))); }

    Result<std::vector<Hazard>> hazards() const { return list<Hazard>(cc_hazards_list, world()); }

    // It shows the shortest way out.
    Result<Sign> add_sign(const Place& place) {
        return produce<Sign>(cc_sign_add, world(), place.numbers(), nullptr, place.dimensions());
    }

    Result<Sign> add_sign(const Place& place, const Place& towards) {
        if (const Status alike = require_alike(place, towards); !alike) {
            return alike;
        }
        return produce<Sign>(cc_sign_add, world(), place.numbers(), towards.numbers(), place.dimensions());
    }

    Status remove_sign(Sign sign) { return Status(cc_sign_remove(world(), raw(sign))); }

    Result<std::vector<Sign>> signs() const { return list<Sign>(cc_signs_list, world()); }

    // Rooms and portals are numbered from 1, so number n is item n - 1, here and in what agents know.
    Result<std::vector<Room>> rooms() const { return list<Room>(cc_rooms_list, world()); }

    Result<std::vector<Portal>> portals() const { return list<Portal>(cc_portals_list, world()); }

    Result<int32_t> find_room(const Place& place) const {
        return produce<int32_t>(cc_room_find, world(), place.numbers(), place.dimensions());
    }

    // Each route is the rooms after the first.
    Result<std::vector<std::vector<int32_t>>> room_routes(int32_t from_room, int32_t to_room, int32_t most) const {
        const auto joined = list<int32_t>(cc_room_routes, world(), from_room, to_room, most);
        std::vector<std::vector<int32_t>> routes(1);
        for (const int32_t room : *joined) {
            if (room == 0) {
                routes.emplace_back();
            } else {
                routes.back().push_back(room);
            }
        }
        routes.pop_back();
        return {joined, std::move(routes)};
    }

    // The bits of crowdcore::knowledge.
    Result<std::vector<int32_t>> known_rooms(Agent agent) const {
        return list<int32_t>(cc_agent_known_rooms, world(), raw(agent));
    }

    Result<std::vector<int32_t>> known_portals(Agent agent) const {
        return list<int32_t>(cc_agent_known_portals, world(), raw(agent));
    }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }
};

}  // namespace detail

}  // namespace crowdcore

#endif
