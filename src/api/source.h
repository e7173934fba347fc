/* The file that an instance came from, so that the checker can read the user's own. */
#ifndef COCLIQUE_API_SOURCE_H
#define COCLIQUE_API_SOURCE_H

#include <sys/stat.h>

#include "base/error.h"

enum { SOURCE_WORDS = 6 };

typedef struct {
    char *path, *weights;     /* absolute; NULL unless the graph is all that a regular file holds */
    char *word[SOURCE_WORDS]; /* the options that it was read with, up to a NULL */
    struct stat path_status, weights_status;
} InstanceSource;

/* Links stay as they are, since a name's ending counts. For the caller to free. */
char *absolute_path(const char *path, Error *error);

/* Without the memory, or for a pipe, the source stays empty. */
void instance_source_note(InstanceSource *source, const char *path,
                          const coclique_options *options);

/* Are its files there, and as they were? */
bool instance_source_stands(const InstanceSource *source);

void instance_source_destroy(InstanceSource *source);

#endif
