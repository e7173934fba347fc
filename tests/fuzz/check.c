/* Whatever the checker accepts must enclose the optimum. The first byte picks an example and a
 * version, and the second perhaps alters its graph. The rest replaces the example's records, or
 * edits them.
 */
#include <stdlib.h>
#include <string.h>

#include "../check/script.h"

enum { HEADING_BYTES = 20, REPLACE = 1, DROP_EDGE = 2, ADD_WEIGHT = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2 || size > SCRIPT_BYTES - HEADING_BYTES) return 0;
    Example example = EXAMPLES[data[0] % EXAMPLE_COUNT];
    Plain plain;
    assemble_version(&example, data[0] < 128 ? 2 : 1, &plain);
    if (data[1] & REPLACE) {
        memcpy(plain.byte + HEADING_BYTES, data + 2, size - 2);
        plain.size = HEADING_BYTES + size - 2;
    } else {
        for (size_t at = 2; at + 1 < size; at += 2)
            plain.byte[data[at] % plain.size] = data[at + 1];
    }
    char weights[SCRIPT_VERTICES + 1];
    int vertices = snprintf(weights, sizeof weights, "%s", example.graph.weights);
    example.graph.weights = weights;
    if (data[1] & ADD_WEIGHT) weights[(data[1] >> 3) % vertices]++;
    if (data[1] & DROP_EDGE) example.graph.edges += 3;

    Theorem theorem;
    if (!check_plain(&example.graph, plain.byte, plain.size, 1, &theorem, NULL)) return 0;
    int64_t optimum = small_optimum(&example.graph);
    if (theorem.lower > optimum || theorem.upper < optimum) abort();
    return 0;
}
