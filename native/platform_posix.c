/* Linux, Android, macOS and iOS. */
#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "platform.h"

#if defined(__APPLE__)
#include <TargetConditionals.h>
#if TARGET_OS_IPHONE
#define ENGINE_PATH "%.*s../crowdcore-%s.framework/crowdcore-neon" /* apps may hold libraries only as frameworks */
#else
#define ENGINE_PATH "%.*slibcrowdcore-%s.dylib"
#endif
#else
#include <elf.h>
#define ENGINE_PATH "%.*slibcrowdcore-%s.so"
#endif

/* Empty for a library inside an Android package, whose neighbours are found by name alone. */
static char own_path[PATH_MAX];
static int forked;

/* Not left until first use: the path may be relative, and the host may change folder in between. */
__attribute__((constructor)) static void find_own_path(void) {
    Dl_info self;
    if (dladdr(own_path, &self) == 0 || realpath(self.dli_fname, own_path) == NULL) {
        own_path[0] = '\0';
    }
}

static void note_fork(void) { forked = 1; }

int is_forked(void) { return forked; }

void run_once(any_function function) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, function);
}

/* The runtime ignores SIGPIPE for the whole process, and its finalizer thread inherits this thread's mask. */
void run_sparing_signals(any_function function) {
    sigset_t blocked;
    sigset_t mask;
    struct sigaction on_broken_pipe;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGBUS);
    sigdelset(&blocked, SIGFPE);
    pthread_sigmask(SIG_BLOCK, &blocked, &mask);
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    function();
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

/* dlopen would map a half-copied file, and the host would die on touching the rest. Its section table comes last. */
static int is_cut_short(const char* path) {
#if defined(__APPLE__)
    (void)path;
    return 0; /* the system checks */
#else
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
#endif
}

/*
 * The engine's runtime aborts if it cannot reserve its heap. That takes five times the cap in src/Aot.props, or half
 * the process's limit; the rest here is for its tables, its code and its finalizer thread.
 */
static size_t address_space_needed(void) {
    const size_t mebibyte = (size_t)1 << 20U;
    size_t heap = 5 * (2048 * mebibyte);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 2 < heap) {
        heap = (size_t)limit.rlim_cur / 2;
    }
    return heap + heap / 16 + 128 * mebibyte;
}

static int can_reserve(size_t bytes) {
    void* trial = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return trial != MAP_FAILED && munmap(trial, bytes) == 0; /* NOLINT(performance-no-int-to-ptr): MAP_FAILED */
}

cc_status open_engine(const char* isa, void** out_library, char* error, size_t error_size) {
    const char* slash = strrchr(own_path, '/');
    char path[PATH_MAX + 64];
    (void)snprintf(path, sizeof path, ENGINE_PATH, slash == NULL ? 0 : (int)(slash - own_path) + 1, own_path, isa);
    if (is_cut_short(path)) {
        (void)snprintf(error, error_size, "%.1024s is cut short; copy it again", path);
        return CC_ERROR_NO_ENGINE;
    }
    if (!can_reserve(address_space_needed()) || pthread_atfork(NULL, NULL, note_fork) != 0) {
        (void)snprintf(error, error_size,
                       "the engine cannot reserve %zu MiB of address space; raise the process's limit (ulimit -v), "
                       "or make the first call sooner",
                       address_space_needed() >> 20U);
        return CC_ERROR_OUT_OF_MEMORY;
    }
    *out_library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (*out_library == NULL) {
        (void)snprintf(error, error_size, "cannot load the %s engine, which belongs beside libcrowdcore: %s", isa,
                       dlerror());
        return CC_ERROR_NO_ENGINE;
    }

    /* The engine keeps pointers into the loader, so that must stay too. */
    if (own_path[0] != '\0') {
        (void)dlopen(own_path, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE);
    }
    return CC_OK;
}

any_function find_function(void* library, const char* name) {
    void* address = dlsym(library, name);
    any_function function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}
