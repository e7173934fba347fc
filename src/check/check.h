/* Checking a certificate against an instance: its records in order, with the blocks of a lemma
 * shared among threads. The rules themselves are in check/rules. */
#ifndef COCLIQUE_CHECK_CHECK_H
#define COCLIQUE_CHECK_CHECK_H

#include <stdio.h>

#include "check/rules/statement.h"

typedef struct {
    int threads;                                             /* 0 or 1: the calling thread alone */
    void (*on_progress)(void *context, uint64_t bytes_read); /* optional; on the calling thread */
    void *context;
} CheckOptions;

/* COCLIQUE_ERROR_INPUT rejects the certificate, and says which step failed and why. `options` may
 * be NULL. */
bool check_certificate(const CheckInstance *instance, FILE *file, const CheckOptions *options,
                       Theorem *theorem, Error *error);

#endif
