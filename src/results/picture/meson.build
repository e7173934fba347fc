core_sources += files('page.c', 'picture.c', 'scene.c', 'svg.c')
core_sources += custom_target(
  input: ['page.html', 'page.css', 'page.js'],
  output: 'embedded_page.h',
  command: [embed, '@OUTPUT@', '@INPUT@'],
)
