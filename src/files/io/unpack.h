/* A layer that gives the one file of data in a zip or tar archive. It ends only when the whole
 * archive has proved sound, and free of a second such file. */
#ifndef COCLIQUE_FILES_IO_UNPACK_H
#define COCLIQUE_FILES_IO_UNPACK_H

#include "files/io/source.h"

enum { TAR_BLOCK = 512 };

typedef enum { UNPACK_ZIP, UNPACK_TAR } ArchiveKind;

bool unpack_push(Source *source, ArchiveKind kind);

#endif
