/* A layer that decompresses one member after another, and accepts nothing else but padding. */
#ifndef COCLIQUE_FILES_IO_DECOMPRESS_H
#define COCLIQUE_FILES_IO_DECOMPRESS_H

#include "files/io/codecs.h"
#include "files/io/source.h"

bool decompress_push(Source *source, const Codec *codec);

#endif
