core_sources += files('kernel.c', 'fractional.c', 'probes.c', 'ratings.c',
  'relaxation.c', 'relaxation_log.c', 'row_pool.c', 'working_rows.c')
core_sources += files('colouring.c', 'colour_order.c', 'colour_palette.c', 'colour_descent.c',
  'colour_trial.c')

# These files are compiled once for each instruction set, with KERNEL naming it.
kernel_sources = files('colour_general.c', 'colour_narrow.c', 'colour_view.c')

kernel_sources += files('lanes.c')

kernel_flags = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2_flags = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  kernel_flags += {
    'avx2': avx2_flags,
    'avx512': avx2_flags + ['-mavx512f', '-mavx512bw', '-mavx512vl'],
  }
endif

instrumented = get_option('b_sanitize') == 'none' ? [] : ['-DKERNEL_INSTRUMENTED']

foreach name, flags : kernel_flags
  core_kernels += static_library('kernel_' + name, kernel_sources,
    c_args: flags + instrumented + ['-DKERNEL=' + name, '-DKERNEL_' + name.to_upper()],
    include_directories: includes,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
