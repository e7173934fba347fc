unit_tests += {
  'colouring': files('bound/batch.c', 'bound/colouring.c', 'bound/colouring_proof.c', 'bound/weighted.c'),
  'solve': files('solve/descent.c', 'solve/plan.c'),
  'fixed': files('bound/fixed.c'),
  'sparse': files('sparse/branching.c', 'sparse/relaxation.c', 'sparse/sets.c'),
  'precise': files('bound/precise.c'),
  'slabs': files('bound/slabs.c'),
  'heuristic': files('heuristic/local_search.c', 'heuristic/subgroup.c'),
  'prepare': files(
    'prepare/automorphisms.c', 'prepare/clique_pool.c', 'prepare/degeneracy.c', 'prepare/reductions.c',
  ),
  'proof': files('proof/writer.c'),
  'queens': files('queens/board.c', 'queens/construct.c', 'queens/families.c'),
  'search': files('search/certified.c', 'search/group.c', 'search/sampler.c', 'search/search.c'),
  'threads': files('threads/placement.c', 'threads/quota.c'),
}

# The 32-lane kernel on emulated instructions, so that it is tested on any processor.
emulated_kernel = static_library('kernel_emulated', '../../src/engine/bound/fractional/lanes.c',
  c_args: ['-DKERNEL=emulated', '-DKERNEL_AVX512_EMULATED', '-DKERNEL_INSTRUMENTED'],
  include_directories: includes,
)
test('fractional',
  executable('test_fractional', 'bound/fractional.c',
    dependencies: test_support,
    link_with: emulated_kernel,
  ),
  args: ['--jobs=1'],
  timeout: 600,
)
