unit_tests += {'board_driver': files('board.c'), 'graph_driver': files('graph.c')}
