#include "files/io/decompress.h"

#include "base/memory.h"
#include "files/io/stream.h"

typedef struct {
    Stream stream;
    const Codec *codec;
    void *state;
    bool in_member, member_due, finished;
} Decompressor;

static bool refuse(const Decompressor *layer, const char *fault, const char *cause) {
    Source *source = layer->stream.source;
    return FAIL(&source->error, COCLIQUE_ERROR_INPUT, "%s: the %s data is %s%s%s", source->name,
                layer->codec->name, fault, cause ? ": " : "", cause ? cause : "");
}

static bool refuse_cut(const Decompressor *layer) {
    return refuse(layer, "truncated", "the file is cut short, or damaged so that it seems to be");
}

/* Tapes pad with zeros, and scripts add a line ending. */
static bool is_padding(char byte) { return byte == '\0' || byte == '\n' || byte == '\r'; }

static bool skip_padding(Decompressor *layer) {
    Stream *below = layer->stream.below;
    while (below->size > 0) {
        if (!is_padding(*below->at)) return refuse(layer, "damaged", "other bytes follow its end");
        stream_skip(below, 1);
        if (!stream_peek(below, 1)) return false;
    }
    layer->finished = true;
    return !layer->member_due || refuse_cut(layer);
}

static bool begin_member(Decompressor *layer) {
    Stream *below = layer->stream.below;
    const Codec *codec = layer->codec;
    if (!stream_peek(below, CODEC_HEAD_BYTES)) return false;
    if (below->size == 0 || is_padding(*below->at)) return skip_padding(layer);
    layer->in_member = true;
    layer->member_due = codec->promises_more && codec->promises_more(below->at, below->size);
    return codec->begin(layer->state) || FAIL_MEMORY(&layer->stream.source->error);
}

static bool decode(Decompressor *layer, Window *window) {
    Stream *below = layer->stream.below;
    if (!stream_peek(below, 1)) return false;
    size_t room = window->out_size;
    *window = (Window){below->at, window->out, below->size, room, .last = below->ended};
    Decoded decoded = layer->codec->decode(layer->state, window);
    bool starved = below->size == 0 && window->out_size == room;
    stream_skip(below, below->size - window->in_size);
    if (decoded == DECODE_NO_MEMORY) return FAIL_MEMORY(&layer->stream.source->error);
    if (decoded == DECODE_DAMAGED) return refuse(layer, "damaged", window->cause);
    layer->in_member = decoded == DECODE_MORE;
    return !(layer->in_member && starved) || refuse_cut(layer);
}

/* It fills all the room, so that a short file is verified before any of it is used. */
static ssize_t produce(Stream *stream, char *into, size_t size) {
    Decompressor *layer = (Decompressor *)stream;
    Window window = {.out_size = size};
    window.out = into;
    while (window.out_size > 0 && !layer->finished)
        if (!(layer->in_member ? decode(layer, &window) : begin_member(layer))) return -1;
    return (ssize_t)(size - window.out_size);
}

static void release(Stream *stream) {
    Decompressor *layer = (Decompressor *)stream;
    if (layer->state) layer->codec->release(layer->state);
    free(layer->state);
}

bool decompress_push(Source *source, const Codec *codec) {
    Decompressor *layer = stream_push(source, sizeof *layer, produce, release);
    if (!layer) return false;
    layer->codec = codec;
    layer->member_due = true;
    layer->state = allocate(1, codec->state_size);
    return layer->state || FAIL_MEMORY(&source->error);
}
