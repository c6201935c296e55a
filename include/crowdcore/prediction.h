/*
 * Foreseeing where tracked people will walk. Give a predictor detections as they come, predict, and read the forecast,
 * which lasts until the next. A predictor needs no world.
 */
#ifndef CROWDCORE_PREDICTION_H
#define CROWDCORE_PREDICTION_H

#include "base.h"

/* One thread at a time may use a predictor. Different predictors may be used at once. */
typedef struct cc_predictor cc_predictor;

typedef struct cc_predictor_def {
    uint32_t size;
    int32_t capacity;  /* up to this many people, only the first call of each shape allocates; at most 4096 */
    double noise;      /* the tracker's standard deviation along each axis, 0 to 10 m; 0 to estimate it */
    double radius;     /* of a body, 0 to 2 m; at 0, people walk through each other */
    double max_gap;    /* 0 to 600 s for which somebody who is no longer detected is still predicted */
    const char* model; /* a file from `crowdcore fit`, or NULL for the model that is built in */
} cc_predictor_def;

static inline cc_predictor_def cc_default_predictor_def(void) {
    cc_predictor_def def = {sizeof(cc_predictor_def), 64, 0, 0.2, 2, NULL};
    return def;
}

/* A NULL def means the defaults. */
CC_API cc_status cc_predictor_create(const cc_predictor_def* def, cc_predictor** out_predictor);

/* Does nothing for NULL. */
CC_API cc_status cc_predictor_destroy(cc_predictor* predictor);

/*
 * Copies a world's floor, and which doors are closed; NULL is the endless plane. Call it again after a change. Of
 * stacked floors, people are on the one nearest the elevation. It ends the last forecast.
 */
CC_API cc_status cc_predictor_set_floor(cc_predictor* predictor, cc_world* world, double elevation);

/* Places that people often make for, as x, y pairs; at most 64. One with no way to it is passed over. */
CC_API cc_status cc_predictor_set_destinations(cc_predictor* predictor, const double* points, size_t count);

/* The x and y of where one tracked person is going, or NULL if that is not known. It ends with the track. */
CC_API cc_status cc_predictor_set_goal(cc_predictor* predictor, uint64_t id, const double* goal);

typedef struct cc_detection {
    uint64_t id; /* the tracker's own, and any number will do */
    double x;    /* m */
    double y;    /* m */
} cc_detection;

/* The detections of one moment, in any order; or none, to let time pass. Time is in seconds, and must not go back. */
CC_API cc_status cc_predictor_observe(cc_predictor* predictor, double time, const cc_detection* detections,
                                      size_t count);

/* Ends tracks without waiting for max_gap. Unknown ids are passed over. */
CC_API cc_status cc_predictor_forget(cc_predictor* predictor, const uint64_t* ids, size_t count);

/* Ends all tracks, and lets time start anew. The floor and the destinations stay. */
CC_API cc_status cc_predictor_reset(cc_predictor* predictor);

typedef struct cc_predictor_info {
    uint32_t size;
    int32_t track_count;
    double time;          /* of the latest detections, s; minus infinity before the first */
    int64_t memory_bytes; /* native memory, which leaves out the floor plan */
    int64_t allocations;  /* native blocks so far; it stands still in steady use */
} cc_predictor_info;

static inline cc_predictor_info cc_default_predictor_info(void) {
    cc_predictor_info info = {sizeof(cc_predictor_info), 0, 0, 0, 0};
    return info;
}

/* Its tracks, time and memory. */
CC_API cc_status cc_predictor_get_info(cc_predictor* predictor, cc_predictor_info* out_info);

typedef struct cc_forecast_def {
    uint32_t size;
    int32_t steps;        /* points on each path, 1 to 100,000; the first is one step after the start */
    double time_step;     /* s, from 0.001; all steps together may take 600 s */
    double delay;         /* 0 to 600 s from the latest detections to the start, as for a tracker's latency */
    int32_t alternatives; /* weighted paths for each person, 0 to 256 */
    int32_t reserved;
} cc_forecast_def;

static inline cc_forecast_def cc_default_forecast_def(void) {
    cc_forecast_def def = {sizeof(cc_forecast_def), 12, 0.4, 0, 20, 0};
    return def;
}

/* Makes a forecast for everybody who is tracked, and gives their number. The def and out_count may be NULL. */
CC_API cc_status cc_predictor_predict(cc_predictor* predictor, const cc_forecast_def* def, size_t* out_count);

/* Somebody at the start of a forecast. */
typedef struct cc_person {
    uint64_t id;
    uint64_t group;                 /* the least id among those who walk together; the person's own if alone */
    double x;                       /* m */
    double y;                       /* m */
    double velocity_x;              /* when last seen, m/s */
    double velocity_y;              /* m/s */
    double unseen_for;              /* s from the last detection to the start */
    double destination_probability; /* that of the next member, even if it is -1 */
    int32_t destination;            /* the index of the likeliest known destination, or -1 for anywhere else */
    int32_t is_off_floor;           /* more than 0.5 m outside the floor plan */
} cc_person;

/* By rising id, which is the order of all the arrays below. Their capacities and counts are in doubles. */
CC_API cc_status cc_forecast_people(cc_predictor* predictor, cc_person* out_people, size_t capacity, size_t* out_count);

/* The most likely paths: [people][steps][x, y]. */
CC_API cc_status cc_forecast_paths(cc_predictor* predictor, double* out_points, size_t capacity, size_t* out_count);

/* About those, in square metres: [people][steps][2][2]. The ellipse of squared distance 4.605 holds 90%. */
CC_API cc_status cc_forecast_covariances(cc_predictor* predictor, double* out_covariances, size_t capacity,
                                         size_t* out_count);

/* [people][alternatives][steps][x, y]. From 20 alternatives on, everybody's kth paths together avoid each other. */
CC_API cc_status cc_forecast_alternatives(cc_predictor* predictor, double* out_points, size_t capacity,
                                          size_t* out_count);

/* [people][alternatives]. Each person's sum to one. */
CC_API cc_status cc_forecast_weights(cc_predictor* predictor, double* out_weights, size_t capacity, size_t* out_count);

typedef struct cc_occupancy_def {
    uint32_t size;
    int32_t step;     /* 0 is the start */
    double min_x;     /* the south-west corner, m */
    double min_y;     /* m */
    double cell_size; /* 0.001 to 1000 m */
    int32_t columns;
    int32_t rows; /* at most 2^24 cells in all */
} cc_occupancy_def;

static inline cc_occupancy_def cc_default_occupancy_def(void) {
    cc_occupancy_def def = {sizeof(cc_occupancy_def), 0, -10, -10, 0.2, 100, 100};
    return def;
}

/* The probability that somebody's body overlaps each cell: [rows][columns], from the south-west. */
CC_API cc_status cc_forecast_occupancy(cc_predictor* predictor, const cc_occupancy_def* def, float* out_cells,
                                       size_t capacity, size_t* out_count);

typedef struct cc_what_if_def {
    uint32_t size;
    int32_t points;             /* in each trajectory: the forecast's steps, plus one for its start */
    const double* trajectories; /* [count][points][x, y], m */
    size_t count;
    double robot_radius;      /* 0 to 10 m */
    double heed;              /* the probability that a person sees the robot and makes way */
    double* out_responses;    /* NULL, or the most likely paths of people who heed it: [count][people][steps][x, y] */
    size_t response_capacity; /* in doubles */
} cc_what_if_def;

static inline cc_what_if_def cc_default_what_if_def(void) {
    cc_what_if_def def = {sizeof(cc_what_if_def), 13, NULL, 0, 0.3, 0.5, NULL, 0};
    return def;
}

typedef struct cc_what_if_outcome {
    double risk;          /* the probability of touching anybody */
    double risk_unheeded; /* the same, if nobody makes way */
    double clearance;     /* the least gap to a most likely path if nobody makes way, m; infinite with nobody there */
    double disturbance;   /* the sum of how far each person who heeds the robot is put off their way, m */
    int32_t riskiest;     /* the index among the people of the one most at risk, or -1 */
    int32_t reserved;
} cc_what_if_outcome;

/* Tries a robot's trajectories, and gives an outcome for each. The forecast stays as it is. */
CC_API cc_status cc_forecast_what_if(cc_predictor* predictor, const cc_what_if_def* def,
                                     cc_what_if_outcome* out_outcomes);

#endif
