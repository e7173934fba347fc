project('coclique', 'c',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=off', language: 'c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla', '-Wformat=2', '-Wundef',
    '-Wno-psabi',
  ),
  language: 'c',
)

# Kernels then force no inlining, which takes minutes to compile once it is instrumented.
if get_option('b_sanitize') != 'none'
  add_project_arguments('-DSANITIZED', language: 'c')
  # Nor can every loop that asks for it be vectorised.
  add_project_arguments(cc.get_supported_arguments('-Wno-pass-failed'), language: 'c')
endif

includes = include_directories('include', 'src')
maths = cc.find_library('m', required: false)
threads = dependency('threads')
openmp = dependency('openmp')
jansson = dependency('jansson')
zstd = dependency('libzstd')
nettle = dependency('nettle')
# The pkg-config file of conda-forge's hwloc asks for libxml2's, which would bring in ICU.
hwloc = dependency('hwloc', version: '>=2.1', required: false)
if not hwloc.found()
  hwloc = cc.find_library('hwloc', has_headers: 'hwloc.h')
endif
# Debian calls it nauty and Fedora libnauty. conda-forge's has no pkg-config file.
nauty = dependency('nauty', 'libnauty', include_type: 'system', required: false)
if not nauty.found()
  nauty = cc.find_library('nauty', has_headers: 'nauty/nausparse.h')
endif
# It has a pkg-config file only from 6.2.
gmp = cc.find_library('gmp', has_headers: 'gmp.h')

subdir('src')

criterion = dependency('criterion', required: false)
if get_option('tests').enabled() or (get_option('tests').auto() and criterion.found())
  subdir('tests/support/stand_in')
  subdir('tests/cluster')
  subdir('tests')
endif
if get_option('fuzz')
  subdir('tests/fuzz')
endif
