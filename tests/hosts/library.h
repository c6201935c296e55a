/* CrowdCore as a plugin host sees it: opened by path, and called through pointers. */
#ifndef CROWDCORE_TESTS_LIBRARY_H
#define CROWDCORE_TESTS_LIBRARY_H

#include <crowdcore/crowdcore.h>

typedef struct library {
    void* handle;
    const char* (*cc_last_error)(void);
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a declarator */
#define CC_FUNCTION(name, parameters, arguments) cc_status(*name) parameters;
#include "functions.inc"
#undef CC_FUNCTION
} library;

#define EXPECT(condition) expect((condition) != 0, #condition, __FILE__, __LINE__)

void expect(int holds, const char* condition, const char* file, int line);

library open_library(const char* path, int flags);

/* A hall with a pillar, and enough people crossing it to keep two workers busy. */
cc_world* make_hall(const library* cc, int32_t workers);

uint64_t hash_of(const library* cc, cc_world* world);

/* Makes, steps and destroys a hall. Every step is followed by a pause of all the engine's threads. */
uint64_t run_hall(const library* cc, int32_t workers, int steps);

/* The ordeals. Each takes the paths of one or two copies of the library, and exits if it fails. */
void reload(char** paths);
void two_copies(char** paths);
void little_address_space(char** paths);
void after_fork(char** paths);
void handlers_first(char** paths);
void handlers_last(char** paths);
void signals_blocked(char** paths);
void eight_worlds(char** paths);
void one_world_two_threads(char** paths);

#endif
