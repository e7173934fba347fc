core_sources += files('formula.c', 'sparse.c')
core_sources += files(
  'relaxation/cliques.c', 'relaxation/cover.c', 'relaxation/cycles.c', 'relaxation/parity.c',
  'relaxation/stock.c', 'relaxation/program.c', 'relaxation/relaxation.c', 'relaxation/slices.c',
  'relaxation/support.c',
)
core_sources += files(
  'branching/branching.c', 'branching/memo.c', 'branching/pruner.c', 'branching/separators.c',
  'branching/walk.c',
)
core_sources += files('sets/climb.c', 'sets/seeker.c', 'sets/sweep.c')

# The C compiler's driver builds the one file of C++, so that all is compiled and linked by one compiler.
shim = files('sets/sat_cadical.cpp')
compile_shim = [cc.cmd_array(), get_option('c_args'), '-x', 'c++', '-std=c++11']
cadical = cc.find_library('cadical', required: get_option('cadical'))
cpp_library = cc.find_library('stdc++', required: get_option('cadical'))
has_cadical = (cadical.found() and cpp_library.found() and
  run_command(compile_shim, '-fsyntax-only', shim, check: get_option('cadical').enabled()).returncode() == 0)
summary('CaDiCaL', has_cadical, bool_yn: true)
if has_cadical
  core_dependencies += [cadical, cpp_library]
  core_sources += custom_target(
    input: shim,
    output: 'sat_cadical.o',
    depend_files: 'sets/sat.h',
    command: [compile_shim, '-O2', '-fPIC', '-fvisibility=hidden', '-c', '@INPUT@', '-o', '@OUTPUT@'],
  )
  # Only so that it is linted.
  static_library('sat_absent', 'sets/sat_absent.c', include_directories: includes, build_by_default: false)
else
  core_sources += files('sets/sat_absent.c')
endif
