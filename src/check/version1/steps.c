#include "check/rules/leaves.h"
#include "check/version1/conflicts.h"
#include "check/version1/shorts.h"
#include "check/version1/version1.h"

void version1_block(Records *records, Block *block) {
    size_t size[PLANES];
    block->version = 1;
    block->stream = (int)records_number(records, STREAM_NUMBERS - 1);
    block->last = records_number(records, 1);
    for (int i = 0; i <= HIGH; i++) size[i] = (size_t)records_number(records, MAX_PLANE_BYTES);
    size[LOW] = size[HIGH];
    records_planes(records, block, size);
}

static void step_short_cover(Stack *stack, Level *level, Block *block) {
    RowCover cover = cover_begin(stack, block);
    uint64_t row = 0;
    for (int64_t terms = block_number(block, INT64_MAX); terms > 0; terms--) {
        row += (uint64_t)plane_byte(&block->plane[GAPS]);
        cover_add(stack, &cover, row, read_short(block));
    }
    rule_cover(stack, level, &cover, read_short_list(stack, block));
}

static void require_known(int tag) {
    REQUIRE(tag && strchr("rlbmcuadfkpi", tag), "version 1 has no step with the tag %d", tag);
}

void version1_step(Stack *stack, Level *level, Block *block) {
    int tag = stack->tag, slot = tag == 'p' || tag == 'i' ? read_slot(block) : 0;
    require_known(tag);
    if (tag == 'f')
        step_short_cover(stack, level, block);
    else if (tag == 'k')
        step_colouring_with_conflicts(stack, level, block);
    else if (tag == 'm')
        rule_component(stack, read_short_list(stack, block));
    else if (tag == 'p')
        rule_permutation(stack, slot, read_short_vertices(stack, block, stack->lemma->vertices));
    else if (tag == 'i')
        rule_image(stack, level, slot, read_short_list(stack, block));
    else
        stack_step(stack, level, block);
}

/* ---- Dumping */

static long long next_number(Block *block) { return block_number(block, INT64_MAX); }

static void print_list(Block *block, const char *before, int64_t count, bool shorts, FILE *text) {
    fprintf(text, "%s{", before);
    for (int64_t i = 0; i < count; i++)
        fprintf(text, "%s%lld", i ? " " : "", shorts ? read_short(block) : next_number(block));
    fputc('}', text);
}

static void print_terms(Block *block, FILE *text) {
    fprintf(text, " %lld", next_number(block));
    fprintf(text, "/%lld", next_number(block));
    for (long long terms = next_number(block), row = 0; terms > 0; terms--) {
        row += plane_byte(&block->plane[GAPS]);
        int amount = read_short(block);
        if (amount) fprintf(text, " %d*r%lld", amount, row);
    }
}

static void print_colouring(Block *block, FILE *text) {
    bool weighted = next_number(block);
    for (int64_t classes = next_number(block); classes > 0; classes--) {
        if (weighted) fprintf(text, " %lld", next_number(block));
        print_list(block, weighted ? "*" : " ", next_number(block), true, text);
    }
    for (int64_t conflicts = next_number(block); conflicts > 0; conflicts--)
        print_list(block, " conflict ", next_number(block), false, text);
}

bool version1_dump(Block *block, int tag, int64_t vertices, FILE *text) {
    require_known(tag);
    if (tag == 'f') print_terms(block, text);
    if (tag == 'k') print_colouring(block, text);
    if (tag == 'p' || tag == 'i') fprintf(text, " slot %lld", next_number(block));
    if (tag == 'p') print_list(block, " ", vertices, true, text);
    if (tag == 'm') print_list(block, " ", next_number(block), true, text);
    if (tag == 'f' || tag == 'i') print_list(block, " excludes ", next_number(block), true, text);
    return strchr("fkmpi", tag);
}
