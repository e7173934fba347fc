/* Solving an instance, with its certificate and its checkpoint. */
#include <string.h>

#include "api/stored_instance.h"
#include "api/task.h"
#include "runs/checkpoint/checkpoint.h"

static bool open_proof(Call *call) {
    if (!call->options.proof) return true;
    if (call->options.proof_format == COCLIQUE_PROOF_VIPR) call->options.no_symmetry = true;
    ProofSubject subject = call_subject(call);
    call->solver.proof =
        proof_open(call->options.proof, call->options.proof_format, &subject, &call->error);
    proof_never_continue(call->solver.proof);
    return call->solver.proof;
}

static bool drive(Call *call) {
    const coclique_options *options = &call->options;
    if (!options->checkpoint)
        return open_proof(call) && call_drive(call, &call->solver, &call->goal, &call->answer);
    if (!call_check_native(call)) return false;
    if (strcmp(options->checkpoint, "-") == 0 ||
        (options->proof && strcmp(options->proof, "-") == 0))
        return FAIL(&call->error, COCLIQUE_ERROR_ARGUMENT,
                    "a checkpoint and its certificate need files, which can be read again");
    Task task = call_task(call);
    return solve_with_checkpoint(&call->solver, &task, instance_hash(call->instance));
}

coclique_result *coclique_solve(const coclique_instance *instance, const coclique_options *options,
                                Error *error) {
    Call call;
    bool solved = call_begin(&call, instance, options) && drive(&call);
    coclique_result *result = solved ? call_finish(&call) : NULL;
    call_end(&call, result != NULL, error);
    return result;
}
