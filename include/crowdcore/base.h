/*
 * Versions, statuses and handles.
 *
 * These rules hold in every header, unless a declaration says otherwise.
 *
 * Units are metres, seconds and radians; x and y lie in the plan, and elevation is up. Coordinates and distances are
 * within 1e9 m of zero, a world's positions within 32 km of its first along each axis, and elevations within 10 km.
 * A point has 2 numbers, or 3 to name a floor. Flags are 0 or not. Text is UTF-8, and ends with a zero.
 *
 * A call copies what it needs, and keeps no pointer but the callbacks of a cc_world_def. A handle lasts until its thing
 * is removed. A call that is refused changes nothing.
 *
 * A struct that begins with `size` may grow in later releases: start from its cc_default_ function.
 *
 * A call that ends in (out, capacity, out_count) always sets *out_count to the number of elements there are. Pass
 * NULL and 0 to ask for that alone; any other capacity that is too small gives CC_ERROR_BUFFER_TOO_SMALL.
 */
#ifndef CROWDCORE_BASE_H
#define CROWDCORE_BASE_H

#include <stddef.h>
#include <stdint.h>

#define CC_VERSION_STRING "0.1.0"
/* major << 16 | minor << 8 | patch */
#define CC_VERSION 0x000100

#if defined(_WIN32) && defined(CC_BUILDING)
#define CC_VISIBLE __declspec(dllexport)
#elif defined(_WIN32)
#define CC_VISIBLE __declspec(dllimport)
#else
#define CC_VISIBLE __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
#define CC_API extern "C" CC_VISIBLE
#else
#define CC_API CC_VISIBLE
#endif

typedef int32_t cc_status;
enum {
    CC_OK = 0,
    CC_ERROR_INVALID_ARGUMENT = 1, /* null, not a number, or out of range */
    CC_ERROR_STALE_HANDLE = 2,     /* names nothing that exists now */
    CC_ERROR_OFF_FLOOR = 3,        /* a point or a region is on no floor */
    CC_ERROR_BAD_GEOMETRY = 4,     /* such as a polygon that crosses itself */
    CC_ERROR_BAD_FORMAT = 5,       /* a file or a text cannot be understood */
    CC_ERROR_IO = 6,
    CC_ERROR_BUFFER_TOO_SMALL = 7,
    CC_ERROR_UNREACHABLE = 8,      /* no path joins the two points */
    CC_ERROR_BUSY = 9,             /* another call on this world has not returned */
    CC_ERROR_OUT_OF_MEMORY = 10,   /* the world stays usable, but the call may have done part of its work */
    CC_ERROR_INTERNAL = 11,        /* a fault in CrowdCore: please report it */
    CC_ERROR_NO_ENGINE = 12,       /* the engine file beside the library is missing, broken or of another version */
    CC_ERROR_UNSUPPORTED_CPU = 13, /* the processor cannot run any engine, or the one CROWDCORE_ISA names */
    CC_ERROR_FORKED = 14 /* this process was forked from one that had loaded the engine; destroying does nothing */
};

/* One thread at a time may use a world. Different worlds may be used at once. */
typedef struct cc_world cc_world;

/* Handles belong to one world. Zero names nothing, and a handle to something removed is refused. */
typedef uint64_t cc_agent;
typedef uint64_t cc_shape;
typedef uint64_t cc_exit;
typedef uint64_t cc_source;
typedef uint64_t cc_link;
typedef uint64_t cc_route;
typedef uint64_t cc_gauge;
typedef uint64_t cc_hazard;
typedef uint64_t cc_incident;
typedef uint64_t cc_sign;
typedef uint64_t cc_object;
typedef uint64_t cc_appointment;
typedef uint64_t cc_situation;

/* The numbers in a buffer. Real fields take and give both double and float. */
typedef int32_t cc_type;
enum { CC_F64 = 1, CC_F32 = 2, CC_I32 = 3, CC_U64 = 4 };

/* The CC_VERSION of the library in use. It works without an engine, as do the next two. */
CC_API uint32_t cc_version(void);

/* Why this thread's last failed call failed, or "". Valid until the thread's next failure. */
CC_API const char* cc_last_error(void);

/* The constant's own name, such as "CC_ERROR_OFF_FLOOR". */
CC_API const char* cc_status_name(cc_status status);

/*
 * The engine in use: "sse4", "avx2", "avx512" or "neon". The first call that returns a status loads the widest that
 * the processor allows, or the one that the environment variable CROWDCORE_ISA names. Results do not depend on it.
 */
CC_API cc_status cc_isa(const char** out_name);

/* Bytes ever taken from the engine's collected heap, by all worlds. For tests: it pauses the engine's threads. */
CC_API cc_status cc_collected_heap_bytes(uint64_t* out_bytes);

#endif
