#include "common/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* timeout(1) and its like signal a process and then its group: that is one request, not two. */
enum { INSISTING_MILLISECONDS = 1000 };

/* When the first signal came, in milliseconds; 0 until then. */
static atomic_llong first_request;

static void note_request(int number) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    long long now = 1 + time.tv_sec * 1000LL + time.tv_nsec / 1000000, first = 0;
    if (atomic_compare_exchange_strong(&first_request, &first, now)) return;
    if (number == SIGINT && now - first > INSISTING_MILLISECONDS) {
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
    }
}

void signals_catch(void) {
    struct sigaction action = {.sa_handler = note_request, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup the run is meant to outlive its terminal. */
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    /* A closed pipe or a file size limit then fails the write, which is reported and tidied up. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool signals_stop_requested(void) { return atomic_load(&first_request) != 0; }
