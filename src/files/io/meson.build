reader_dependencies += dependency('libarchive')
graph_reader_sources += files('input.c', 'source.c', 'text.c')
core_sources += files('output.c')
