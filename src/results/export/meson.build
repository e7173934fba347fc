core_sources += files(
  'dimacs.c', 'export.c', 'lp.c', 'model.c', 'mps.c', 'opb.c', 'text.c', 'values.c',
)
core_sources += custom_target(
  input: '../../../data/queens_values.tsv',
  output: 'embedded_values.h',
  command: [embed, '@OUTPUT@', '@INPUT@'],
)
