/*
 * Floors, obstacles and walls. Shapes may be added, moved and removed at any time. An obstacle or a wall pushes aside
 * those it covers; any other change that would leave an agent off the floor is refused with CC_ERROR_OFF_FLOOR.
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
    const char* wkt;      /* at most 4,000,000 points */
    const double* points; /* x, y pairs, m; at most 4,000,000 */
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

/* Floors at one elevation merge, and others join where their edges meet within 0.4 m. Any out_shape may be NULL. */
CC_API cc_status cc_floor_add(cc_world* world, const cc_outline* outline, cc_shape* out_shape);

/* Polygons in three dimensions, z up, of any winding. They join where their edges meet, shared vertices or not. */
typedef struct cc_mesh_def {
    uint32_t size;
    cc_type type;         /* of the vertices: CC_F64 or CC_F32 */
    const void* vertices; /* x, y, z triples, m; at most 4,000,000 */
    size_t vertex_count;
    const int32_t* indices; /* the vertices of each polygon in turn */
    size_t index_count;
    const int32_t* polygon_sizes; /* NULL and 0 if all are triangles */
    size_t polygon_count;
    const int32_t* areas; /* one for each polygon, 0 to 31; or NULL */
} cc_mesh_def;

static inline cc_mesh_def cc_default_mesh_def(void) {
    cc_mesh_def def = {sizeof(cc_mesh_def), CC_F64, NULL, 0, NULL, 0, NULL, 0, NULL};
    return def;
}

/* Adds a host's navigation mesh, or a tile of it. Flat floors give way where it passes within 2 m of them. */
CC_API cc_status cc_mesh_add(cc_world* world, const cc_mesh_def* def, cc_shape* out_shape);

/*
 * Adds a ramp or a flight of stairs as a mesh, 0.01 to 1000 m wide, with an area from 0 to 31. Start and end are the
 * middles of its ends, as x, y and elevation.
 */
CC_API cc_status cc_ramp_add(cc_world* world, const double* start, const double* end, double width, int32_t area,
                             cc_shape* out_shape);

/* Adds a floor from an .obj, a .plan, a Menge .nav or a Moving AI .map file, or else WKT, raised by the elevation. */
CC_API cc_status cc_geometry_load(cc_world* world, const char* path, double elevation, cc_shape* out_shape);

/* Cuts polygons out of the floors within 1 m of their elevation, or out of the endless plane. */
CC_API cc_status cc_obstacle_add(cc_world* world, const cc_outline* outline, cc_shape* out_shape);

/* Cuts a strip, 0.01 to 100 m thick, along lines and the rims of polygons. It runs half its thickness past each end. */
CC_API cc_status cc_wall_add(cc_world* world, const cc_outline* outline, double thickness, cc_shape* out_shape);

/*
 * Turns a shape that is no floor anticlockwise about the middle of its bounds, in radians, and shifts it by dx and dy,
 * m.
 */
CC_API cc_status cc_shape_move(cc_world* world, cc_shape shape, double dx, double dy, double turn);

/* A shape of any kind. The mesh is rebuilt. */
CC_API cc_status cc_shape_remove(cc_world* world, cc_shape shape);

typedef struct cc_point {
    double x;         /* m */
    double y;         /* m */
    double elevation; /* m */
} cc_point;

/* The floor lies to the left. */
typedef struct cc_edge {
    cc_point from;
    cc_point to;
} cc_edge;

/* The edges of the walkable area, for drawing. */
CC_API cc_status cc_floor_edges(cc_world* world, cc_edge* out_edges, size_t capacity, size_t* out_count);

#endif
