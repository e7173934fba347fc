/* The problem that the jobs share, with its rows and symmetries, and their best set for it. */
#include "base/memory.h"
#include "runs/jobs/folder.h"
#include "runs/store/findings.h"

static void pack_problem(Packer *packer, const Problem *problem) {
    int vertices = problem->vertices;
    pack_number(packer, (uint64_t)vertices);
    for (int v = 0; v < vertices; v++) {
        pack_number(packer, (uint64_t)problem->weight[v]);
        pack_number(packer, (uint64_t)problem->origin[v]);
        for (int i = 0; i < problem->words; i++)
            pack_hash(packer, problem_conflicts(problem, v)[i]);
    }
    pack_findings(packer, problem);
}

static void unpack_problem(Unpacker *unpacker, Problem *problem) {
    int vertices = (int)unpack_number(unpacker, MAX_PROBLEM_VERTICES);
    unpacker->out_of_memory = !problem_create(problem, vertices, NULL);
    for (int v = 0; v < vertices && unpacker_sound(unpacker); v++) {
        problem->weight[v] = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
        problem->origin[v] = (int)unpack_number(unpacker, INT_MAX);
        for (int i = 0; i < problem->words; i++)
            problem_conflicts(problem, v)[i] = unpack_hash(unpacker);
    }
    unpack_findings(unpacker, problem);
}

bool folder_save_problem(const char *folder, Manifest *manifest, const Problem *problem,
                         Error *error) {
    Packer packer = store_start(STORE_PROBLEM);
    pack_problem(&packer, problem);
    Path path = folder_hashed_path(folder, "problem-", manifest->standing.problem);
    return store_save(&packer, path.text, &manifest->problem, error);
}

bool folder_load_problem(const char *folder, const Manifest *manifest, Problem *problem,
                         Error *error) {
    *problem = (Problem){0};
    Path path = folder_hashed_path(folder, "problem-", manifest->standing.problem);
    Stored stored;
    if (!store_open(&stored, path.text, STORE_PROBLEM, error)) return false;
    bool ours = stored.checksum == manifest->problem;
    if (ours) unpack_problem(&stored.content, problem);
    bool ok = store_close(&stored, error);
    return ours ? ok : FAIL(error, COCLIQUE_ERROR_INPUT, "%s belongs to another split", path.text);
}

Weight folder_read_best(const char *folder, const Manifest *manifest, const Problem *problem,
                        Incumbent *incumbent) {
    Path path = folder_path(folder, "best");
    Stored stored;
    if (!store_open(&stored, path.text, STORE_SET, NULL)) return -1;
    bool ours = unpack_hash(&stored.content) == manifest->problem;
    int count, *vertices = unpack_list(&stored.content, &count, MAX_PROBLEM_VERTICES);
    Weight weight =
        store_close(&stored, NULL) && ours ? problem_set_weight(problem, vertices, count) : -1;
    if (weight > incumbent->weight) incumbent_set(incumbent, vertices, count, weight);
    free(vertices);
    return weight;
}

void folder_write_best(const char *folder, const Manifest *manifest, const Incumbent *incumbent) {
    Path path = folder_path(folder, "best");
    Packer packer = store_start(STORE_SET);
    pack_hash(&packer, manifest->problem);
    pack_list(&packer, incumbent->vertices, incumbent->count);
    store_save(&packer, path.text, NULL, NULL);
}
