core_sources += files('error.c', 'memory.c', 'monitor.c', 'packing.c')
