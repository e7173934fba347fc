#include "arguments/paths.h"

#include <string.h>

bool path_is_standard(const char *path) { return path && strcmp(path, "-") == 0; }

bool paths_check(const Request *request, coclique_error *error) {
    CommandId command = request->command;
    bool in_folder = command == COLLECT;
    const char *source = request->operand[0];
    coclique_options options = request->options;
    if (command == SPLIT) options.proof = request->later_proof;
    coclique_paths paths = {
        .size = sizeof paths,
        .instance = in_folder || strncmp(source, "queens:", strlen("queens:")) == 0 ? NULL : source,
        .solution = request->start ? request->start : request->operand[1],
        .result = command == SOLVE || command == COLLECT ? request->output : NULL,
        .model = command == EXPORT ? request->output : NULL,
        .picture = command == DRAW ? request->output : NULL,
        .folder = in_folder ? source : request->folder,
    };
    return command == WORK || coclique_try_paths(&paths, &options, error);
}
