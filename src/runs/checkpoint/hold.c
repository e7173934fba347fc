#include "runs/checkpoint/hold.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files/io/output.h"
#include "runs/store/question.h"

/* Writing follows a symbolic link, so the note lies beside what that leads to. */
static bool name_note(const char *certificate, char note[PATH_MAX]) {
    char target[PATH_MAX];
    const char *path = realpath(certificate, target) ? target : certificate,
               *slash = strrchr(path, '/');
    int folder = slash ? (int)(slash - path) + 1 : 0;
    return snprintf(note, PATH_MAX, "%.*s.%s.held", folder, path, path + folder) < PATH_MAX;
}

void hold_place(const char *certificate, const char *checkpoint) {
    char note[PATH_MAX], absolute[PATH_MAX];
    Output output;
    if (!name_note(certificate, note) || !realpath(checkpoint, absolute) ||
        !output_open(&output, note, NULL))
        return;
    fputs(absolute, output.file);
    output_commit(&output, NULL);
}

void hold_release(const char *certificate) {
    char note[PATH_MAX];
    if (name_note(certificate, note)) unlink(note);
}

static bool needs_certificate(const char *checkpoint) {
    Stored stored;
    Question question;
    if (!store_open(&stored, checkpoint, STORE_CHECKPOINT, NULL)) return false;
    unpack_question(&stored.content, &question);
    bool needs = question_is_logged(&question);
    question_destroy(&question);
    store_close(&stored, NULL);
    return needs;
}

static bool read_note(const char *certificate, char checkpoint[PATH_MAX]) {
    char note[PATH_MAX];
    FILE *file = name_note(certificate, note) ? fopen(note, "rbe") : NULL;
    if (!file) return false;
    checkpoint[fread(checkpoint, 1, PATH_MAX - 1, file)] = '\0';
    fclose(file);
    return needs_certificate(checkpoint);
}

bool hold_find(const char *path, char checkpoint[PATH_MAX]) {
    char certificate[PATH_MAX];
    size_t length = strlen(path), ending = strlen(PARTIAL_ENDING);
    if (access(path, F_OK) != 0) return false;
    if (read_note(path, checkpoint)) return true;
    if (length <= ending || strcmp(path + length - ending, PARTIAL_ENDING) != 0) return false;
    snprintf(certificate, sizeof certificate, "%.*s", (int)(length - ending), path);
    return read_note(certificate, checkpoint);
}
