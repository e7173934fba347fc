/* The problem that the jobs share, with its rows and symmetries, and their best set for it. */
#include "base/memory.h"
#include "runs/jobs/folder.h"
#include "runs/store/findings.h"

bool folder_save_problem(const char *folder, Manifest *manifest, const Problem *problem,
                         Error *error) {
    Packer packer = store_start(STORE_PROBLEM);
    pack_conflicts(&packer, problem);
    pack_findings(&packer, problem);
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
    if (ours) {
        unpack_conflicts(&stored.content, problem);
        unpack_findings(&stored.content, problem);
    }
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
