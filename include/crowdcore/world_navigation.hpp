// A World's areas, doors, links and routes: navigation.h.
#ifndef CROWDCORE_WORLD_NAVIGATION_HPP
#define CROWDCORE_WORLD_NAVIGATION_HPP

#include "field.hpp"

namespace crowdcore {

struct LinkDef {
    bool one_way = false;
    bool host_crossed = false;
    double speed = 0;
    int32_t area = 0;
};

struct RouteDef {
    double reach = 0.5;
    bool loop = false;
};

namespace detail {

template <typename World>
class NavigationCalls {
   public:
    Result<Shape> add_area(const Outline& outline, int32_t area) {
        const cc_outline c = outline.to_c();
        return produce<Shape>(cc_area_add, world(), &c, area);
    }

    Status set_area_cost(int32_t area, double cost, int32_t filter = 0) {
        return Status(cc_area_set_cost(world(), area, cost, filter));
    }

    Status set_area_speed(int32_t area, double factor) { return Status(cc_area_set_speed(world(), area, factor)); }

    Result<Shape> add_door(const Outline& outline) {
        const cc_outline c = outline.to_c();
        return produce<Shape>(cc_door_add, world(), &c);
    }

    Status set_door_open(Shape door, bool is_open) { return Status(cc_door_set_open(world(), raw(door), is_open)); }

    Status schedule_door(Shape door, bool is_open, double time) {
        return Status(cc_door_schedule(world(), raw(door), is_open, time));
    }

    Result<Shape> find_door(const Place& place) const {
        return produce<Shape>(cc_door_find, world(), place.numbers(), place.dimensions());
    }

    Result<std::vector<Shape>> doors() const { return list<Shape>(cc_doors_list, world()); }

    Result<Link> add_link(const Place& start, const Place& end, const LinkDef& def = {}) {
        if (const Status alike = require_alike(start, end); !alike) {
            return alike;
        }
        const cc_link_def c = {sizeof c,      start.dimensions(), start.numbers(),
                               end.numbers(), def.one_way,        def.host_crossed,
                               def.speed,     def.area,           0};
        return produce<Link>(cc_link_add, world(), &c);
    }

    Status remove_link(Link link) { return Status(cc_link_remove(world(), raw(link))); }

    Status finish_links(Span<const Agent> agents) {
        return Status(cc_links_finish(world(), to_c(agents.data()), agents.size()));
    }

    Result<Route> add_route(Span<const Vec2> waypoints, const RouteDef& def = {}) {
        return add_waypoints(2, numbers(waypoints), waypoints.size(), def);
    }

    // Points name their floors. A template, so that waypoints in braces are in plan.
    template <typename Points, If<is_viewable<ItemOf<const Points>, const Point>> = 0>
    Result<Route> add_route(const Points& waypoints, const RouteDef& def = {}) {
        return add_waypoints(3, reinterpret_cast<const double*>(std::data(waypoints)), std::size(waypoints), def);
    }

    Status remove_route(Route route) { return Status(cc_route_remove(world(), raw(route))); }

    Status set_planning_budget(int32_t work) { return Status(cc_world_set_planning_budget(world(), work)); }

   private:
    cc_world* world() const noexcept { return static_cast<const World*>(this)->get(); }

    Result<Route> add_waypoints(int32_t numbers_in_each, const double* waypoints, size_t count, const RouteDef& def) {
        const cc_route_def c = {sizeof c, numbers_in_each, waypoints, count, def.reach, def.loop, 0};
        return produce<Route>(cc_route_add, world(), &c);
    }
};

}  // namespace detail

}  // namespace crowdcore

#endif
