core_sources += files('task.c', 'board/board.c', 'board/remnant.c')
core_sources += files(
  'graph/clique.c', 'graph/core.c', 'graph/graph.c', 'graph/independent.c', 'graph/neighbourhood.c',
  'graph/part.c', 'graph/parts.c', 'graph/branching_share.c', 'graph/sparse_turn.c',
  'graph/reduced.c', 'graph/run.c', 'graph/twins.c',
)
