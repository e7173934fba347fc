/* A stream fills a block of four planes, which differ too much to share an entropy code: the steps,
 * the gaps between the rows of covers, and the high and low bytes of amounts and vertices.
 */
#include "base/random.h"
#include "engine/proof/writer.h"

enum { HEAD, STEPS, GAPS, HIGH, LOW, PIECES };
enum { HEAD_NUMBERS = 6, LONGEST_GAP = 255, SLOTS = 2048, SLOT_PROBES = 8, HASH_LANES = 4 };

struct ProofStream {
    Proof *proof;
    int index, vertices;
    Bytes piece[PIECES];
    Compressor compressor;
    uint64_t *slot_hash; /* of the permutation declared in each slot; 0 for none */
};

ProofStream *proof_stream_open(Proof *proof, int index) {
    if (!proof || (proof->muted && !proof->is_part)) return NULL;
    ProofStream *stream = NEW(ProofStream, 1);
    if (!stream || !bytes_make_room(&stream->piece[HEAD], (size_t)HEAD_NUMBERS * NUMBER_BYTES)) {
        free(stream);
        writer_fail_memory(proof);
        return NULL;
    }
    stream->proof = proof;
    stream->index = index;
    stream->vertices = proof->vertices;
    return stream;
}

/* Where the steps go instead of into blocks, or NULL. */
static Vipr *vipr_of(const ProofStream *stream) { return stream ? stream->proof->vipr : NULL; }

static void write_block(ProofStream *stream, bool last) {
    Bytes *piece = stream->piece;
    uint64_t head[HEAD_NUMBERS] = {
        'S', (uint64_t)stream->index, last, piece[STEPS].size, piece[GAPS].size, piece[LOW].size};
    for (int i = 0; i < HEAD_NUMBERS; i++) bytes_number(&piece[HEAD], head[i]);
    writer_append(stream->proof, &stream->compressor, piece, PIECES);
    for (int i = 0; i < PIECES; i++) piece[i].size = 0;
}

void proof_flush(ProofStream *stream) {
    if (stream && stream->piece[STEPS].size) write_block(stream, false);
}

void proof_stream_close(ProofStream *stream) {
    if (!stream) return;
    if (!vipr_of(stream)) write_block(stream, true);
    for (int i = 0; i < PIECES; i++) free(stream->piece[i].data);
    compressor_destroy(&stream->compressor);
    free(stream->slot_hash);
    free(stream);
}

static void put(ProofStream *stream, int64_t number) {
    bytes_number(&stream->piece[STEPS], (uint64_t)number);
}

static void put_vertices(ProofStream *stream, const int *vertices, int count) {
    bytes_shorts(&stream->piece[HIGH], &stream->piece[LOW], vertices, count);
}

/* Starts a step with room for its numbers and shorts, or says that nothing is to be written. */
static bool begin(ProofStream *stream, char tag, size_t numbers, size_t shorts) {
    if (!stream || vipr_of(stream)) return false;
    Bytes *piece = stream->piece;
    if (piece[STEPS].size + 3 * piece[LOW].size >= FRAME_BYTES) write_block(stream, false);
    if (!bytes_make_room(&piece[STEPS], (numbers + 1) * NUMBER_BYTES) ||
        !bytes_make_room(&piece[GAPS], shorts) || !bytes_make_room(&piece[HIGH], shorts) ||
        !bytes_make_room(&piece[LOW], shorts))
        return writer_fail_memory(stream->proof);
    put(stream, tag);
    return true;
}

/* The empty set weighs 0, so no lemma ends below a limit that is raised to 0. */
void proof_resume(ProofStream *stream, uint64_t obligation, Weight limit) {
    if (vipr_of(stream)) vipr_resume(vipr_of(stream), obligation);
    if (!begin(stream, 'r', 2, 0)) return;
    bytes_number(&stream->piece[STEPS], obligation);
    put(stream, MAX(limit, 0));
}

void proof_limit(ProofStream *stream, Weight limit) {
    if (begin(stream, 'l', 1, 0)) put(stream, MAX(limit, 0));
}

void proof_branch(ProofStream *stream, int vertex) {
    if (vipr_of(stream)) vipr_branch(vipr_of(stream), vertex);
    if (begin(stream, 'b', 1, 0)) put(stream, vertex);
}

void proof_close(ProofStream *stream) {
    if (vipr_of(stream)) vipr_close(vipr_of(stream));
    begin(stream, 'c', 0, 0);
}

void proof_abandon(ProofStream *stream) {
    if (vipr_of(stream)) vipr_refuse(vipr_of(stream), "an abandoned branch");
    begin(stream, 'a', 0, 0);
}

/* Even numbers belong to the certificate itself, and odd ones to the part in their upper half. */
static uint64_t new_obligation(Proof *proof) {
    uint64_t number = 2 * (atomic_fetch_add(&proof->obligations, 1) + 1);
    if (!proof->is_part) return number;
    if (number >> 32) {
        Error error;
        error_set(&error, COCLIQUE_ERROR_LIMIT, "a job has shared out its work too many times");
        writer_fail(proof, &error);
    }
    return (uint64_t)proof->part_number << 32 | number | 1;
}

uint64_t proof_defer(ProofStream *stream, int depth) {
    if (vipr_of(stream)) return vipr_defer(vipr_of(stream), depth);
    if (!begin(stream, 'd', 2, 0)) return ROOT_OBLIGATION;
    uint64_t obligation = new_obligation(stream->proof);
    put(stream, depth);
    bytes_number(&stream->piece[STEPS], obligation);
    return obligation;
}

/* The usual case, without branches. Returns false if some gap does not fit a byte. */
static bool put_close_terms(const Cover *cover, uint8_t *restrict gap, uint8_t *restrict high,
                            uint8_t *restrict low) {
    const int *row = cover->row, count = cover->count;
    const uint16_t *amount = cover->amount;
    if (!count) return true;
    int all_gaps = row[0];
    gap[0] = (uint8_t)row[0];
    for (int i = 1; i < count; i++) {
        all_gaps |= row[i] - row[i - 1];
        gap[i] = (uint8_t)(row[i] - row[i - 1]);
    }
    for (int i = 0; i < count; i++) {
        high[i] = (uint8_t)(amount[i] >> 8);
        low[i] = (uint8_t)amount[i];
    }
    return all_gaps <= LONGEST_GAP;
}

/* Bridges long gaps with terms of amount 0, and returns the number of terms. */
static int put_terms(const Cover *cover, uint8_t *gap, uint8_t *high, uint8_t *low) {
    if (put_close_terms(cover, gap, high, low)) return cover->count;
    int terms = 0;
    for (int i = 0, row = 0; i < cover->count; terms++) {
        gap[terms] = (uint8_t)MIN(cover->row[i] - row, LONGEST_GAP);
        row += gap[terms];
        int amount = row == cover->row[i] ? cover->amount[i++] : 0;
        high[terms] = (uint8_t)(amount >> 8);
        low[terms] = (uint8_t)amount;
    }
    return terms;
}

void proof_cover(ProofStream *stream, const Cover *cover, const int *excluded, int excluded_count) {
    if (vipr_of(stream)) vipr_cover(vipr_of(stream), cover, excluded, excluded_count);
    int bridges = cover->count ? cover->row[cover->count - 1] / LONGEST_GAP : 0;
    if (!begin(stream, 'f', 4, (size_t)cover->count + (size_t)(bridges + excluded_count))) return;
    Bytes *piece = stream->piece;
    int terms = put_terms(cover, piece[GAPS].data + piece[GAPS].size,
                          piece[HIGH].data + piece[HIGH].size, piece[LOW].data + piece[LOW].size);
    for (int plane = GAPS; plane <= LOW; plane++) piece[plane].size += (size_t)terms;
    put(stream, cover->numerator);
    put(stream, cover->denominator);
    put(stream, terms);
    put(stream, excluded_count);
    put_vertices(stream, excluded, excluded_count);
}

static int span(const int *start, int count) { return count ? start[count] - start[0] : 0; }

void proof_colouring(ProofStream *stream, const Colouring *colouring) {
    if (vipr_of(stream)) vipr_colouring(vipr_of(stream), colouring);
    const int *start = colouring->class_start, *conflict_start = colouring->conflict_start;
    int members = span(start, colouring->classes);
    size_t numbers = 3 + 2 * (size_t)colouring->classes + (size_t)colouring->conflicts +
                     (size_t)span(conflict_start, colouring->conflicts);
    if (!begin(stream, 'k', numbers, (size_t)members)) return;
    put(stream, colouring->weight != NULL);
    put(stream, colouring->classes);
    for (int i = 0; i < colouring->classes; i++) {
        if (colouring->weight) put(stream, colouring->weight[i]);
        put(stream, start[i + 1] - start[i]);
    }
    if (members) put_vertices(stream, colouring->member + start[0], members);
    put(stream, colouring->conflicts);
    for (int i = 0; i < colouring->conflicts; i++) {
        put(stream, conflict_start[i + 1] - conflict_start[i]);
        for (int at = conflict_start[i]; at < conflict_start[i + 1]; at++)
            put(stream, colouring->conflict_class[at]);
    }
}

/* Never 0. Four vertices fill a word, and the words are scrambled independently, for speed. */
static uint64_t hash_permutation(const int *image, int vertices) {
    uint64_t hash = 0, salt = 0;
    int v = 0;
    for (; v + HASH_LANES <= vertices; v += HASH_LANES) {
        uint64_t pairs[2];
        memcpy(pairs, image + v, sizeof pairs);
        hash += mix_bits((pairs[0] | pairs[1] << 16) + (salt += 0x9e3779b97f4a7c15U));
    }
    for (; v < vertices; v++) hash = mix_bits(hash + (uint64_t)image[v]);
    return hash | (uint64_t)1 << 63;
}

/* The slot that holds the permutation, which is declared if need be; -1 after a failure. Should two
 * hashes ever collide, the certificate is merely rejected. */
static int find_slot(ProofStream *stream, const int *image) {
    if (!stream->slot_hash) stream->slot_hash = NEW(uint64_t, SLOTS);
    if (!stream->slot_hash) {
        writer_fail_memory(stream->proof);
        return -1;
    }
    uint64_t hash = hash_permutation(image, stream->vertices);
    int slot = (int)(hash % SLOTS);
    for (int probe = 0; probe < SLOT_PROBES && stream->slot_hash[slot]; probe++) {
        if (stream->slot_hash[slot] == hash) return slot;
        slot = (slot + 1) % SLOTS;
    }
    if (stream->slot_hash[slot]) slot = (int)(hash % SLOTS);
    if (!begin(stream, 'p', 1, (size_t)stream->vertices)) return -1;
    stream->slot_hash[slot] = hash;
    put(stream, slot);
    put_vertices(stream, image, stream->vertices);
    return slot;
}

void proof_image(ProofStream *stream, const int *image, const int *excluded, int count) {
    if (vipr_of(stream)) vipr_refuse(vipr_of(stream), "symmetry");
    int slot = stream ? find_slot(stream, image) : -1;
    if (slot < 0 || !begin(stream, 'i', 2, (size_t)count)) return;
    put(stream, slot);
    put(stream, count);
    put_vertices(stream, excluded, count);
}

void proof_component(ProofStream *stream, const int *vertices, int count) {
    if (vipr_of(stream)) vipr_refuse(vipr_of(stream), "components");
    if (!begin(stream, 'm', 1, (size_t)count)) return;
    put(stream, count);
    put_vertices(stream, vertices, count);
}
