#include "library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void expect(int holds, const char* condition, const char* file, int line) {
    if (!holds) {
        (void)fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
        _Exit(1);
    }
}

static void bind_function(void* handle, const char* name, void* slot) {
    void* function = dlsym(handle, name);
    EXPECT(function != NULL);
    memcpy(slot, &function, sizeof function);
}

library open_library(const char* path, int flags) {
    library cc = {.handle = dlopen(path, RTLD_NOW | flags)};
    EXPECT(cc.handle != NULL);
    bind_function(cc.handle, "cc_last_error", &cc.cc_last_error);
#define CC_FUNCTION(name, parameters, arguments) bind_function(cc.handle, #name, &cc.name);
#include "functions.inc"
#undef CC_FUNCTION
    return cc;
}

cc_world* make_hall(const library* cc, int32_t workers) {
    enum { ROWS = 25, PEOPLE = 1000 };
    double starts[PEOPLE][2];
    double goals[PEOPLE][2];
    for (int i = 0; i < PEOPLE; i++) {
        const int column = i / ROWS;
        starts[i][0] = 1 + 0.6 * column;
        goals[i][0] = 60 - starts[i][0];
        starts[i][1] = goals[i][1] = 1 + 0.7 * (i % ROWS);
    }
    const cc_values values[] = {{CC_FIELD_POSITION, CC_F64, starts, CC_PACKED},
                                {CC_FIELD_GOAL, CC_F64, goals, CC_PACKED}};
    const cc_outline floor = cc_wkt("POLYGON ((0 0, 60 0, 60 20, 0 20, 0 0), (26 8, 30 8, 30 12, 26 12, 26 8))");
    cc_world_def def = cc_default_world_def();
    def.workers = workers;
    cc_world* world = NULL;
    const int failed = cc->cc_world_create(&def, &world) || cc->cc_floor_add(world, &floor, NULL) ||
                       cc->cc_agents_spawn(world, PEOPLE, values, 2, NULL);
    expect(!failed, cc->cc_last_error(), __FILE__, __LINE__);
    return world;
}

uint64_t hash_of(const library* cc, cc_world* world) {
    uint64_t hash = 0;
    EXPECT(cc->cc_world_hash(world, &hash) == CC_OK);
    return hash;
}

uint64_t run_hall(const library* cc, int32_t workers, int steps) {
    cc_world* world = make_hall(cc, workers);
    for (uint64_t bytes = 0; steps > 0; steps--) {
        EXPECT(cc->cc_world_step(world, 1) == CC_OK && cc->cc_collected_heap_bytes(&bytes) == CC_OK);
    }
    const uint64_t hash = hash_of(cc, world);
    EXPECT(cc->cc_world_destroy(world) == CC_OK);
    return hash;
}
