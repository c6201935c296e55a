/* What hosts do to a library. Each ordeal needs a process of its own; tests/python/test_hosts.py runs them. */
#include <stdio.h>
#include <string.h>

#include "library.h"

int main(int argc, char** argv) {
#define NAMED(function) \
    { #function, function }
    static const struct {
        const char* name;
        void (*run)(char** paths);
    } ordeals[] = {NAMED(reload),          NAMED(two_copies),     NAMED(little_address_space),
                   NAMED(after_fork),      NAMED(handlers_first), NAMED(handlers_last),
                   NAMED(signals_blocked), NAMED(eight_worlds),   NAMED(one_world_two_threads)};
    for (size_t i = 0; argc >= 3 && i < sizeof ordeals / sizeof ordeals[0]; i++) {
        if (strcmp(argv[1], ordeals[i].name) == 0) {
            ordeals[i].run(argv + 2);
            return 0;
        }
    }
    (void)fprintf(stderr, "usage: hosts ORDEAL LIBRARY [OTHER_COPY]\n");
    return 2;
}
