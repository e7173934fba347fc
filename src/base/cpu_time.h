/* Processor time, which other load on the machine does not stretch. */
#ifndef COCLIQUE_BASE_CPU_TIME_H
#define COCLIQUE_BASE_CPU_TIME_H

#include <time.h>

static inline double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double thread_seconds(void) { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }
static inline double process_seconds(void) { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

#endif
