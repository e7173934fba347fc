reader_dependencies += [dependency('libarchive'), dependency('zlib'), dependency('liblzma'), zstd]
reader_dependencies += cc.find_library('bz2', has_headers: 'bzlib.h')
graph_reader_sources += files(
  'codecs.c', 'decompress.c', 'encoding.c', 'input.c', 'members.c', 'source.c', 'stream.c',
  'tape.c', 'text.c', 'unpack.c',
)
core_sources += files('output.c')
