#include "base/escape.h"
#include "base/memory.h"
#include "files/io/output.h"
#include "results/solution/list.h"

static void write_cell(FILE *file, SolutionSpace space, int cell, bool json) {
    int coordinates[MAX_COORDINATES];
    for (int i = space.dimension - 1; i >= 0; i--, cell /= space.side)
        coordinates[i] = cell % space.side + 1;
    fputc(json ? '[' : '(', file);
    for (int i = 0; i < space.dimension; i++) fprintf(file, "%s%d", i ? "," : "", coordinates[i]);
    fputc(json ? ']' : ')', file);
}

static bool needs_quotes(const char *name) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
    return !*name || name[strspn(name, plain)];
}

/* A JSON string, in which DEL and the C1 controls are escaped too. */
static void write_quoted(FILE *file, const char *name) {
    static const char SHORT[] = "\"\\\b\f\n\r\t", LETTERS[] = "\"\\bfnrt";
    fputc('"', file);
    for (size_t length; *name; name += length) {
        size_t size = strnlen(name, ESCAPE_BYTES);
        const char *known = strchr(SHORT, *name);
        length = MAX(utf8_length(name, size), 1);
        if (known)
            fprintf(file, "\\%c", LETTERS[known - SHORT]);
        else if (printable_length(name, size))
            fwrite(name, 1, length, file);
        else
            fprintf(file, "\\u%04X", (unsigned char)name[length - 1]);
    }
    fputc('"', file);
}

static void write_name(FILE *file, const Names *names, int vertex, bool json) {
    char buffer[NAME_BUFFER];
    const char *name = names_text(names, vertex, buffer);
    if (names_are_numbers(names) || (!json && !needs_quotes(name)))
        fputs(name, file);
    else
        write_quoted(file, name);
}

bool solution_write(const char *path, SolutionSpace space, const int *vertices, int count,
                    Error *error) {
    const char *ending = strrchr(path, '.');
    bool json = ending && text_is((Text){ending, ending + strlen(ending)}, ".json");
    Output output;
    if (!output_open(&output, path, error)) return false;
    if (json)
        fprintf(output.file, "{\"format\": \"%s\", \"version\": %d, \"solution\": [",
                SOLUTION_JSON_FORMAT, SOLUTION_VERSION);
    else
        fprintf(output.file, "%s%d", SOLUTION_COMMENT, SOLUTION_VERSION);
    for (int i = 0; i < count; i++) {
        fputs(!json ? "\n" : i ? ",\n  " : "\n  ", output.file);
        if (space.names)
            write_name(output.file, space.names, vertices[i], json);
        else
            write_cell(output.file, space, vertices[i], json);
    }
    fputs(json ? "\n]}\n" : "\n", output.file);
    return output_commit(&output, error);
}
