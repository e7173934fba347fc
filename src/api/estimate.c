/* Predicting the effort of a solve. */
#include "runs/estimate/estimate.h"

#include "api/call.h"
#include "base/memory.h"

static bool predict(Call *call, coclique_prediction *prediction) {
    if (call->options.proof || call->options.check || call->options.checkpoint)
        return FAIL(&call->error, COCLIQUE_ERROR_ARGUMENT,
                    "an estimate takes neither a certificate nor a checkpoint");
    if (!estimate_task(&call->solver, &call->task, &prediction->nodes, &prediction->cpu_seconds))
        return false;
    prediction->result = call_result(call);
    return prediction->result;
}

coclique_prediction *coclique_estimate(const coclique_instance *instance,
                                       const coclique_options *options, Error *error) {
    Call call;
    coclique_prediction *prediction = NEW(coclique_prediction, 1);
    bool ok = call_begin(&call, instance, options) && (prediction || FAIL_MEMORY(&call.error)) &&
              predict(&call, prediction);
    call_end(&call, ok, error);
    if (ok) return prediction;
    coclique_prediction_free(prediction);
    return NULL;
}

void coclique_prediction_free(coclique_prediction *prediction) {
    if (prediction) coclique_result_free(prediction->result);
    free(prediction);
}
