configure_file(output: 'version.h',
  configuration: {'COCLIQUE_VERSION': '"@0@"'.format(meson.project_version())},
)
core_sources += files(
  'call.c', 'count.c', 'estimate.c', 'files.c', 'instance.c', 'jobs.c', 'options.c', 'reader.c',
  'solve.c', 'stored_instance.c', 'task.c', 'verify.c', 'version.c',
)
