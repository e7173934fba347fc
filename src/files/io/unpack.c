#include "files/io/unpack.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <unistd.h>

#include "base/memory.h"
#include "files/io/members.h"
#include "files/io/stream.h"
#include "files/io/text.h"

typedef struct {
    Stream stream;
    ArchiveKind kind;
    struct archive *archive;
    locale_t utf8; /* libarchive gives up on a name that the locale cannot spell */
    Shown member, passed;
    bool finished;
    /* A zip is read from its directory, at its end. If it is no file on disk, it is in memory. */
    const char *bytes;
    char *copy;
    int64_t at, size;
} Unpacker;

static const char *kind_name(const Unpacker *layer) {
    return layer->kind == UNPACK_ZIP ? "zip" : "tar";
}

static bool refuse(const Unpacker *layer, const char *cause) {
    Source *source = layer->stream.source;
    if (source->error.code != COCLIQUE_OK) return false;
    if (!cause && archive_errno(layer->archive) == ENOMEM) return FAIL_MEMORY(&source->error);
    if (!cause) cause = archive_error_string(layer->archive);
    if (!cause) cause = "it ends early";
    bool unsupported = strstr(cause, "Unsupported ZIP compression");
    return FAIL(&source->error, COCLIQUE_ERROR_INPUT, "%s: the %s archive %s (%.*s)", source->name,
                kind_name(layer),
                unsupported ? "must be unpacked first" : "is truncated or damaged",
                (int)strcspn(cause, "\n"), cause);
}

/* ---- Feeding libarchive */

static la_ssize_t feed_tar(struct archive *archive, void *context, const void **bytes) {
    (void)archive;
    Stream *below = ((Stream *)context)->below;
    if (!stream_peek(below, 1)) return -1;
    size_t size = below->size;
    *bytes = below->at;
    stream_skip(below, size);
    return (la_ssize_t)size;
}

static la_ssize_t feed_zip(struct archive *archive, void *context, const void **bytes) {
    (void)archive;
    Unpacker *layer = context;
    Source *source = layer->stream.source;
    char *block = layer->stream.below->block;
    ssize_t got = MIN(layer->size - layer->at, SOURCE_BLOCK);
    *bytes = layer->bytes ? layer->bytes + layer->at : block;
    if (!layer->bytes)
        got = pread(source->descriptor, block, (size_t)got, source->start + layer->at);
    if (got < 0) error_set_system(&source->error, "read", source->name);
    if (got < 0 || (layer->size > SOURCE_BLOCK && !source_poll(source))) return -1;
    layer->at += got;
    return got;
}

static la_int64_t seek_zip(struct archive *archive, void *context, la_int64_t offset, int whence) {
    (void)archive;
    Unpacker *layer = context;
    int64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? layer->at : layer->size;
    return layer->at = from + MAX(-from, MIN(offset, layer->size - from));
}

static bool locate_zip(Unpacker *layer) {
    Source *source = layer->stream.source;
    Stream *below = layer->stream.below;
    if (!below->below && source->start >= 0) {
        layer->bytes = source->bytes;
        layer->size = source->end - source->start;
        return true;
    }
    size_t capacity = 0;
    for (ssize_t got = 1; got > 0; layer->size += got) {
        if (!RESERVE(layer->copy, capacity, (size_t)layer->size + SOURCE_BLOCK))
            return FAIL_MEMORY(&source->error);
        got = stream_read(below, layer->copy + layer->size, SOURCE_BLOCK);
        if (got < 0) return false;
    }
    layer->bytes = layer->copy;
    return true;
}

static bool open_archive(Unpacker *layer) {
    struct archive *archive = layer->archive = archive_read_new();
    if (!archive) return FAIL_MEMORY(&layer->stream.source->error);
    bool zip = layer->kind == UNPACK_ZIP;
    if (zip) {
        if (!locate_zip(layer)) return false;
        archive_read_support_format_zip_seekable(archive);
        archive_read_set_seek_callback(archive, seek_zip);
    } else {
        archive_read_support_format_tar(archive);
        /* So the layer below is read to its end and its checksum, and nothing hides there. */
        archive_read_set_options(archive, "read_concatenated_archives");
    }
    /* A Mac's own members are passed over by name, on every system alike. */
    archive_read_set_options(archive, "!mac-ext");
    return archive_read_open(archive, layer, NULL, zip ? feed_zip : feed_tar, NULL) == ARCHIVE_OK ||
           refuse(layer, zip ? "its directory is missing" : NULL);
}

/* ---- Members */

static Shown show_path(const char *path) {
    const char *slash = strrchr(path, '/');
    if (slash && strlen(path) > sizeof(Shown) / 2) path = slash + 1;
    return text_show((Text){path, path + strlen(path)});
}

static int next_header(const Unpacker *layer, struct archive_entry **entry, const char **path) {
    locale_t outer = uselocale(layer->utf8);
    int status = archive_read_next_header(layer->archive, entry);
    const char *cause = archive_error_string(layer->archive);
    if (status == ARCHIVE_WARN && cause && strstr(cause, "convert")) status = ARCHIVE_OK;
    *path = status == ARCHIVE_OK ? archive_entry_pathname(*entry) : NULL;
    if (!*path) *path = "a file with an unreadable name";
    uselocale(outer);
    return status;
}

static bool finish(Unpacker *layer) {
    layer->finished = true;
    int64_t tail =
        archive_filter_bytes(layer->archive, 0) - archive_read_header_position(layer->archive);
    return layer->kind == UNPACK_ZIP || tail >= TAR_BLOCK || refuse(layer, "it has no end mark");
}

/* Moves on to the next file of data and gives its path, or NULL at the end. */
static bool next_data(Unpacker *layer, const char **path) {
    Source *source = layer->stream.source;
    for (;;) {
        struct archive_entry *entry;
        int status = next_header(layer, &entry, path);
        if (status == ARCHIVE_EOF) {
            *path = NULL;
            return finish(layer);
        }
        if (status != ARCHIVE_OK) return refuse(layer, NULL);
        MemberKind kind = member_kind(*path);
        if (kind == MEMBER_OFFICE && layer->kind == UNPACK_ZIP)
            return FAIL(&source->error, COCLIQUE_ERROR_INPUT,
                        "%s: this is a workbook or another office document; save it as CSV",
                        source->name);
        if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry)) continue;
        bool empty = archive_entry_size_is_set(entry) && archive_entry_size(entry) == 0;
        if (kind != MEMBER_JUNK && !empty)
            return !archive_entry_is_encrypted(entry) ||
                   FAIL(&source->error, COCLIQUE_ERROR_INPUT,
                        "%s: the zip archive is encrypted; unpack it first", source->name);
        layer->passed = show_path(*path);
    }
}

static bool require_no_second(Unpacker *layer) {
    Source *source = layer->stream.source;
    const char *path;
    if (!next_data(layer, &path)) return false;
    return !path || FAIL(&source->error, COCLIQUE_ERROR_INPUT,
                         "%s: the %s archive holds several files, among them '%s' and '%s'; "
                         "unpack the one that is meant",
                         source->name, kind_name(layer), layer->member.text, show_path(path).text);
}

/* It fills all the room, so that a short file is verified before any of it is used. */
static ssize_t produce(Stream *stream, char *into, size_t size) {
    Unpacker *layer = (Unpacker *)stream;
    size_t used = 0;
    while (used < size && !layer->finished) {
        la_ssize_t got = archive_read_data(layer->archive, into + used, size - used);
        if (got < 0 ? !refuse(layer, NULL) : got == 0 && !require_no_second(layer)) return -1;
        used += (size_t)got;
    }
    return (ssize_t)used;
}

static void release(Stream *stream) {
    Unpacker *layer = (Unpacker *)stream;
    archive_read_free(layer->archive);
    if (layer->utf8) freelocale(layer->utf8);
    free(layer->copy);
}

bool unpack_push(Source *source, ArchiveKind kind) {
    Unpacker *layer = stream_push(source, sizeof *layer, produce, release);
    if (!layer) return false;
    layer->kind = kind;
    layer->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const char *path;
    if (!open_archive(layer) || !next_data(layer, &path)) return false;
    if (!path)
        return FAIL(&source->error, COCLIQUE_ERROR_INPUT, "%s: the %s archive holds no data%s%s",
                    source->name, kind_name(layer),
                    *layer->passed.text ? ", only files that are passed over, such as " : "",
                    layer->passed.text);
    layer->member = show_path(path);
    note_ending(source, path);
    return true;
}
