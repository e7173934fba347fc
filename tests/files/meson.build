unit_tests += {'readers': files('readers/graph_file.c')}
