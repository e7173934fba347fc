unit_tests += {'runs': files('jobs_problem.c', 'store.c')}
