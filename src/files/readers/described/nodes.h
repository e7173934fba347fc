/* The nodes of a file: their ids, which edges refer to, their labels and their weights. */
#ifndef COCLIQUE_FILES_READERS_DESCRIBED_NODES_H
#define COCLIQUE_FILES_READERS_DESCRIBED_NODES_H

#include "files/readers/common/reader.h"

enum { MAX_NESTING = 64 };

/* Where every node has a label and no two are equal, those become the names. */
enum { LABEL, SPARE_LABEL, LABEL_KINDS };

typedef struct {
    int64_t weight; /* 0 if it has none */
    bool declared;
} Node;

typedef struct {
    Reader *reader;
    Node *node;
    size_t size;
    Names labels[LABEL_KINDS];
    bool numbered; /* the reader's vertices were set by their count, and have no ids */
    bool directed;
    Shown near_miss; /* an attribute that differs from that of the weights only in case */
} Nodes;

/* The vertex with this id, which is added if it is new. */
bool nodes_find(Nodes *nodes, Text id, int *vertex);

/* The same, but each id may be declared only once, and must be before the file ends. */
bool nodes_declare(Nodes *nodes, Text id, int *vertex);

/* Whether this attribute of a node holds its weight. */
bool nodes_is_weight(Nodes *nodes, Text attribute);

bool nodes_set_weight(Nodes *nodes, int vertex, int64_t weight);
bool nodes_weigh(Nodes *nodes, int vertex, Text value);
bool nodes_label(Nodes *nodes, int kind, int vertex, Text label);

/* Whether the ids are this prefix and a number that counts them from 0, as igraph writes them. */
bool nodes_are_serial(const Nodes *nodes, const char *prefix);

/* Completes the reader's graph if all was `read`, and frees the nodes in any case. */
bool nodes_finish(Nodes *nodes, bool read);

#endif
