foreach name : ['kernel', 'placements']
  executable(name, name + '.c', dependencies: core_dependency, build_by_default: false)
endforeach
