/* A host with handlers of its own: a crash reporter, a profiler's timer, a guard page. */
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#include "library.h"

static atomic_int received[NSIG];
static char* volatile guard_page;

static void count(int number, siginfo_t* info, void* context) {
    (void)context;
    received[number]++;
    if (number == SIGSEGV && (info->si_addr != guard_page || mprotect(guard_page, 1, PROT_READ | PROT_WRITE) != 0)) {
        _exit(3);
    }
}

static void install_handlers(void) {
    static char spare_stack[1 << 16];
    const stack_t stack = {.ss_sp = spare_stack, .ss_size = sizeof spare_stack};
    EXPECT(sigaltstack(&stack, NULL) == 0);

    /* Without SA_RESTART, so that the engine's waits are interrupted. */
    const struct sigaction action = {.sa_sigaction = count, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (int number = 1; number < NSIG; number++) {
        (void)sigaction(number, &action, NULL); /* a few cannot be caught */
    }
}

static void* run_three_workers(void* cc) {
    EXPECT(run_hall(cc, 3, 40) == run_hall(cc, 1, 40));
    return NULL;
}

/* Two callers, so that one is deep in a step when the other pauses it. */
static void run_two_callers(library* cc) {
    pthread_t other;
    EXPECT(pthread_create(&other, NULL, run_three_workers, cc) == 0);
    run_three_workers(cc);
    EXPECT(pthread_join(other, NULL) == 0);
}

static void expect_every_signal_to_arrive(library* cc) {
    const struct itimerval storm = {{0, 500}, {0, 500}};
    const struct itimerval calm = {{0, 0}, {0, 0}};
    EXPECT(setitimer(ITIMER_REAL, &storm, NULL) == 0 && setitimer(ITIMER_PROF, &storm, NULL) == 0);
    run_two_callers(cc);
    EXPECT(setitimer(ITIMER_REAL, &calm, NULL) == 0 && setitimer(ITIMER_PROF, &calm, NULL) == 0);
    EXPECT(received[SIGALRM] > 10 && received[SIGPROF] > 0 && received[SIGSEGV] == 0);

    guard_page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    *(volatile char*)guard_page = 1;
    EXPECT(received[SIGSEGV] == 1);
    const int others[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGCHLD, SIGUSR1,  SIGUSR2,
                          SIGBUS, SIGILL,  SIGFPE, SIGABRT, SIGTRAP, SIGCONT, SIGWINCH, SIGRTMIN};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        const int before = received[others[i]];
        EXPECT(raise(others[i]) == 0 && received[others[i]] == before + 1);
    }
    run_two_callers(cc);
}

void handlers_first(char** paths) {
    install_handlers();
    library cc = open_library(paths[0], RTLD_LOCAL);
    expect_every_signal_to_arrive(&cc);
}

void handlers_last(char** paths) {
    library cc = open_library(paths[0], RTLD_LOCAL);
    run_hall(&cc, 2, 1);
    install_handlers();
    expect_every_signal_to_arrive(&cc);
}

/* As a server does that takes its signals by sigwait. */
void signals_blocked(char** paths) {
    sigset_t all;
    library cc = open_library(paths[0], RTLD_LOCAL);
    run_hall(&cc, 1, 1);
    EXPECT(sigfillset(&all) == 0 && pthread_sigmask(SIG_BLOCK, &all, NULL) == 0);
    run_two_callers(&cc);
    make_hall(&cc, 3);
    sigset_t wanted;
    int number = 0;
    EXPECT(sigemptyset(&wanted) == 0 && sigaddset(&wanted, SIGTERM) == 0 && kill(getpid(), SIGTERM) == 0);
    EXPECT(sigwait(&wanted, &number) == 0 && number == SIGTERM);
}
