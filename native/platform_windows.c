#define WIN32_LEAN_AND_MEAN
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

#include "platform.h"

int is_forked(void) { return 0; }

static BOOL CALLBACK call(PINIT_ONCE once, PVOID function, PVOID* context) {
    (void)once;
    (void)context;
    (*(any_function*)function)();
    return TRUE;
}

void run_once(any_function function) {
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, call, &function, NULL);
}

void run_sparing_signals(any_function function) { function(); }

cc_status open_engine(const char* isa, void** out_library, char* error, size_t error_size) {
    enum { LONGEST_PATH = 32768, LONGEST_NAME = 32 };
    static wchar_t path[LONGEST_PATH + LONGEST_NAME];

    /* Pinned, because the engine keeps pointers into the loader. */
    HMODULE self = NULL;
    wchar_t* slash = NULL;
    if (GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, path, &self) &&
        GetModuleFileNameW(self, path, LONGEST_PATH) > 0 && (slash = wcsrchr(path, L'\\')) != NULL) {
        char name[LONGEST_NAME];
        (void)snprintf(name, sizeof name, "crowdcore-%s.dll", isa);
        MultiByteToWideChar(CP_UTF8, 0, name, -1, slash + 1, LONGEST_NAME);

        /* A broken file would otherwise open a dialog. */
        DWORD mode = 0;
        SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
        *out_library = LoadLibraryExW(path, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
        const DWORD cause = GetLastError();
        SetThreadErrorMode(mode, NULL);
        SetLastError(cause);
    }
    if (slash != NULL && *out_library != NULL) {
        return CC_OK;
    }
    (void)snprintf(error, error_size, "cannot load crowdcore-%s.dll, which belongs beside crowdcore.dll: error %lu",
                   isa, GetLastError());
    return CC_ERROR_NO_ENGINE;
}

any_function find_function(void* library, const char* name) { return (any_function)GetProcAddress(library, name); }
