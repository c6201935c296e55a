/* Loading, address space and fork. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "library.h"

/* A number from /proc/self/status. */
static long status_of(const char* name) {
    FILE* file = fopen("/proc/self/status", "re");
    char line[256];
    long value = -1;
    while (file != NULL && fgets(line, sizeof line, file) != NULL) {
        value = strncmp(line, name, strlen(name)) == 0 ? strtol(line + strlen(name), NULL, 10) : value;
    }
    EXPECT(value >= 0 && fclose(file) == 0);
    return value;
}

void reload(char** paths) {
    uint64_t first = 0;
    long threads = 0;
    long kibibytes = 0;
    for (int round = 0; round < 100; round++) {
        const library cc = open_library(paths[0], RTLD_LOCAL);
        const uint64_t hash = run_hall(&cc, 2, 2);
        EXPECT(dlclose(cc.handle) == 0);
        if (round == 0) {
            first = hash;
            threads = status_of("Threads:");
            kibibytes = status_of("VmSize:");
        }
        EXPECT(hash == first);
    }

    /* A thread that has been joined may be a moment in leaving; a second runtime would take gigabytes. */
    EXPECT(status_of("Threads:") <= threads + 1);
    EXPECT(status_of("VmSize:") < kibibytes + 300L * 1024);
}

void two_copies(char** paths) {
    const library one = open_library(paths[0], RTLD_GLOBAL);
    const library other = open_library(paths[1], RTLD_LOCAL);
    EXPECT(one.cc_world_step != other.cc_world_step);
    cc_world* first = make_hall(&one, 2);
    cc_world* second = make_hall(&other, 2);
    for (uint64_t step = 0, bytes = 0; step < 20; step++) {
        EXPECT(one.cc_world_step(first, 1) == CC_OK && other.cc_collected_heap_bytes(&bytes) == CC_OK);
        EXPECT(other.cc_world_step(second, 1) == CC_OK && one.cc_collected_heap_bytes(&bytes) == CC_OK);
    }
    EXPECT(hash_of(&one, first) == hash_of(&other, second));

    /* Each has its own worlds and its own messages. */
    EXPECT(other.cc_world_step(first, 1) == CC_ERROR_STALE_HANDLE && one.cc_last_error()[0] == '\0');
    EXPECT(one.cc_world_step(first, -1) == CC_ERROR_INVALID_ARGUMENT && strstr(one.cc_last_error(), "steps") != NULL);
    EXPECT(strstr(other.cc_last_error(), "never created") != NULL);
    EXPECT(one.cc_world_destroy(first) == CC_OK && dlclose(one.handle) == 0);
    EXPECT(other.cc_world_step(second, 1) == CC_OK);
}

void little_address_space(char** paths) {
    const struct rlimit limit = {2000000000, 2000000000};
    EXPECT(setrlimit(RLIMIT_AS, &limit) == 0);
    const library cc = open_library(paths[0], RTLD_LOCAL);
    const uint64_t hash = run_hall(&cc, 1, 20);
    EXPECT(run_hall(&cc, 2, 20) == hash);

    /* The host keeps room of its own, and a crowd that cannot fit is refused. */
    char* room = malloc(500000000);
    EXPECT(room != NULL);
    cc_world* world = make_hall(&cc, 1);
    const double point[] = {1, 1};
    const cc_values position = {CC_FIELD_POSITION, CC_F64, point, CC_SAME};
    EXPECT(cc.cc_agents_spawn(world, 4000000, &position, 1, NULL) == CC_ERROR_OUT_OF_MEMORY);
    free(room);
    EXPECT(cc.cc_world_step(world, 20) == CC_OK && hash_of(&cc, world) == hash);
}

static void expect_success(pid_t child) {
    int status = -1;
    EXPECT(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

void after_fork(char** paths) {
    const library cc = open_library(paths[0], RTLD_LOCAL);
    pid_t child = fork();
    if (child == 0) {
        exit(run_hall(&cc, 2, 5) != run_hall(&cc, 1, 5));
    }
    expect_success(child);

    cc_world* world = make_hall(&cc, 2);
    EXPECT(cc.cc_world_step(world, 5) == CC_OK);
    child = fork();
    if (child == 0) {
        alarm(20);
        EXPECT(cc.cc_world_step(world, 1) == CC_ERROR_FORKED && strstr(cc.cc_last_error(), "spawn") != NULL);
        EXPECT(cc.cc_world_create(NULL, &world) == CC_ERROR_FORKED && cc.cc_world_destroy(world) == CC_OK);
        exit(0);
    }
    expect_success(child);
    EXPECT(cc.cc_world_step(world, 5) == CC_OK && hash_of(&cc, world) == run_hall(&cc, 1, 10));
}
