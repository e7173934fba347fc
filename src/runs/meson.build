core_sources += files('store/journal.c', 'store/question.c', 'store/snapshot.c', 'store/store.c')
core_sources += files('estimate/estimate.c', 'estimate/survey.c')
core_sources += files('checkpoint/checkpoint.c')
core_sources += files(
  'jobs/collect.c', 'jobs/folder.c', 'jobs/problem.c', 'jobs/split.c', 'jobs/work.c',
)
