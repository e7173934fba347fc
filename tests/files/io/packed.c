/* Compression and archives, on files that the real libraries write here. */
#include <archive.h>
#include <archive_entry.h>
#include <criterion/criterion.h>
#include <zstd.h>

#include "files/io/input.h"
#include "files/readers/graph_file.h"
#include "support/sandbox.h"

TestSuite(packed, .init = sandbox_enter, .fini = sandbox_leave);

typedef struct {
    char at[1 << 19];
    size_t size;
} Bytes;

static const char *const CODECS[] = {"gzip", "bzip2", "xz", "zstd"};
enum { CODEC_COUNT = sizeof CODECS / sizeof *CODECS };
static const char FIRST[] = "1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n",
                  BOTH[] = "1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n1 3\n";

static Bytes file, content;

static void add(Bytes *bytes, const void *more, size_t size) {
    cr_assert_leq(size, sizeof bytes->at - bytes->size);
    memmove(bytes->at + bytes->size, more, size);
    bytes->size += size;
}

typedef struct {
    const char *path, *text;
} Member;

/* Appends to `file`. Unless `size` is 0, it is that of each member. */
static void pack(const char *format, const char *codec, const Member *members, size_t size) {
    struct archive *archive = archive_write_new();
    cr_assert_eq(archive_write_set_format_by_name(archive, format), ARCHIVE_OK);
    if (codec) cr_assert_eq(archive_write_add_filter_by_name(archive, codec), ARCHIVE_OK);
    archive_write_set_options(archive, "compression-level=1");
    archive_write_set_bytes_in_last_block(archive, 1);
    size_t used = 0;
    archive_write_open_memory(archive, file.at + file.size, sizeof file.at - file.size, &used);
    for (; members->path; members++) {
        size_t length = size ? size : strlen(members->text);
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, members->path);
        archive_entry_set_mode(entry, AE_IFREG | 0644);
        archive_entry_set_size(entry, (int64_t)length);
        cr_assert_eq(archive_write_header(archive, entry), ARCHIVE_OK);
        archive_write_data(archive, members->text, length);
        archive_entry_free(entry);
    }
    cr_assert_eq(archive_write_free(archive), ARCHIVE_OK);
    file.size += used;
}

/* libarchive's writer for zstd may leave the checksum out. */
static void compress(const char *codec, const char *text, size_t size) {
    if (strcmp(codec, "zstd") != 0) {
        pack("raw", codec, (Member[]){{"data", text}, {0}}, size);
        return;
    }
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    file.size +=
        ZSTD_compress2(context, file.at + file.size, sizeof file.at - file.size, text, size);
    ZSTD_freeCCtx(context);
}

static Error error;
static char ending[16];

/* The lines of the first `size` bytes of `file` go to `content`. */
static bool unpack(const char *name, size_t size) {
    Input input;
    content.size = 0;
    error = (Error){0};
    cr_assert(input_open(&input, name, file.at, size, NULL));
    for (Text line; input_line(&input, &line);) {
        add(&content, line.at, text_length(line));
        add(&content, "\n", 1);
    }
    content.at[content.size] = '\0';
    memcpy(ending, input.source.ending, sizeof ending);
    bool done = input_report(&input, &error);
    input_close(&input);
    return done;
}

static void gives(const char *name, const char *text) {
    cr_assert(unpack(name, file.size), "%s", error.message);
    cr_expect_str_eq(content.at, text);
}

static void refused(const char *cause) {
    cr_expect_not(unpack("f", file.size));
    cr_expect(strstr(error.message, cause), "%s", error.message);
}

/* A flip that passes has hit what no checksum covers, such as a time, and so changes nothing. */
static void flip_every_byte(const char *name, const char *text) {
    static const unsigned char masks[] = {1, 2, 4, 8, 16, 32, 64, 128, 255};
    for (size_t at = 0; at < file.size; at++)
        for (size_t i = 0; i < sizeof masks; i++) {
            file.at[at] = (char)(file.at[at] ^ masks[i]);
            if (unpack("f", file.size) && strcmp(content.at, text) != 0)
                cr_expect_fail("%s passed with byte %zu flipped by %d", name, at, masks[i]);
            file.at[at] = (char)(file.at[at] ^ masks[i]);
        }
}

Test(packed, no_cut_passes_but_that_between_two_members) {
    for (int i = 0; i < CODEC_COUNT; i++) {
        file.size = 0;
        compress(CODECS[i], FIRST, strlen(FIRST));
        size_t joint = file.size;
        compress(CODECS[i], BOTH + strlen(FIRST), strlen(BOTH) - strlen(FIRST));
        gives("f", BOTH);
        for (size_t cut = 0; cut < file.size; cut++) {
            cr_expect_eq(unpack("f.gz", cut), cut == joint, "%s cut at %zu", CODECS[i], cut);
            cr_expect(cut == joint || strstr(error.message, "truncated"), "%s", error.message);
            if (cut >= 4) cr_expect_eq(unpack("f", cut), cut == joint);
        }
    }
}

Test(packed, no_flipped_byte_changes_the_content_of_one_member_or_of_two) {
    for (int i = 0; i < CODEC_COUNT; i++) {
        file.size = 0;
        compress(CODECS[i], FIRST, strlen(FIRST));
        flip_every_byte(CODECS[i], FIRST);
        compress(CODECS[i], BOTH + strlen(FIRST), strlen(BOTH) - strlen(FIRST));
        flip_every_byte(CODECS[i], BOTH);
    }
}

Test(packed, no_cut_or_flip_changes_the_content_of_an_archive) {
    const Member members[] = {{"g.txt", BOTH}, {0}};
    for (int i = 0; i < 3; i++) {
        file.size = 0;
        pack(i == 0 ? "zip" : "ustar", i == 1 ? "gzip" : NULL, members, 0);
        gives("f", BOTH);
        /* The header, the data and the first block of the end mark make a tar whole. */
        for (size_t cut = 6; cut < (i == 2 ? 3 * 512 : file.size); cut++)
            cr_expect_not(unpack("f", cut), "%d cut at %zu", i, cut);
        if (i < 2) flip_every_byte("an archive", BOTH);
    }
}

Test(packed, only_padding_may_follow_the_last_member) {
    compress("gzip", BOTH, strlen(BOTH));
    add(&file, "\0\0\n", 3);
    gives("f", BOTH);
    add(&file, "7 8\n", 4);
    refused("other bytes follow its end");
}

Test(packed, a_member_that_announces_another_is_not_the_last) {
    add(&file, "\x50\x2a\x4d\x18\4\0\0\0\x20\0\0\0", 12);
    refused("truncated");
    compress("zstd", BOTH, strlen(BOTH));
    gives("f", BOTH);
}

Test(packed, text_that_resembles_a_signature_stays_text) {
    static const char *const texts[] = {"a7zXZ b\n", "BZh b c\n", "PK b\n", "BZh\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        file.size = 0;
        add(&file, texts[i], strlen(texts[i]));
        gives("f.gz", texts[i]);
    }
}

Test(packed, a_long_zstd_window_opens) {
    /* A frame with a window of 2^28 bytes and one raw block, as zstd --long=28 makes of a pipe. */
    add(&file,
        "\x28\xb5\x2f\xfd\0\x90\x21\0\0"
        "1 2\n",
        13);
    gives("f", "1 2\n");
}

Test(packed, an_archive_gives_its_one_file_of_data_and_that_file_s_ending) {
    const Member members[] = {{"__MACOSX/g/._g.sif", "x"}, {"g/README.txt", "x"}, {"g/g.SIF", BOTH},
                              {"g/meta.g", "x"},           {"g/empty", ""},       {0}};
    static const char *const formats[] = {"zip", "ustar", "pax", "gnutar", "v7tar"};
    for (int i = 0; i < 5; i++) {
        file.size = 0;
        pack(formats[i], i % 4 ? CODECS[i - 1] : NULL, members, 0);
        gives("f.tar.gz", BOTH);
        cr_expect_str_eq(ending, "sif");
    }
    file.size = content.size = 0;
    compress("xz", BOTH, strlen(BOTH));
    add(&content, file.at, file.size);
    file.size = 0;
    pack("zip", NULL, (Member[]){{"g.graph.xz", content.at}, {0}}, content.size);
    gives("f.zip", BOTH);
    cr_expect_str_eq(ending, "graph");
}

Test(packed, any_other_archive_is_refused_for_what_it_is) {
    for (int zip = 0; zip < 2; zip++) {
        file.size = 0;
        pack(zip ? "zip" : "ustar", NULL, (Member[]){{"a", BOTH}, {"b", BOTH}, {0}}, 0);
        refused("several files, among them 'a' and 'b'");
        file.size = 0;
        pack(zip ? "zip" : "ustar", NULL, (Member[]){{"README", BOTH}, {0}}, 0);
        refused("holds no data");
    }
    file.size = 0;
    pack("zip", NULL, (Member[]){{"xl/workbook.xml", "<a/>"}, {0}}, 0);
    refused("workbook");
}

/* Several blocks, of which the last fails its checksum. */
static void compress_with_a_wrong_checksum(const char *head, const char *line) {
    file.size = content.size = 0;
    add(&content, head, strlen(head));
    while (content.size < 3 * (size_t)SOURCE_BLOCK) add(&content, line, strlen(line));
    compress("gzip", content.at, content.size);
    file.at[file.size - 8] ^= 1;
}

Test(packed, damage_far_behind_the_graph_or_behind_a_fault_is_the_error) {
    static const char *const heads[] = {
        "p edge 2 1\ne 1 2\nEND\n",
        "p edge 2 1\ne 1 x\n",
        "1 2\n",
        "3 1\n2\n1\n\n",
        "Bw\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        "graph [ node [ id 1 ] ]\n",
        "graph { a -- b }\n",
        "*Vertices 2\n*Edges\n1 2\n",
        "{\"nodes\": [{\"id\": 1}], \"links\": []}\n",
        "<graphml><graph><node id=\"a\"/></graph></graphml>\n"};
    for (size_t i = 0; i < sizeof heads / sizeof *heads; i++) {
        compress_with_a_wrong_checksum(heads[i], "\n");
        FILE *stream = fopen("f", "wb");
        cr_assert(stream);
        fwrite(file.at, 1, file.size, stream);
        fclose(stream);
        EdgeList list;
        cr_expect_not(graph_file_read("f", NULL, &list, &error), "%s", heads[i]);
        cr_expect(strstr(error.message, "gzip data is damaged"), "%s", error.message);
    }
}
