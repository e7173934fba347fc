/* The vector kernel of the slab bound: the search for a set that fills one slab.
 *
 * Each class of the slab is a lane, with a bit for each member that is left and a top bit that
 * stays until the class is met. Taking a vertex is one AND over the lanes.
 */
#ifndef COCLIQUE_ENGINE_BOUND_SLABS_FILLING_H
#define COCLIQUE_ENGINE_BOUND_SLABS_FILLING_H

#include "coclique.h"
#include "graph/slabs.h"

enum { LANE_GROUP = 8, LANE_BITS = 32 };
static const uint32_t UNMET = 1U << MAX_CLASS_SIZE;

/* A slab's members are numbered in the order of its first partition. */
typedef struct {
    int classes, partitions;
    int lanes; /* a multiple of LANE_GROUP */
    const Word *members;
    int first_word, end_word; /* of those that have any */
    uint16_t *number;         /* of each member, by its vertex less 64 * first_word */
    int *vertex;              /* of each member */
    uint16_t *place;          /* for each member and partition: its lane * LANE_BITS + its bit */
    uint16_t *member_at;      /* each place */
    uint32_t *kept;           /* for each member, the lanes that taking it leaves */
} SlabTable;

/* One step of the way to a filling. */
typedef struct {
    int lane, bit;
    uint32_t refuted, untried; /* the other members that the class had left */
} Choice;

typedef enum { FILLING_NONE, FILLING_FOUND, FILLING_UNKNOWN } FillingVerdict;

typedef struct {
    Choice choice[MAX_SLAB_CLASSES];
    int length; /* if the verdict is unknown, the choices lead to where the search gave up */
    uint64_t nodes, work;
} Filling;

typedef struct {
    /* Always branches on the first of the classes with the fewest members, as the checker does. */
    FillingVerdict (*find)(const SlabTable *table, const Word *chosen, const Word *candidates,
                           uint64_t max_nodes, Filling *filling);
    /* The slab's members in a set. */
    int (*count)(const SlabTable *table, const Word *set);
} FillingKernel;

extern const FillingKernel filling_kernel_portable, filling_kernel_avx2, filling_kernel_avx512;

static inline const FillingKernel *filling_kernel(coclique_kernel kernel) {
#ifdef __x86_64__
    if (kernel == COCLIQUE_KERNEL_AVX512) return &filling_kernel_avx512;
    if (kernel == COCLIQUE_KERNEL_AVX2) return &filling_kernel_avx2;
#endif
    (void)kernel;
    return &filling_kernel_portable;
}

/* False when out of memory; destroy it either way. */
bool slab_table_create(SlabTable *table, const Problem *problem, int slab);
void slab_table_destroy(SlabTable *table);

static inline int slab_vertex_at(const SlabTable *table, int lane, int bit) {
    return table->vertex[table->member_at[lane * LANE_BITS + bit]];
}

#endif
