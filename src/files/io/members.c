#include "files/io/members.h"

#include "files/io/text.h"

static const char *const OFFICE_STARTS[] = {"[content_types].xml", "_rels/", "docprops/", "xl/",
                                            "configurations2/",    NULL};
static const char *const JUNK_FOLDERS[] = {"__macosx", ".git", ".ipynb_checkpoints", NULL};
static const char *const JUNK_NAMES[] = {"thumbs.db", "desktop.ini", "license", "license.txt",
                                         "licence",   "licence.txt", "copying", "copying.txt",
                                         "md5sums",   "sha256sums",  NULL};
static const char *const JUNK_ENDINGS[] = {"md",  "rst", "htm", "html", "pdf", "bib",    "cff",
                                           "png", "jpg", "svg", "jpeg", "md5", "sha256", NULL};

/* KONECT packs NAME/out.NAME with NAME/meta.NAME and NAME/ent.NAME.ATTRIBUTE. */
static bool is_konect_remark(Text folder, Text name) {
    if (!text_starts(name, "meta.") && !text_starts(name, "ent.")) return false;
    const char *rest = strchr(name.at, '.') + 1;
    return !text_empty(folder) && strncmp(rest, folder.at, text_length(folder)) == 0;
}

MemberKind member_kind(const char *path) {
    Text name = {path, path + strlen(path)}, folder = {path, path};
    if (text_is(name, "mimetype")) return MEMBER_OFFICE;
    for (const char *const *start = OFFICE_STARTS; *start; start++)
        if (text_starts(name, *start)) return MEMBER_OFFICE;
    for (const char *slash; (slash = strchr(name.at, '/')); name.at = slash + 1) {
        folder = (Text){name.at, slash};
        if (text_is_among(folder, JUNK_FOLDERS)) return MEMBER_JUNK;
    }
    const char *dot = strrchr(name.at, '.');
    bool junk = *name.at == '.' || text_starts(name, "readme") || text_is_among(name, JUNK_NAMES) ||
                (dot && text_is_among((Text){dot + 1, name.end}, JUNK_ENDINGS)) ||
                is_konect_remark(folder, name);
    return junk ? MEMBER_JUNK : MEMBER_DATA;
}

void note_ending(Source *source, const char *path) {
    static const char *const PASSED[] = {"gz", "gzip", "bgz", "bz2", "bzip2", "xz", "zst", "zstd"};
    const char *slash = strrchr(path, '/');
    Text name = {slash ? slash + 1 : path, path + strlen(path)};
    memset(source->ending, 0, sizeof source->ending);
    source->named_compressed = false;
    for (const char *dot; (dot = memrchr(name.at, '.', text_length(name))); name.end = dot) {
        Text ending = {dot + 1, name.end};
        bool passed = false;
        for (size_t i = 0; i < sizeof PASSED / sizeof *PASSED; i++)
            passed |= text_is(ending, PASSED[i]);
        source->named_compressed |= passed;
        if (passed) continue;
        if (text_length(ending) >= sizeof source->ending) return;
        for (char *to = source->ending; !text_empty(ending);) *to++ = lower_case(*ending.at++);
        return;
    }
}
