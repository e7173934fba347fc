# libFuzzer targets, for clang with -Dfuzz=true -Db_sanitize=address,undefined -Db_lundef=false.
# The code under test is compiled again here, so that nothing else carries the instrumentation.
fuzz_readers = declare_dependency(
  link_with: static_library('fuzz_readers', graph_reader_sources, solution_reader_sources,
    files('../../src/base/error.c', '../../src/base/memory.c', '../../src/base/monitor.c'),
    files('../../src/base/packing.c'),
    c_args: '-fsanitize=fuzzer-no-link',
    include_directories: includes,
    dependencies: [reader_dependencies, jansson],
  ),
  compile_args: '-fsanitize=fuzzer',
  link_args: '-fsanitize=fuzzer',
  include_directories: includes,
  dependencies: [reader_dependencies, jansson, nettle, threads, zstd],
)

# Each name gives the program fuzz_NAME, from its sources and the readers.
fuzz_targets = {'graph': files('graph.c'), 'solution': files('solution.c'), 'stream': files('stream.c')}
fuzz_targets += {'check': files('check.c', '../check/script.c') + check_sources}

foreach name, sources : fuzz_targets
  executable('fuzz_' + name, sources, dependencies: fuzz_readers)
endforeach
