embed = find_program('../../scripts/embed.py')

subdir('export')
subdir('picture')
subdir('solution')
