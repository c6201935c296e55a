/* libcrowdcore: on first use, loads from its own folder the engine built for this processor, and forwards to it. */
#include <crowdcore/crowdcore.h>
#include <dlfcn.h>
#include <elf.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "float_mode.h"
#include "isa.h"

enum { MESSAGE_SIZE = 2048 };

static struct {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a declarator */
#define CC_FUNCTION(name, parameters, arguments) cc_status(*name) parameters;
#include "functions.inc"
#undef CC_FUNCTION
} engine;

static char own_path[PATH_MAX];
static pthread_once_t load_once = PTHREAD_ONCE_INIT;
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

/* Not left until first use: the path may be relative, and the host may change folder in between. */
__attribute__((constructor)) static void find_own_path(void) {
    Dl_info self;
    if (dladdr(&engine, &self) == 0 || realpath(self.dli_fname, own_path) == NULL) {
        own_path[0] = '\0';
    }
}

static int bind_function(void* library, const char* name, void* slot) {
    void* function = dlsym(library, name);
    memcpy(slot, &function, sizeof function);
    return function != NULL;
}

/* dlopen would map a half-copied file, and the host would die on touching the rest. Its section table comes last. */
static int is_cut_short(const char* path) {
    FILE* file = fopen(path, "rbe");
    if (file == NULL) {
        return 0;
    }
    Elf64_Ehdr header;
    const int cut = fread(&header, sizeof header, 1, file) == 1 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
                    fseek(file, 0, SEEK_END) == 0 &&
                    (uint64_t)ftell(file) < header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize;
    (void)fclose(file);
    return cut;
}

static cc_status load_engine(void) {
    const char* isa = choose_isa(load_error, sizeof load_error);
    if (isa == NULL) {
        return CC_ERROR_UNSUPPORTED_CPU;
    }
    const char* slash = strrchr(own_path, '/');
    char path[PATH_MAX + 32];
    (void)snprintf(path, sizeof path, "%.*slibcrowdcore-%s.so", slash == NULL ? 0 : (int)(slash - own_path) + 1,
                   own_path, isa);
    if (is_cut_short(path)) {
        (void)snprintf(load_error, sizeof load_error, "%.1024s is cut short; copy it again", path);
        return CC_ERROR_NO_ENGINE;
    }
    void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (library == NULL) {
        (void)snprintf(load_error, sizeof load_error,
                       "cannot load the %s engine, which belongs beside libcrowdcore: %s", isa, dlerror());
        return CC_ERROR_NO_ENGINE;
    }

    uint32_t (*connect)(void (*)(const char*), cc_task_fn) = NULL;
    int whole = bind_function(library, "engine_connect", &connect);
#define CC_FUNCTION(name, parameters, arguments) whole &= bind_function(library, "engine_" #name, &engine.name);
#include "functions.inc"
#undef CC_FUNCTION
    if (!whole || connect(set_error, enter_task) != CC_VERSION) {
        (void)snprintf(load_error, sizeof load_error, "%.1024s is not an engine of CrowdCore " CC_VERSION_STRING, path);
        return CC_ERROR_NO_ENGINE;
    }
    return CC_OK;
}

static void load_engine_once(void) { load_status = load_engine(); }

static cc_status require_engine(void) {
    pthread_once(&load_once, load_engine_once);
    if (load_status != CC_OK) {
        set_error(load_error);
    }
    return load_status;
}

#define CC_FUNCTION(name, parameters, arguments)          \
    cc_status name parameters {                           \
        const uint64_t mode = enter_default_float_mode(); \
        cc_status status = require_engine();              \
        if (status == CC_OK) {                            \
            status = engine.name arguments;               \
        }                                                 \
        restore_float_mode(mode);                         \
        return status;                                    \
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
    };
    return (size_t)status < sizeof names / sizeof names[0] ? names[status] : "unknown status";
}
