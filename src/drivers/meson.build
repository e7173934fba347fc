core_sources += files('board/board.c')
core_sources += files(
  'graph/clique.c', 'graph/core.c', 'graph/graph.c', 'graph/independent.c',
  'graph/neighbourhood.c', 'graph/run.c',
)
