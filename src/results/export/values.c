#include "results/export/values.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "results/export/embedded_values.h"

static const char *next_field(const char *field) {
    field += strcspn(field, "\t\n");
    return field + (*field == '\t');
}

static bool admits(const char *field, int number) {
    char *end;
    long least = strtol(field, &end, 10);
    return end != field && (*end == '+' ? number >= least : number == least);
}

int model_proved_value(int side, int dimension) {
    for (const char *line = (const char *)queens_values_tsv; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        const char *dimensions = next_field(line), *value = next_field(dimensions);
        if (admits(line, side) && admits(dimensions, dimension) &&
            strncmp(next_field(value), "proved\t", strlen("proved\t")) == 0)
            return *value == 'n' ? side : (int)strtol(value, NULL, 10);
    }
    return 0;
}
