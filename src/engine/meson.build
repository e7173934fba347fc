subdir('bound')
subdir('sparse')
core_sources += files(
  'heuristic/class_search.c', 'heuristic/local_search.c', 'heuristic/subgroup.c',
  'heuristic/swap_search.c', 'heuristic/symmetric_search.c',
)
core_sources += files('prepare/degeneracy.c')
core_sources += files(
  'prepare/reduce/components.c', 'prepare/reduce/greedy.c', 'prepare/reduce/reductions.c',
  'prepare/reduce/shrinking.c', 'prepare/reduce/unconfined.c', 'prepare/reduce/critical.c',
  'prepare/reduce/flow.c', 'prepare/reduce/struction.c', 'prepare/reduce/wide.c',
)
core_sources += files(
  'prepare/structure/automorphisms.c', 'prepare/structure/clique_pool.c',
  'prepare/structure/communities.c', 'prepare/structure/maximal_cliques.c',
)
core_sources += files(
  'proof/continuation.c', 'proof/proof.c', 'proof/output/referee.c', 'proof/roster.c', 'proof/output/sink.c',
  'proof/draft.c', 'proof/stream.c',
  'proof/vipr.c', 'proof/vipr_text.c', 'proof/writer.c',
)
core_sources += files(
  'queens/board.c', 'queens/construct.c', 'queens/families.c', 'queens/modular.c',
  'queens/partition.c', 'queens/problem.c',
)
core_sources += files(
  'search/explorer.c', 'search/frontier.c', 'search/group.c', 'search/sampler.c',
  'search/search.c', 'search/set_orbit.c', 'search/split.c', 'search/symmetry.c', 'search/tree.c',
)
core_sources += files(
  'solve/blocks.c', 'solve/descent.c', 'solve/fixing.c', 'solve/forecast.c', 'solve/pace.c', 'solve/plan.c',
  'solve/problem.c', 'solve/run.c',
)
core_sources += files('threads/crew.c', 'threads/placement.c', 'threads/quota.c')
