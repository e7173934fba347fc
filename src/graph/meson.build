core_sources += files('graph.c', 'problem.c', 'slabs.c')
