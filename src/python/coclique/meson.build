python = import('python').find_installation('python3', pure: false)
python.extension_module('_core', '_core.c',
  include_directories: include_directories('../../../include'),
  link_with: core,
  dependencies: [python.dependency(include_type: 'system'), openmp],
  subdir: 'coclique',
  install: true,
)

# The copies let the tests import the package from the build folder.
foreach name : [
  '__init__.py', '_core.pyi', '_graph.py', '_solve.py', '_sources.py', '_warn.py', '_weights.py',
  'py.typed',
]
  python.install_sources(name, subdir: 'coclique')
  import('fs').copyfile(name)
endforeach

# For check=True the package has a checker of its own, wherever pip puts the programs.
custom_target(
  input: coclique_check,
  output: 'coclique-check',
  command: ['cp', '-f', '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: python.get_install_dir(subdir: 'coclique'),
)
