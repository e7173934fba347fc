unit_tests += {'check': files('rules.c', 'script.c', 'trees.c', 'verdicts.c', 'version1.c')}
