/* What the name of a file, or of an archive's member, says about it. */
#ifndef COCLIQUE_FILES_IO_MEMBERS_H
#define COCLIQUE_FILES_IO_MEMBERS_H

#include "files/io/source.h"

typedef enum {
    MEMBER_DATA,
    MEMBER_JUNK,   /* what systems leave behind, and what describes the data */
    MEMBER_OFFICE, /* part of a workbook or another office document */
} MemberKind;

MemberKind member_kind(const char *path);

/* Sets the source's `ending` and `named_compressed`. */
void note_ending(Source *source, const char *path);

#endif
