/* The formats that describe each node, and so can give it a label and a weight. */
#ifndef COCLIQUE_FILES_READERS_DESCRIBED_DESCRIBED_H
#define COCLIQUE_FILES_READERS_DESCRIBED_DESCRIBED_H

#include "files/readers/common/reader.h"

Fit fit_graphml(Reader *reader, bool named);
Fit fit_gml(Reader *reader, bool named);
Fit fit_dot(Reader *reader, bool named);
Fit fit_pajek(Reader *reader, bool named);
Fit fit_node_link(Reader *reader, bool named);

bool read_graphml(Reader *reader);
bool read_gml(Reader *reader);
bool read_dot(Reader *reader);
bool read_pajek(Reader *reader);
bool read_node_link(Reader *reader);

#endif
