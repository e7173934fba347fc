#include "files/readers/recognition.h"

#include <stdio.h>

#include "files/readers/adjacency/adjacency.h"
#include "files/readers/common/words.h"
#include "files/readers/counted/counted.h"
#include "files/readers/described/described.h"
#include "files/readers/edges/edges.h"
#include "files/readers/graph_file.h"

typedef struct {
    const char *name, *names, *title, *endings;
    Fit (*fit)(Reader *reader, bool named);
    bool (*read)(Reader *reader);
} Format;

#define FORMAT_ROW(id, name, more, title, endings, sign, fit, read) \
    [FORMAT_##id] = {name, name more, title, endings, fit, read},
static const Format FORMATS[] = {[FORMAT_AUTO] = {.names = "auto"}, GRAPH_FORMATS(FORMAT_ROW)};

bool graph_format_parse(const char *name, GraphFormat *format, Error *error) {
    Text text = text_of(name ? name : "auto");
    for (*format = 0; *format < FORMAT_COUNT; ++*format)
        if (word_among(text, FORMATS[*format].names)) return true;
    *format = FORMAT_AUTO;
    return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "unknown format '%s'; the formats are: %s",
                text_show(text).text, GRAPH_FORMAT_NAMES);
}

static bool has_ending(const Reader *reader, GraphFormat format) {
    return word_among(text_of(reader->input->source.ending), FORMATS[format].endings);
}

/* A trial's own errors only mean that the format does not fit. */
static Fit try_format(Reader *reader, GraphFormat format) {
    Source *source = &reader->input->source;
    reader->trial = true;
    Fit fit = FORMATS[format].fit(reader, has_ending(reader, format));
    reader->trial = false;
    if (!source->broken &&
        (source->error.code == COCLIQUE_ERROR_INPUT || source->error.code == COCLIQUE_ERROR_LIMIT))
        source->error = (Error){0};
    reader_rewind(reader);
    return fit;
}

static bool ask(Reader *reader, const Fit *fits) {
    char titles[sizeof(Error)] = "", options[sizeof(Error)] = "";
    for (GraphFormat format = 1; format < FORMAT_EDGES; format++) {
        if (fits[format] != FIT_PLAUSIBLE) continue;
        snprintf(titles + strlen(titles), sizeof titles - strlen(titles), "%s or ",
                 FORMATS[format].title);
        snprintf(options + strlen(options), sizeof options - strlen(options), "--format %s or ",
                 FORMATS[format].name);
    }
    Shown advice = edges_advice(reader);
    return REJECT_AT(reader->input, 0, "the file may be %san edge list: give %s%s", titles, options,
                     advice.text);
}

/* What no other format claims goes to the reader of edge lists, which has its own doubts. */
static bool recognise(Reader *reader, GraphFormat *found, Fit *best) {
    Fit fits[FORMAT_COUNT] = {0};
    *found = FORMAT_EDGES;
    if (!refuse_foreign(reader->input)) return false;
    input_rewind(reader->input);
    bool table = reader->columns || has_ending(reader, FORMAT_EDGES);
    for (GraphFormat format = 1; format < FORMAT_EDGES && *best != FIT_MARKED; format++) {
        Fit fit = fits[format] = try_format(reader, format);
        if (input_failed(reader->input)) return false;
        /* --columns says that rows are edges, so it overrides all that is told from rows. */
        if (fit <= *best || (table && fit == FIT_PLAUSIBLE) ||
            (reader->columns && (fit != FIT_MARKED || format >= FORMAT_METIS)))
            continue;
        *best = fit;
        *found = format;
    }
    /* A cut METIS file can pass for an adjacency list. */
    if (*found == FORMAT_ADJLIST && *best == FIT_SURE && fits[FORMAT_METIS] == FIT_BROKEN) {
        *found = FORMAT_METIS;
        *best = FIT_BROKEN;
    }
    return *best != FIT_PLAUSIBLE || ask(reader, fits);
}

bool read_recognised(Reader *reader, GraphFormat *format) {
    Input *input = reader->input;
    Error *error = &input->source.error;
    Fit fit = FIT_NONE;
    input->hold = true;
    *format = reader->format;
    if (*format == FORMAT_AUTO && !recognise(reader, format, &fit)) return false;
    const Format *chosen = &FORMATS[*format];
    bool usual = *format == FORMAT_KONECT && reader->columns && strcmp(reader->columns, "1,2") == 0;
    if (reader->columns && *format < FORMAT_EDGES && !usual)
        return REJECT_AT(input, 0, "--columns is for edge lists, but this is %s", chosen->title);
    /* The formats after METIS look at the first rows, and then end the hold themselves. */
    input->hold = *format > FORMAT_METIS;
    bool done = chosen->read(reader);
    Reading *reading = &reader->list.reading;
    reading->title = FORMATS[*format < FORMAT_EDGES ? *format : FORMAT_EDGES].title;
    reading->format = chosen->name;
    size_t used = strlen(error->message);
    if (!done && fit == FIT_BROKEN && !input->source.broken && error->code == COCLIQUE_ERROR_INPUT)
        snprintf(error->message + used, sizeof error->message - used,
                 " (read as %s; --format edges or --format adjlist reads it otherwise)",
                 chosen->title);
    return done;
}
