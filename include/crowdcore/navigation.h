/* What routes depend on beside the floor: areas and their costs, doors, links, waypoints, and the planning budget. */
#ifndef CROWDCORE_NAVIGATION_H
#define CROWDCORE_NAVIGATION_H

#include "geometry.h"

/* Gives the floor within polygons an area, 0 to 31. Where several overlap, the newest counts. */
CC_API cc_status cc_area_add(cc_world* world, const cc_outline* outline, int32_t area, cc_shape* out_shape);

/* What a metre of an area costs under a filter, 0 to 15: from 1, the default, to 1000, or INFINITY to forbid it. */
CC_API cc_status cc_area_set_cost(cc_world* world, int32_t area, double cost, int32_t filter);

/* What everybody's speed is multiplied by in an area, 0.01 to 10. Routes weigh its cost, and not this. */
CC_API cc_status cc_area_set_speed(cc_world* world, int32_t area, double factor);

/* Adds an open door: a line from jamb to jamb, or a polygon. */
CC_API cc_status cc_door_add(cc_world* world, const cc_outline* outline, cc_shape* out_shape);

/* A closed door is a wall, though anybody in it may leave. This rebuilds nothing, and light snapshots keep it. */
CC_API cc_status cc_door_set_open(cc_world* world, cc_shape door, int32_t is_open);

/* Has it open or close at a world time, 0 to 1e9 s; in the next step, if that is past. */
CC_API cc_status cc_door_schedule(cc_world* world, cc_shape door, int32_t is_open, double time);

/* The door nearest a point, within 1 m. */
CC_API cc_status cc_door_find(cc_world* world, const double* point, int32_t dimensions, cc_shape* out_door);

/* In the order they were added. */
CC_API cc_status cc_doors_list(cc_world* world, cc_shape* out_doors, size_t capacity, size_t* out_count);

/* A way between two places that the floor does not join, such as a ladder, a jump or a lift. */
typedef struct cc_link_def {
    uint32_t size;
    int32_t dimensions; /* numbers in each end: 2, or 3 to name a floor */
    const double* start;
    const double* end;
    int32_t one_way;      /* nonzero for start to end only */
    int32_t host_crossed; /* after CC_EVENT_LINK_STARTED, you write positions, then call cc_links_finish */
    double speed;         /* otherwise along the straight line, 0 to 100 m/s; 0 for each agent's own */
    int32_t area;         /* 0 to 31; its length costs what this area does */
    int32_t reserved;     /* 0 */
} cc_link_def;

static inline cc_link_def cc_default_link_def(void) {
    cc_link_def def = {sizeof(cc_link_def), 2, NULL, NULL, 0, 0, 0, 0, 0};
    return def;
}

/* A link is out of use while either end has no floor. out_link may be NULL. */
CC_API cc_status cc_link_add(cc_world* world, const cc_link_def* def, cc_link* out_link);

/* Those who are on it finish crossing by themselves. */
CC_API cc_status cc_link_remove(cc_world* world, cc_link link);

/* Has agents that are on links put down at the far end in the next step. */
CC_API cc_status cc_links_finish(cc_world* world, const cc_agent* agents, size_t count);

/* Points that agents visit in turn. */
typedef struct cc_route_def {
    uint32_t size;
    int32_t dimensions; /* numbers in each waypoint: 2, or 3 to name a floor */
    const double* waypoints;
    size_t waypoint_count; /* 1 to 65,536 */
    double reach;          /* the gap between a body and a point on the way that counts as passing it, 0 to 1000 m */
    int32_t loop;          /* nonzero for the first point to follow the last; otherwise agents stay at the last */
    int32_t reserved;      /* 0 */
} cc_route_def;

static inline cc_route_def cc_default_route_def(void) {
    cc_route_def def = {sizeof(cc_route_def), 2, NULL, 0, 0.5, 0, 0};
    return def;
}

/* Put agents on it with CC_FIELD_ROUTE. */
CC_API cc_status cc_route_add(cc_world* world, const cc_route_def* def, cc_route* out_route);

/* Those who are on it stop, with CC_EVENT_UNREACHABLE. */
CC_API cc_status cc_route_remove(cc_world* world, cc_route route);

/*
 * Bounds the planning in a step, as about the number of triangles searched; 0 for the default, which grows with the
 * crowd. Agents beyond it wait their turn, and keep walking meanwhile.
 */
CC_API cc_status cc_world_set_planning_budget(cc_world* world, int32_t work);

#endif
