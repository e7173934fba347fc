/* Telling a file's format, by the table in common/formats.h. */
#ifndef COCLIQUE_FILES_READERS_RECOGNITION_H
#define COCLIQUE_FILES_READERS_RECOGNITION_H

#include "files/readers/common/reader.h"

/* Reads the first graph of a fresh input, in the reader's format or else the one that it is in.
 * Where two fit, the ending decides, or the error asks. */
bool read_recognised(Reader *reader, GraphFormat *format);

/* Fails, with its name and a way to convert it, if the held input is in a format that is not read.
 */
bool refuse_foreign(Input *input);

#endif
