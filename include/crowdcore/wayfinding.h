/* People who do not know the building: plans, rooms, hazards, signs and mental maps. See docs/wayfinding.md. */
#ifndef CROWDCORE_WAYFINDING_H
#define CROWDCORE_WAYFINDING_H

#include "geometry.h"

/* Adds a building drawn in characters, raised by the elevation. out_floor, its first floor, may be NULL. */
CC_API cc_status cc_plan_add(cc_world* world, const char* text, double elevation, cc_shape* out_floor);

/* A random building of square rooms. Lengths are rounded to 0.5 m. */
typedef struct cc_maze_def {
    uint32_t size;
    int32_t columns;  /* 1 to 200 */
    int32_t rows;     /* 1 to 200 */
    int32_t exits;    /* from 1 to the number of outer rooms */
    int32_t hazards;  /* rooms that are blocked; from all the others there is still a way out */
    int32_t reserved; /* 0 */
    uint64_t seed;
    double loops;      /* of the inner walls that need no door, the share that have one, 0 to 1 */
    double room_size;  /* 2 to 50 m */
    double door_width; /* 0.5 m up to the room size */
    double exit_width; /* likewise */
} cc_maze_def;

static inline cc_maze_def cc_default_maze_def(void) {
    cc_maze_def def = {sizeof(cc_maze_def), 10, 10, 2, 0, 0, 0, 0.2, 5, 1.5, 1.5};
    return def;
}

/* Its text, for cc_plan_add. The count includes the closing zero. */
CC_API cc_status cc_maze_draw(const cc_maze_def* def, char* out_text, size_t capacity, size_t* out_count);

/* The widest narrowing that divides rooms, 0 to 50 m. It is 2.5 at first, and 0 leaves that to doors and stairs. */
CC_API cc_status cc_world_set_doorway_width(cc_world* world, double width);

/* Something that makes rooms impassable to those with a role, such as a fire. */
typedef struct cc_hazard_def {
    uint32_t size;
    int32_t dimensions;   /* numbers in the center: 2, or 3 to name a floor */
    const double* center; /* it blocks this room, and then those that it reaches */
    double distance;      /* how far it reaches through doors, open or not, m; with a speed, 0 means without end */
    double speed;         /* how fast it spreads, 0 to 1000 m/s; 0 for at once */
    double start;         /* world time, 0 to 1e9 s; one already past means now */
} cc_hazard_def;

static inline cc_hazard_def cc_default_hazard_def(void) {
    cc_hazard_def def = {sizeof(cc_hazard_def), 2, NULL, 0, 0, 0};
    return def;
}

/* out_hazard may be NULL. */
CC_API cc_status cc_hazard_add(cc_world* world, const cc_hazard_def* def, cc_hazard* out_hazard);

/* Sets how far it reaches, m. It then no longer spreads by itself. */
CC_API cc_status cc_hazard_spread(cc_world* world, cc_hazard hazard, double distance);

/* People believe in it until they see or hear otherwise. */
CC_API cc_status cc_hazard_remove(cc_world* world, cc_hazard hazard);

/* Those that have not begun too. */
CC_API cc_status cc_hazards_list(cc_world* world, cc_hazard* out_hazards, size_t capacity, size_t* out_count);

/* A sign shows all of its room the portal nearest a point; or with NULL, the shortest way out. out_sign may be NULL. */
CC_API cc_status cc_sign_add(cc_world* world, const double* position, const double* towards, int32_t dimensions,
                             cc_sign* out_sign);

/* Those who have read it keep what they learnt. */
CC_API cc_status cc_sign_remove(cc_world* world, cc_sign sign);

/* Those of plans too. */
CC_API cc_status cc_signs_list(cc_world* world, cc_sign* out_signs, size_t capacity, size_t* out_count);

/* Rooms and portals are numbered from 1, and anew whenever the geometry, the links or the exits change. */
typedef struct cc_room {
    cc_point center;
    double area; /* m² */
    int32_t is_hazardous;
    int32_t reserved;
} cc_room;

/* An opening or a link between two rooms, or an exit. Its handles are 0 where they do not apply. */
typedef struct cc_portal {
    cc_point center;
    double width; /* m */
    cc_shape door;
    cc_exit exit;
    cc_link link;
    int32_t from_room;
    int32_t to_room; /* 0 beyond an exit */
    int32_t is_shut;
    int32_t reserved;
} cc_portal;

/* From number 1 up. */
CC_API cc_status cc_rooms_list(cc_world* world, cc_room* out_rooms, size_t capacity, size_t* out_count);

/* From number 1 up. */
CC_API cc_status cc_portals_list(cc_world* world, cc_portal* out_portals, size_t capacity, size_t* out_count);

/* 0 on the endless plane. */
CC_API cc_status cc_room_find(cc_world* world, const double* point, int32_t dimensions, int32_t* out_room);

/*
 * Up to `most` routes, 1 to 100, that enter no room twice, the shortest first, whatever is locked or hazardous. Each is
 * the rooms after the first, and then a 0.
 */
CC_API cc_status cc_room_routes(cc_world* world, int32_t from_room, int32_t to_room, int32_t most, int32_t* out_rooms,
                                size_t capacity, size_t* out_count);

/* Bits for what an agent believes. */
enum {
    CC_KNOWLEDGE_KNOWN = 1,    /* it can plan a route through it */
    CC_KNOWLEDGE_EXPLORED = 2, /* it has been in the room, or has been told of it by somebody who has */
    CC_KNOWLEDGE_DEAD_END = 4, /* the room leads to no exit */
    CC_KNOWLEDGE_BLOCKED = 8   /* the room is hazardous, or the portal is shut */
};

/* CC_KNOWLEDGE_ bits for each room, from number 1 up. */
CC_API cc_status cc_agent_known_rooms(cc_world* world, cc_agent agent, int32_t* out_knowledge, size_t capacity,
                                      size_t* out_count);

/* The same for each portal. */
CC_API cc_status cc_agent_known_portals(cc_world* world, cc_agent agent, int32_t* out_knowledge, size_t capacity,
                                        size_t* out_count);

#endif
