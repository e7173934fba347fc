unit_tests += {
  'export': files('export/export.c'),
  'picture': files('picture/picture.c'),
  'solution': files('solution/solution.c'),
}
