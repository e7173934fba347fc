solution_reader_sources = files('columns.c', 'json.c', 'list.c', 'read.c', 'text.c')
core_sources += solution_reader_sources + files('write.c')
