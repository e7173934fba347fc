unit_tests += {'check': files('pieces.c', 'rules.c', 'script.c', 'trees.c', 'verdicts.c', 'version1.c', 'wide.c')}
