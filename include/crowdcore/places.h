/* Where agents come into a world, and where they leave it. */
#ifndef CROWDCORE_PLACES_H
#define CROWDCORE_PLACES_H

#include "agents.h"
#include "geometry.h"

/* As a destination: whichever exit is the shortest walk away. */
#define CC_EXIT_NEAREST 1

/*
 * Adds a polygon or a line that removes the agents bound for it when their bodies touch it. It must overlap the floor
 * or lie on its edge. The name is unique, or NULL. out_exit may be NULL.
 */
CC_API cc_status cc_exit_add(cc_world* world, const cc_outline* outline, const char* name, cc_exit* out_exit);

/* Agents who were sent to it by its handle become unreachable. */
CC_API cc_status cc_exit_remove(cc_world* world, cc_exit exit);

/* "nearest" gives CC_EXIT_NEAREST. */
CC_API cc_status cc_exit_find(cc_world* world, const char* name, cc_exit* out_exit);

/* In the order they were added. */
CC_API cc_status cc_exits_list(cc_world* world, cc_exit* out_exits, size_t capacity, size_t* out_count);

typedef int32_t cc_distribution;
enum {
    CC_DRAW_CONSTANT = 0, /* the mean */
    CC_DRAW_UNIFORM = 1,  /* from min to max */
    CC_DRAW_NORMAL = 2,   /* mean and deviation, cut off at min and max */
    CC_DRAW_SEGMENT = 3   /* the mean, for the slice of the population from min to max, both from 0 to 1 */
};

/* The values that a writable field of one number takes. Of several draws for one field, the later win. */
typedef struct cc_field_draw {
    cc_field field;
    cc_distribution distribution;
    double mean; /* in the field's unit and range, like the next three */
    double deviation;
    double min;
    double max;
} cc_field_draw;

typedef struct cc_source_def {
    uint32_t size;
    int32_t goal_dimensions; /* numbers in `goal`: 2, or 3 to name a floor */
    const double* goal;      /* where they walk to; NULL if they have an exit */
    cc_exit exit;
    double rate;                 /* agents per second, 1e-6 to 1e6 */
    int64_t count;               /* in all, up to 1e12; 0 for no end */
    double start;                /* world time of the first, 0 to 1e9 s */
    const cc_field_draw* fields; /* at most 256 */
    size_t field_count;
    cc_route route; /* what they walk, if they have neither a goal nor an exit */
} cc_source_def;

static inline cc_source_def cc_default_source_def(void) {
    cc_source_def def = {sizeof(cc_source_def), 2, NULL, 0, 1, 0, 0, NULL, 0, 0};
    return def;
}

/* Adds a region where agents appear at a steady rate. Those who find no room wait. out_source may be NULL. */
CC_API cc_status cc_source_add(cc_world* world, const cc_outline* region, const cc_source_def* def,
                               cc_source* out_source);

/* Its agents stay. */
CC_API cc_status cc_source_remove(cc_world* world, cc_source source);

#endif
