
# The 32-lane kernel on emulated instructions, so that it is tested on any processor.
emulated_kernel = static_library('kernel_emulated', '../../src/bound/lanes.c',
  c_args: ['-DKERNEL=emulated', '-DKERNEL_AVX512_EMULATED', '-DKERNEL_INSTRUMENTED'],
  include_directories: includes,
)
test('fractional',
  executable('test_fractional', 'fractional.c', dependencies: test_support, link_with: emulated_kernel),
  args: ['--jobs=1'],
  timeout: 600,
)
unit_tests += {'bound': files('test_colouring.c', 'test_colouring_proof.c')}
