/* Threads used well and badly. */
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

#include "library.h"

enum { THREADS = 8, STEPS = 60 };

static library cc;
static pthread_barrier_t start;

static void* run_own_world(void* hash) {
    pthread_barrier_wait(&start);
    static atomic_int started;
    *(uint64_t*)hash = run_hall(&cc, 1 + started++ % 2, STEPS);
    return NULL;
}

/* They also race to be the first call, which loads the engine. */
void eight_worlds(char** paths) {
    cc = open_library(paths[0], RTLD_LOCAL);
    pthread_t threads[THREADS];
    uint64_t hashes[THREADS];
    pthread_attr_t small_stack;
    EXPECT(pthread_attr_init(&small_stack) == 0 && pthread_attr_setstacksize(&small_stack, 256UL * 1024) == 0);
    EXPECT(pthread_barrier_init(&start, NULL, THREADS) == 0);
    for (int i = 0; i < THREADS; i++) {
        EXPECT(pthread_create(&threads[i], &small_stack, run_own_world, &hashes[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        EXPECT(pthread_join(threads[i], NULL) == 0);
    }
    const uint64_t alone = run_hall(&cc, 1, STEPS);
    for (int i = 0; i < THREADS; i++) {
        EXPECT(hashes[i] == alone);
    }
}

static atomic_int steps_taken;
static atomic_int refusals;

static void* step_shared_world(void* world) {
    while (steps_taken < STEPS || refusals == 0) {
        uint64_t hash = 0;
        const cc_status looked = cc.cc_world_hash(world, &hash);
        const cc_status stepped = cc.cc_world_step(world, 1);
        EXPECT(looked == CC_OK || looked == CC_ERROR_BUSY);
        EXPECT(stepped == CC_OK || (stepped == CC_ERROR_BUSY && strstr(cc.cc_last_error(), "another thread") != NULL));
        atomic_fetch_add(stepped == CC_OK ? &steps_taken : &refusals, 1);
        sched_yield();
    }
    return NULL;
}

static void* step_until_destroyed(void* world) {
    for (cc_status status = CC_OK; status != CC_ERROR_STALE_HANDLE; sched_yield()) {
        status = cc.cc_world_step(world, 1);
        EXPECT(status == CC_OK || status == CC_ERROR_BUSY || status == CC_ERROR_STALE_HANDLE);
    }
    return NULL;
}

void one_world_two_threads(char** paths) {
    cc = open_library(paths[0], RTLD_LOCAL);
    cc_world* world = make_hall(&cc, 1);
    pthread_t other;
    EXPECT(pthread_create(&other, NULL, step_shared_world, world) == 0);
    step_shared_world(world);
    EXPECT(pthread_join(other, NULL) == 0);
    EXPECT(hash_of(&cc, world) == run_hall(&cc, 1, steps_taken));

    EXPECT(pthread_create(&other, NULL, step_until_destroyed, world) == 0);
    sched_yield();
    for (cc_status status = CC_ERROR_BUSY; status != CC_OK; sched_yield()) {
        status = cc.cc_world_destroy(world);
        EXPECT(status == CC_OK || status == CC_ERROR_BUSY);
    }
    EXPECT(pthread_join(other, NULL) == 0);
}
