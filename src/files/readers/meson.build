graph_reader_sources += files('graph_file.c')
graph_reader_sources += files(
  'common/names.c', 'common/numbering.c', 'common/reader.c',
)
graph_reader_sources += files(
  'counted/dimacs.c', 'counted/graph6.c', 'counted/matrix_market.c',
  'counted/metis.c',
)
graph_reader_sources += files('tables/edges.c', 'tables/table.c')
