/* Gauges, which watch a crowd and never change it. Snapshots keep them, and the hash leaves them out. */
#ifndef CROWDCORE_MEASURES_H
#define CROWDCORE_MEASURES_H

#include "geometry.h"

typedef int32_t cc_gauge_kind;
enum {
    CC_GAUGE_LINE = 1, /* the flow across a line */
    CC_GAUGE_AREA = 2, /* density, speed, exits, overlap and smoothness, in polygons or in the whole world */
    CC_GAUGE_MAP = 3   /* density, speed and pressure in each cell of a grid over an outline's bounds */
};

typedef struct cc_gauge_def {
    uint32_t size;
    cc_gauge_kind kind;
    const cc_outline* outline; /* an area takes NULL for everywhere */
    const char* name;          /* unique, or NULL */
    double cell_size;          /* of a map, 0.05 to 1000 m; it may have 2^20 cells */
    int32_t every_floor;       /* otherwise within 1 m of the outline's elevation */
    int32_t reserved;          /* 0 */
} cc_gauge_def;

static inline cc_gauge_def cc_default_gauge_def(void) {
    cc_gauge_def def = {sizeof(cc_gauge_def), CC_GAUGE_AREA, NULL, NULL, 0.5, 0, 0};
    return def;
}

/* It watches every step from now on. out_gauge may be NULL. */
CC_API cc_status cc_gauge_add(cc_world* world, const cc_gauge_def* def, cc_gauge* out_gauge);

/* What it has seen goes with it. */
CC_API cc_status cc_gauge_remove(cc_world* world, cc_gauge gauge);

/* Has it forget what it has seen. */
CC_API cc_status cc_gauge_reset(cc_world* world, cc_gauge gauge);

/* By the name that it was added with. */
CC_API cc_status cc_gauge_find(cc_world* world, const char* name, cc_gauge* out_gauge);

/* In the order they were added. */
CC_API cc_status cc_gauges_list(cc_world* world, cc_gauge* out_gauges, size_t capacity, size_t* out_count);

/* Since the gauge was added or reset. What its kind does not measure is 0. */
typedef struct cc_gauge_reading {
    uint32_t size;
    cc_gauge_kind kind;
    double duration;      /* s */
    int64_t forward;      /* crossings from the left of a line, as it is drawn, to its right */
    int64_t backward;     /* and the other way */
    int64_t exited;       /* those who took an exit in an area */
    double first_time;    /* the world time of the first crossing or exit, s */
    double last_time;     /* and of the last */
    double flow;          /* net crossings or exits, less one, per second from the first to the last */
    double density;       /* the mean over time, per square metre of floor */
    double peak_density;  /* the greatest in one step */
    double speed;         /* the mean of those in an area, or of those who crossed a line, m/s */
    double overlap_share; /* of people who overlap somebody by more than a millimetre */
    double overlap_p99;   /* the depth that 99% of those overlaps do not exceed, m */
    double overlap_max;   /* m */
    double acceleration;  /* the mean size, m/s² */
    double reversals;     /* steps that turn back on the one before, per person and second */
    double penetration;   /* each pair's deepest overlap within a step, over their radii; summed, and per person */
} cc_gauge_reading;

static inline cc_gauge_reading cc_default_gauge_reading(void) {
    cc_gauge_reading reading = {sizeof(cc_gauge_reading), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    return reading;
}

/* A sum of all that a gauge has seen. */
CC_API cc_status cc_gauge_read(cc_world* world, cc_gauge gauge, cc_gauge_reading* out_reading);

typedef struct cc_gauge_sample {
    double time;    /* at the end of the interval, s */
    double passed;  /* net crossings, or exits, up to then: for the whole world, the evacuation curve */
    double flow;    /* those in the interval, per second */
    double present; /* the mean number of people in an area */
    double density; /* per square metre */
    double speed;   /* m/s */
} cc_gauge_sample;

/* A line's or an area's history, in up to 512 intervals. They begin at 0.5 s, and double. */
CC_API cc_status cc_gauge_curve(cc_world* world, cc_gauge gauge, cc_gauge_sample* out_samples, size_t capacity,
                                size_t* out_count);

typedef struct cc_map_grid {
    cc_point corner;  /* of least x and y */
    double cell_size; /* m */
    int32_t columns;
    int32_t rows;
} cc_map_grid;

/* Means over time. */
typedef struct cc_map_cell {
    double density;  /* per square metre */
    double speed;    /* m/s */
    double pressure; /* density times the variance of velocity, per second squared */
} cc_map_cell;

/* A map's cells, row after row from its corner. out_grid may be NULL. */
CC_API cc_status cc_gauge_map(cc_world* world, cc_gauge gauge, cc_map_grid* out_grid, cc_map_cell* out_cells,
                              size_t capacity, size_t* out_count);

#endif
