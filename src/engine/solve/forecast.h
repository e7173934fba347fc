/* The remaining time of a running search, from sampling its frontier on the side. */
#ifndef COCLIQUE_ENGINE_SOLVE_FORECAST_H
#define COCLIQUE_ENGINE_SOLVE_FORECAST_H

#include "engine/search/sampler.h"
#include "engine/search/search.h"

/* Starts zeroed. Without the memory for a sampler there is simply no forecast. */
typedef struct {
    Sampler *sampler;
    Weight limit;        /* when the frontier was copied, */
    uint64_t work;       /* the search's work then, */
    double time;         /* and the clock */
    double least_needed; /* seconds; a low guess, known sooner than the forecast itself */
} Forecast;

/* While the search is paused: starts over from its frontier, if the last forecast is stale. */
void forecast_refresh(Forecast *forecast, const Search *search);

/* While it runs, on the monitor's thread: samples a little and updates the monitor's progress. */
void forecast_advance(Forecast *forecast, Monitor *monitor, uint64_t work);

void forecast_destroy(Forecast *forecast, Monitor *monitor);

#endif
