reader_dependencies += [dependency('expat'), jansson]

graph_reader_sources += files('foreign.c', 'graph_file.c', 'recognition.c')
graph_reader_sources += files('adjacency/lists.c', 'adjacency/matrix.c')
graph_reader_sources += files(
  'common/decimal.c', 'common/names.c', 'common/numbering.c', 'common/reader.c', 'common/words.c',
)
graph_reader_sources += files(
  'counted/counts.c', 'counted/dimacs.c', 'counted/graph6.c', 'counted/konect.c',
  'counted/matrix_market.c', 'counted/metis.c',
)
graph_reader_sources += files(
  'described/dot.c', 'described/gml.c', 'described/graphml.c', 'described/node_link.c',
  'described/nodes.c', 'described/pajek.c', 'described/scanner.c',
)
graph_reader_sources += files(
  'edges/columns.c', 'edges/declared.c', 'edges/doubts.c', 'edges/edges.c', 'edges/header.c',
  'edges/literal.c', 'edges/row.c', 'edges/sides.c', 'edges/twins.c',
)
graph_reader_sources += files(
  'tables/cells.c', 'tables/headings.c', 'tables/sample.c', 'tables/style.c', 'tables/survey.c',
)
graph_reader_sources += files('weights/weights.c')
