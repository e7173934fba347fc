/* The file behind a certificate. It grows as PATH.partial and takes its real name when complete;
 * pipes, devices and "-" are written in place. A running hash lets a later run recognise it.
 */
#ifndef COCLIQUE_ENGINE_PROOF_OUTPUT_SINK_H
#define COCLIQUE_ENGINE_PROOF_OUTPUT_SINK_H

#include "base/error.h"
#include "base/monitor.h"

/* A certificate grows under its name with this ending. */
#define PARTIAL_ENDING ".partial"

/* A hash that guards against accidents, and does not depend on how the bytes were cut up. */
typedef struct {
    uint64_t length, state, tail;
} Digest;

uint64_t digest_value(const Digest *digest);

typedef struct {
    int descriptor;
    char *path;    /* NULL when closed */
    char *partial; /* NULL when writing in place */
    Digest digest;
    bool unhashed; /* the digest is not kept up, so the file cannot be continued */
    uint64_t kept; /* this many bytes outlive sink_close() */
} Sink;

/* Each of these three leaves a sink that sink_close() accepts, even when it fails. */
bool sink_open(Sink *sink, const char *path, Error *error);
bool sink_reopen(Sink *sink, const char *path, uint64_t length, uint64_t hash, Monitor *monitor,
                 Error *error);
bool sink_borrow(Sink *sink, int descriptor, const char *name, Error *error);

/* A closed pipe or a size limit gives an error, and no signal. */
bool sink_write(void *sink, const void *bytes, size_t size, Error *error);

/* Reading the start of a file. A stop of the monitor is COCLIQUE_ERROR_STOPPED. */
typedef struct {
    int descriptor;
    const char *name;
    uint64_t length;
    Monitor *monitor;
    bool (*take)(void *taker, const void *bytes, size_t size, Error *error); /* optional */
    void *taker;
} Scan;

bool scan_file(const Scan *scan, Digest *digest, Error *error);

/* Makes all that was written durable, and has sink_close() keep it. */
bool sink_keep(Sink *sink, Error *error);

bool sink_commit(Sink *sink, Error *error);
void sink_close(Sink *sink);

#endif
