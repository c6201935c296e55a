/*
 * Floors, obstacles and walls, and questions about them. Shapes may be added and removed at any time; a change that
 * would leave an agent off the floor is refused with CC_ERROR_OFF_FLOOR.
 */
#ifndef CROWDCORE_GEOMETRY_H
#define CROWDCORE_GEOMETRY_H

#include "base.h"

typedef int32_t cc_outline_kind;
enum {
    CC_OUTLINE_WKT = 0,     /* one or more geometries in well-known text */
    CC_OUTLINE_POLYGON = 1, /* the outer ring, then each hole; any winding; the first point need not repeat */
    CC_OUTLINE_LINES = 2    /* open polylines */
};

/* Polygons or lines at one elevation. */
typedef struct cc_outline {
    uint32_t size;
    cc_outline_kind kind;
    const char* wkt;
    const double* points; /* x, y pairs */
    size_t point_count;
    const int32_t* ring_sizes; /* points in each ring or line; NULL and 0 for a single one */
    size_t ring_count;
    double elevation; /* m */
} cc_outline;

static inline cc_outline cc_wkt(const char* wkt) {
    cc_outline outline = {sizeof(cc_outline), CC_OUTLINE_WKT, wkt, NULL, 0, NULL, 0, 0};
    return outline;
}

static inline cc_outline cc_polygon(const double* points, size_t point_count) {
    cc_outline outline = {sizeof(cc_outline), CC_OUTLINE_POLYGON, NULL, points, point_count, NULL, 0, 0};
    return outline;
}

static inline cc_outline cc_polyline(const double* points, size_t point_count) {
    cc_outline outline = {sizeof(cc_outline), CC_OUTLINE_LINES, NULL, points, point_count, NULL, 0, 0};
    return outline;
}

/* Floors at one elevation merge; floors at different ones are separate storeys. Every out_shape may be NULL. */
CC_API cc_status cc_floor_add(cc_world* world, const cc_outline* outline, cc_shape* out_shape);

/* Adds the polygons of a WKT file as a floor. */
CC_API cc_status cc_geometry_load(cc_world* world, const char* path, double elevation, cc_shape* out_shape);

/* Cuts polygons out of the floors within 1 m of their elevation, or out of the endless plane. */
CC_API cc_status cc_obstacle_add(cc_world* world, const cc_outline* outline, cc_shape* out_shape);

/* Cuts a strip, 0.01 to 100 m thick, along lines and the rims of polygons. It runs half its thickness past each end. */
CC_API cc_status cc_wall_add(cc_world* world, const cc_outline* outline, double thickness, cc_shape* out_shape);

CC_API cc_status cc_shape_remove(cc_world* world, cc_shape shape);

typedef struct cc_point {
    double x;
    double y;
    double elevation;
} cc_point;

/* The floor lies to the left. */
typedef struct cc_edge {
    cc_point from_point;
    cc_point to_point;
} cc_edge;

/* The edges of the walkable area, for drawing. */
CC_API cc_status cc_floor_edges(cc_world* world, cc_edge* out_edges, size_t capacity, size_t* out_count);

/*
 * The corners of a short path that keeps `radius` from walls, both ends included. Start and goal have 2 numbers each,
 * or 3 to name a floor by its elevation.
 */
CC_API cc_status cc_path_find(cc_world* world, const double* start, const double* goal, int32_t dimensions,
                              double radius, cc_point* out_corners, size_t capacity, size_t* out_count);

/*
 * Random points on the floor within a region, or anywhere for NULL. They keep `spacing` from each other and from
 * agents, and half of it from walls; if they do not fit, the call is refused. The world does not change.
 */
CC_API cc_status cc_scatter(cc_world* world, const cc_outline* region, double spacing, uint64_t seed, size_t count,
                            cc_point* out_points);

#endif
