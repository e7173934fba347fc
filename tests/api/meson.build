unit_tests += {'api': files('instance.c', 'solve.c', 'verify.c')}

# The linker sends the library's allocations through allocations.c, which can make them fail.
wrapped = []
foreach name : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'strdup']
  wrapped += '-Wl,--wrap=' + name
endforeach
# nauty ends the process if its own fail. conda-forge's is static, so it is made shared here.
unwrapped = []
if nauty.type_name() == 'library'
  unwrapped = custom_target(
    output: 'libown_nauty.so',
    command: [
      cc.cmd_array(), '-shared', '-Wl,-soname,libown_nauty.so', '-o', '@OUTPUT@',
      '-Wl,--whole-archive', '-lnauty', '-Wl,--no-whole-archive', '-lm',
    ],
  )
  wrapped += unwrapped.full_path() # after the library that calls it, and before the archive
endif
test('api_random',
  executable('test_api_random', 'random.c', 'starved.c', 'allocations.c',
    dependencies: test_support,
    link_args: wrapped,
    link_with: unwrapped,
  ),
  args: ['--jobs=1'],
  timeout: 600,
)

# A plain program, so that it also runs under ThreadSanitizer and under emulation.
test('api_concurrent', executable('concurrent', 'concurrent.c', dependencies: core_dependency),
  timeout: 600,
)
unit_tests += {'count': files('count.c')}
