/* Solving an instance, with its certificate and its checkpoint. */
#include <string.h>

#include "api/evidence.h"
#include "api/stored_instance.h"
#include "runs/checkpoint/checkpoint.h"

static bool open_proof(Call *call) {
    coclique_options *options = &call->options;
    if (!options->proof && !options->check) return true;
    if (options->proof_format == COCLIQUE_PROOF_VIPR) options->no_symmetry = true;
    ProofTarget target = {options->proof, options->proof_format, .check = call->solver.check};
    call->solver.proof = proof_start(&target, &call->task.subject, &call->error);
    return call->solver.proof;
}

static bool drive(Call *call) {
    const coclique_options *options = &call->options;
    if (options->checkpoint && (strcmp(options->checkpoint, "-") == 0 ||
                                (options->proof && strcmp(options->proof, "-") == 0)))
        return FAIL(&call->error, COCLIQUE_ERROR_ARGUMENT,
                    "a checkpoint and its certificate need files, which can be read again");
    if (!evidence_prepare(call, options->checkpoint, NULL)) return false;
    return options->checkpoint
               ? solve_with_checkpoint(&call->solver, &call->task, instance_hash(call->instance))
               : open_proof(call) && task_drive(&call->task, &call->solver, NULL);
}

coclique_result *coclique_solve(const coclique_instance *instance, const coclique_options *options,
                                Error *error) {
    Call call;
    bool solved = call_begin(&call, instance, options) && drive(&call);
    coclique_result *result = solved ? evidence_conclude(&call) : NULL;
    call_end(&call, result != NULL, error);
    return result;
}
