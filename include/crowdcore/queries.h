/* Questions about a world, which never change it. A point has 2 numbers, or 3 to name a floor by its elevation. */
#ifndef CROWDCORE_QUERIES_H
#define CROWDCORE_QUERIES_H

#include "geometry.h"

typedef struct cc_path_def {
    uint32_t size;
    int32_t dimensions; /* numbers in the start and the goal */
    double radius;      /* kept from walls, 0 to 50 m */
    int32_t filter;     /* whose area costs apply, 0 to 15 */
    int32_t partial;    /* nonzero to end as near as can be, in place of CC_ERROR_UNREACHABLE */
} cc_path_def;

static inline cc_path_def cc_default_path_def(void) {
    cc_path_def def = {sizeof(cc_path_def), 2, 0, 0, 0};
    return def;
}

/* The corners of a short path, both ends included. A link is one straight piece. The def may be NULL. */
CC_API cc_status cc_path_find(cc_world* world, const double* start, const double* goal, const cc_path_def* def,
                              cc_point* out_corners, size_t capacity, size_t* out_count);

/* The point of the floor nearest a point, or CC_ERROR_OFF_FLOOR if there is none within max_distance, m. */
CC_API cc_status cc_nearest_point(cc_world* world, const double* point, int32_t dimensions, double max_distance,
                                  cc_point* out_point);

typedef struct cc_ray_hit {
    cc_point end;    /* as asked for, or where a wall or a closed door stops the ray */
    double normal_x; /* of that wall, a unit vector towards the floor; otherwise 0 */
    double normal_y; /* likewise */
    int32_t is_blocked;
    int32_t reserved;
} cc_ray_hit;

/* Follows the floor from a point on it in a straight line towards another, whose elevation is ignored. */
CC_API cc_status cc_ray_cast(cc_world* world, const double* start, const double* end, int32_t dimensions,
                             cc_ray_hit* out_hit);

typedef struct cc_scatter_def {
    uint32_t size;
    int32_t dimensions;           /* numbers in reachable_from */
    const cc_outline* region;     /* NULL for anywhere */
    const double* reachable_from; /* if not NULL, only where a body as wide as the spacing can walk from here */
    double spacing;               /* 0 to 1000 m between the points and from agents; half of it from walls */
    uint64_t seed;                /* mixed with the world's */
} cc_scatter_def;

static inline cc_scatter_def cc_default_scatter_def(void) {
    cc_scatter_def def = {sizeof(cc_scatter_def), 2, NULL, NULL, 0.45, 0};
    return def;
}

/* Random points on the floor. If they do not fit, the call is refused. The def may be NULL. */
CC_API cc_status cc_scatter(cc_world* world, const cc_scatter_def* def, size_t count, cc_point* out_points);

/* The agents whose centres are in polygons and within 1 m of their elevation, by rising handle. */
CC_API cc_status cc_agents_in(cc_world* world, const cc_outline* region, cc_agent* out_agents, size_t capacity,
                              size_t* out_count);

/* The agents whose centres are within a distance, m, in plan if the point has no elevation, by rising handle. */
CC_API cc_status cc_agents_near(cc_world* world, const double* center, int32_t dimensions, double distance,
                                cc_agent* out_agents, size_t capacity, size_t* out_count);

#endif
