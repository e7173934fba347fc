/* The one table of graph formats. Recognition, --format, help, the manual and the list in
 * docs/formats.md all come from it. Formats are tried in this order: those with attributes stand
 * together, those told by their rows start at METIS, and edge lists come last.
 *
 *   X(id, name for --format, further names, title, endings, known by, trial, reader)
 */
#ifndef COCLIQUE_FILES_READERS_COMMON_FORMATS_H
#define COCLIQUE_FILES_READERS_COMMON_FORMATS_H

#define FORMATS_BEFORE_EDGES(X)                                                                    \
    X(MATRIX_MARKET, "mtx", " matrix-market", "Matrix Market", "mtx",                              \
      "`%%MatrixMarket`, or a size line and as many entries", fit_matrix_market,                   \
      read_matrix_market)                                                                          \
    X(GRAPHML, "graphml", "", "GraphML", "", "XML", fit_graphml, read_graphml)                     \
    X(GML, "gml", "", "GML", "gml", "`graph [`", fit_gml, read_gml)                                \
    X(DOT, "dot", "", "DOT", "dot gv", "`graph {` or `digraph {`", fit_dot, read_dot)              \
    X(PAJEK, "pajek", "", "Pajek", "", "`*Vertices N`", fit_pajek, read_pajek)                     \
    X(NODE_LINK, "node-link", "", "node-link JSON", "", "a JSON object", fit_node_link,            \
      read_node_link)                                                                              \
    X(KONECT, "konect", "", "a KONECT edge list", "", "`% sym`, `% asym` or `% bip`", fit_konect,  \
      read_konect)                                                                                 \
    X(GRAPH6, "graph6", " sparse6", "graph6 or sparse6", "",                                       \
      "one word a line; each line is a graph", fit_graph6, read_graph6)                            \
    X(DIMACS_BINARY, "dimacs-binary", "", "binary DIMACS", "", "a length, then a DIMACS preamble", \
      fit_dimacs_binary, read_dimacs_binary)                                                       \
    X(DIMACS, "dimacs", " pace", "DIMACS or PACE", "",                                             \
      "a line `p edge N M` (or `p col`, `p td`, ...)", fit_dimacs, read_dimacs)                    \
    X(METIS, "metis", "", "METIS", "graph metis", "a line `N M [CODE]`, then N rows that agree",   \
      fit_metis, read_metis)                                                                       \
    X(MULTILINE, "multiline-adjlist", "", "a multi-line adjacency list", "multiline_adjlist",      \
      "a vertex and its degree, then a row for each neighbour", fit_multiline, read_multiline)     \
    X(MATRIX, "matrix", "", "an adjacency matrix", "mat matrix adj adjacency",                     \
      "a square of numbers, with or without labels", fit_matrix, read_matrix)                      \
    X(ADJLIST, "adjlist", "", "an adjacency list", "adjlist adj lst",                              \
      "a row for each vertex, with its neighbours", fit_adjlist, read_adjlist)                     \
    X(SIF, "sif", "", "SIF", "sif", "a vertex, a relation and its targets", fit_sif, read_sif)

/* The first is recognised. The others are for the user to settle a doubt with. */
#define FORMATS_OF_EDGES(X)                                                                        \
    X(EDGES, "edges", " edgelist snap csv", "an edge list", "edges edgelist el ncol",              \
      "a table in which just two columns can be the ends", NULL, read_edges)                       \
    X(EDGES_HEADER, "edges-header", "", "an edge list whose first row is no edge", "", "", NULL,   \
      read_edges)                                                                                  \
    X(EDGES_NO_HEADER, "edges-no-header", "", "an edge list whose first row is an edge", "", "",   \
      NULL, read_edges)                                                                            \
    X(EDGES_COUNTED, "edges-counted", "", "an edge list that starts with its number of vertices",  \
      "", "", NULL, read_edges)                                                                    \
    X(EDGES_MISSING, "edges-missing", "",                                                          \
      "an edge list in which NA or an empty cell is no vertex", "", "", NULL, read_edges)          \
    X(EDGES_BIPARTITE, "edges-bipartite", "", "an edge list whose two columns are numbered apart", \
      "", "", NULL, read_edges)

#define GRAPH_FORMATS(X) FORMATS_BEFORE_EDGES(X) FORMATS_OF_EDGES(X)

#define FORMAT_ENUMERATOR(id, ...) FORMAT_##id,
typedef enum { FORMAT_AUTO, GRAPH_FORMATS(FORMAT_ENUMERATOR) FORMAT_COUNT } GraphFormat;

/* Every name that --format takes, with spaces between them. */
#define FORMAT_WORDS(id, name, more, ...) " " name more
#define GRAPH_FORMAT_NAMES "auto" GRAPH_FORMATS(FORMAT_WORDS)

/* The formats as part of a sentence. */
#define FORMAT_TITLE(id, name, more, title, ...) title ", "
#define GRAPH_FORMAT_TITLES FORMATS_BEFORE_EDGES(FORMAT_TITLE) "or an edge list"

#endif
