/* libcrowdcore: on first use, loads from its own folder the engine built for this processor, and forwards to it. */
#include <crowdcore/crowdcore.h>
#include <stdio.h>
#include <string.h>

#include "float_mode.h"
#include "isa.h"
#include "platform.h"

enum { MESSAGE_SIZE = 2048 };

static struct {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a declarator */
#define CC_FUNCTION(name, parameters, arguments) cc_status(*name) parameters;
#include "functions.inc"
#undef CC_FUNCTION
} engine;

static cc_status load_status;
static char load_error[MESSAGE_SIZE];
static _Thread_local char last_error[MESSAGE_SIZE];

static void set_error(const char* message) {
    size_t length = strnlen(message, MESSAGE_SIZE - 1);
    while (length > 0 && ((unsigned char)message[length] & 0xC0U) == 0x80U) {
        length--; /* cut between characters, not inside one */
    }
    memcpy(last_error, message, length);
    last_error[length] = '\0';
}

/* What a host's job system calls. The context starts with the engine's own task. */
static void enter_task(void* context, int32_t index) {
    const uint64_t mode = enter_default_float_mode();
    (*(cc_task_fn*)context)(context, index);
    restore_float_mode(mode);
}

static int bind_function(void* library, const char* name, void* slot) {
    const any_function function = find_function(library, name);
    memcpy(slot, &function, sizeof function);
    return function != NULL;
}

static cc_status load_engine(void) {
    const char* isa = choose_isa(load_error, sizeof load_error);
    if (isa == NULL) {
        return CC_ERROR_UNSUPPORTED_CPU;
    }
    void* library = NULL;
    const cc_status opened = open_engine(isa, &library, load_error, sizeof load_error);
    if (opened != CC_OK) {
        return opened;
    }

    uint32_t (*connect)(void (*)(const char*), cc_task_fn) = NULL;
    int whole = bind_function(library, "engine_connect", &connect);
#define CC_FUNCTION(name, parameters, arguments) whole &= bind_function(library, "engine_" #name, &engine.name);
#include "functions.inc"
#undef CC_FUNCTION
    if (!whole || connect(set_error, enter_task) != CC_VERSION) {
        (void)snprintf(load_error, sizeof load_error,
                       "the %s engine beside the library is not one of CrowdCore " CC_VERSION_STRING, isa);
        return CC_ERROR_NO_ENGINE;
    }
    return CC_OK;
}

static void keep_load_status(void) { load_status = load_engine(); }

static void load_engine_once(void) { run_sparing_signals(keep_load_status); }

static cc_status require_engine(void) {
    if (is_forked()) {
        set_error(
            "this process was forked after the engine had loaded, and the engine's threads did not come along; "
            "start it by spawn or exec, or fork before the first call");
        return CC_ERROR_FORKED;
    }
    run_once(load_engine_once);
    if (load_status != CC_OK) {
        set_error(load_error);
    }
    return load_status;
}

/* A forked child runs its parent's destructors, and has nothing to free. */
static int is_cleanup(const char* name) { return strstr(name, "_destroy") != NULL; }

#define CC_FUNCTION(name, parameters, arguments)                     \
    cc_status name parameters {                                      \
        const uint64_t mode = enter_default_float_mode();            \
        cc_status status = require_engine();                         \
        if (status == CC_OK) {                                       \
            status = engine.name arguments;                          \
        } else if (status == CC_ERROR_FORKED && is_cleanup(#name)) { \
            status = CC_OK;                                          \
        }                                                            \
        restore_float_mode(mode);                                    \
        return status;                                               \
    }
#include "functions.inc"
#undef CC_FUNCTION

uint32_t cc_version(void) { return CC_VERSION; }

const char* cc_last_error(void) { return last_error; }

const char* cc_status_name(cc_status status) {
#define NAMED(constant) [constant] = #constant
    static const char* const names[] = {
        NAMED(CC_OK),
        NAMED(CC_ERROR_INVALID_ARGUMENT),
        NAMED(CC_ERROR_STALE_HANDLE),
        NAMED(CC_ERROR_OFF_FLOOR),
        NAMED(CC_ERROR_BAD_GEOMETRY),
        NAMED(CC_ERROR_BAD_FORMAT),
        NAMED(CC_ERROR_IO),
        NAMED(CC_ERROR_BUFFER_TOO_SMALL),
        NAMED(CC_ERROR_UNREACHABLE),
        NAMED(CC_ERROR_BUSY),
        NAMED(CC_ERROR_OUT_OF_MEMORY),
        NAMED(CC_ERROR_INTERNAL),
        NAMED(CC_ERROR_NO_ENGINE),
        NAMED(CC_ERROR_UNSUPPORTED_CPU),
        NAMED(CC_ERROR_FORKED),
    };
    return (size_t)status < sizeof names / sizeof names[0] ? names[status] : "unknown status";
}
