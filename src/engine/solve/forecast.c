#include "engine/solve/forecast.h"

#include <math.h>

#include "base/memory.h"

enum {
    WORK_DIVISOR = 50,  /* sampling gets one part in so many of the work, */
    EARLY_DIVISOR = 16, /* or this many until the first pass is done, */
    SLICE = 20000000,   /* in slices of at most this */
};
static const double GOOD_SPREAD = 1.4;

void forecast_refresh(Forecast *forecast, const Search *search) {
    if (forecast->sampler && forecast->limit == search_limit(search)) {
        Estimate estimate = sampler_estimate(forecast->sampler);
        if (!estimate.passes || (double)(search->work - forecast->work) < estimate.work / 2) return;
    }
    sampler_destroy(forecast->sampler);
    Weight limit = search_limit(search);
    *forecast =
        (Forecast){sampler_create(search->strategy, &search->frontier, limit, search->monitor),
                   limit, search->work, clock_seconds(), 0};
}

static void set_remaining(Monitor *monitor, double likely, double low, double high) {
    monitor->progress.remaining = likely;
    monitor->progress.remaining_low = low;
    monitor->progress.remaining_high = high;
}

void forecast_advance(Forecast *forecast, Monitor *monitor, uint64_t work) {
    if (!forecast->sampler || !monitor || work <= forecast->work) return;
    uint64_t done = work - forecast->work;
    Estimate estimate = sampler_estimate(forecast->sampler);
    uint64_t budget = MIN(done / (estimate.passes ? WORK_DIVISOR : EARLY_DIVISOR),
                          sampler_spent(forecast->sampler) + SLICE);
    if (estimate.spread > GOOD_SPREAD && !sampler_run(forecast->sampler, budget)) {
        forecast_destroy(forecast, monitor);
        return;
    }
    estimate = sampler_estimate(forecast->sampler);
    double elapsed = clock_seconds() - forecast->time,
           total = elapsed * estimate.work / (double)done;
    forecast->least_needed = (estimate.passes ? total / estimate.spread : total) - elapsed;
    if (estimate.passes && total > elapsed)
        set_remaining(monitor, total - elapsed, fmax(0, forecast->least_needed),
                      total * estimate.spread - elapsed);
    else if (estimate.passes)
        set_remaining(monitor, -1, -1, -1);
}

void forecast_destroy(Forecast *forecast, Monitor *monitor) {
    sampler_destroy(forecast->sampler);
    *forecast = (Forecast){0};
    if (monitor) set_remaining(monitor, -1, -1, -1);
}
