/* The `crowdcore` command: runs the build of it that suits this processor. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "isa.h"

int main(int argc, char** argv) {
    (void)argc;
    char error[256];
    const char* isa = choose_isa(error, sizeof error);
    if (isa == NULL) {
        (void)fprintf(stderr, "crowdcore: %s\n", error);
        return 1;
    }
    char folder[PATH_MAX];
    if (realpath("/proc/self/exe", folder) == NULL) {
        (void)fprintf(stderr, "crowdcore: cannot find its own folder: %s\n", strerror(errno));
        return 1;
    }
    *strrchr(folder, '/') = '\0';
    char path[PATH_MAX + 64];
    (void)snprintf(path, sizeof path, "%s/../libexec/crowdcore/%s/crowdcore", folder, isa);
    execv(path, argv);
    (void)fprintf(stderr, "crowdcore: cannot run %s: %s\n", path, strerror(errno));
    return 1;
}
