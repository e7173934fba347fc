test_support = declare_dependency(
  link_with: static_library('support', files('support/certificates.c', 'support/oracle.c'),
    include_directories: include_directories('.'),
    link_with: check_rules,
    dependencies: [core_dependency, criterion],
  ),
  include_directories: include_directories('.'),
  dependencies: [core_dependency, criterion],
)

# Each folder adds its Criterion files here, as {'folder': files}, and gets one test program.
unit_tests = {}

subdir('graph')
subdir('files')
subdir('engine')
subdir('drivers')
subdir('runs')
subdir('results')
subdir('api')
subdir('check')

foreach name, sources : unit_tests
  test(name, executable('test_' + name, sources, dependencies: test_support),
    args: ['--jobs=1'],
    env: {'COCLIQUE_SOURCE_ROOT': meson.project_source_root()},
    timeout: 600,
  )
endforeach
