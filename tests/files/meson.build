unit_tests += {'readers': files('readers/graph_file.c')}
unit_tests += {'io': files('io/input.c', 'io/packed.c')}
