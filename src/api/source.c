#include "api/source.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <limits.h>
#include <unistd.h>

char *absolute_path(const char *path, Error *error) {
    char here[PATH_MAX] = "", *absolute;
    bool relative = *path != '/';
    if (relative && !getcwd(here, sizeof here)) {
        error_set_system(error, "locate", path);
        return NULL;
    }
    if (asprintf(&absolute, "%s%s%s", here, relative ? "/" : "", path) >= 0) return absolute;
    (void)FAIL_MEMORY(error);
    return NULL;
}

/* A name such as /dev/stdin means something else to another process. */
static bool note_file(const char *path, char **absolute, struct stat *status) {
    return strcmp(path, "-") != 0 && stat(path, status) == 0 && S_ISREG(status->st_mode) &&
           (*absolute = absolute_path(path, NULL)) &&
           strncmp(*absolute, "/dev/", strlen("/dev/")) != 0 &&
           strncmp(*absolute, "/proc/", strlen("/proc/")) != 0;
}

static bool note_word(char ***next, const char *option, const char *value) {
    if (!value) return true;
    if (asprintf(*next, "%s%s", option, value) >= 0) return ++*next;
    **next = NULL;
    return false;
}

void instance_source_note(InstanceSource *source, const char *path,
                          const coclique_options *options) {
    char **next = source->word;
    if (!note_file(path, &source->path, &source->path_status) ||
        (options->weights &&
         !note_file(options->weights, &source->weights, &source->weights_status)) ||
        !note_word(&next, "--format=", options->format) ||
        !note_word(&next, "--columns=", options->columns) ||
        !note_word(&next, "--weights=", source->weights) ||
        !note_word(&next, "--weight-attribute=", options->weight_attribute) ||
        !note_word(&next, "--unweighted", options->unweighted ? "" : NULL))
        instance_source_destroy(source);
}

static bool unchanged(const char *path, const struct stat *then) {
    struct stat now;
    return stat(path, &now) == 0 && now.st_dev == then->st_dev && now.st_ino == then->st_ino &&
           now.st_size == then->st_size && now.st_mtim.tv_sec == then->st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == then->st_mtim.tv_nsec;
}

bool instance_source_stands(const InstanceSource *source) {
    return source->path && unchanged(source->path, &source->path_status) &&
           (!source->weights || unchanged(source->weights, &source->weights_status));
}

void instance_source_destroy(InstanceSource *source) {
    free(source->path);
    free(source->weights);
    for (int i = 0; i < SOURCE_WORDS; i++) free(source->word[i]);
    *source = (InstanceSource){0};
}
