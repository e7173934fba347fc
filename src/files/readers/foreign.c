/* The text formats that are known but not read. */
#include "files/readers/common/words.h"
#include "files/readers/recognition.h"

#define OPEN_IN(program) "open it in " program " and save it as GraphML"
#define AS_ROWS "write each edge on a line of its own"

/* A file is known by how its first line starts, in lower case, or by its ending. */
static const struct {
    const char *starts[4], *endings, *name, *advice;
} FOREIGN[] = {
    {{"<!doctype html", "<html", "<table"}, "", "a web page", "download the raw file instead"},
    {{"version https://git-lfs"}, "", "a Git LFS pointer", "fetch the file with 'git lfs pull'"},
    {{"{\\rtf"}, "", "rich text", "save it as plain text"},
    {{"```"}, "", "a Markdown code fence", "remove the lines with the backticks"},
    {{"leda.graph"}, "", "LEDA", "convert it with NetworkX's read_leda and write_graphml"},
    {{"dl n=", "dl n =", "dl nr=", "dl nm="}, "", "UCINET's DL", OPEN_IN("Gephi")},
    {{"nodedef>"}, "", "GDF", OPEN_IN("Gephi")},
    {{"*node data", "*tie data"}, "", "Netdraw's VNA", OPEN_IN("Gephi")},
    {{"(tlp "}, "", "Tulip's TLP", OPEN_IN("Gephi")},
    {{"33d32945"}, "", "SteinLib's STP", "keep the lines that start with E, below 'p edge N M'"},
    {{"name :"}, "tsp hcp", "TSPLIB", AS_ROWS},
    {{"@prefix ", "@base "}, "ttl", "RDF", AS_ROWS},
    {{"flowchart td", "flowchart lr", "flowchart tb"}, "mmd", "Mermaid", AS_ROWS},
    {{"graph[{", "graph[<"}, "", "a Wolfram Language graph", "Export it as GraphML"},
    {{"igraph "}, "", "igraph's printed summary", "write the graph with write_graph as GraphML"},
    {{"[[", "[(", "[{", "array(["},
     "",
     "a list in JSON or Python",
     AS_ROWS ", or a matrix with numpy.savetxt"},
    {{"{(", "{{"}, "", "a set of edges on one line", AS_ROWS},
    {{NULL}, "lgl", "LGL", "convert it with igraph's Read_Lgl and write_graphml"},
    {{NULL}, "tgf", "TGF", OPEN_IN("yEd")},
    {{NULL}, "gal", "GeoDa's GAL", "convert it with libpysal's to_networkx and write_graphml"},
    {{NULL}, "bed", "BED", AS_ROWS},
    {{NULL}, "hgr", "a hypergraph", AS_ROWS},
    {{NULL},
     "rb rua rsa psa pua hb",
     "a Harwell-Boeing matrix",
     "convert it with SciPy's hb_read and mmwrite"},
    {{NULL}, "yaml yml", "YAML", AS_ROWS},
};

static bool refuse(Input *input, const char *name, const char *advice) {
    return REJECT(input, "this is %s, which is not read: %s", name, advice);
}

/* "igraph x" and "[[1]] 2" may be edges, so a start counts only if more is to be seen. */
static bool starts_as(Text line, const char *start) {
    if (!text_starts(line, start)) return false;
    if (text_starts(line, "igraph ")) return memmem(line.at, text_length(line), " --", 3);
    return !text_ends(line, '}') || *start == '{';
}

bool refuse_foreign(Input *input) {
    Text line;
    if (!input_content(input, &line)) return !input_failed(input);
    Text ending = text_of(input->source.ending), rest = line, first = text_take_word(&rest);
    for (size_t i = 0; i < sizeof FOREIGN / sizeof *FOREIGN; i++) {
        bool found = word_among(ending, FOREIGN[i].endings) && !word_among(first, "p c");
        for (int k = 0; k < 4 && FOREIGN[i].starts[k]; k++)
            found |= starts_as(line, FOREIGN[i].starts[k]);
        if (found) return refuse(input, FOREIGN[i].name, FOREIGN[i].advice);
    }
    if (text_is(line, "[")) return refuse(input, "a list in JSON or Python", AS_ROWS);
    if (text_is(line, "dl")) return refuse(input, "UCINET's DL", OPEN_IN("Gephi"));
    if (text_is(first, "graph") &&
        word_exactly_among(text_trim(rest), "TD TB LR RL TD; TB; LR; RL;"))
        return refuse(input, "Mermaid", AS_ROWS);
    if (*line.at == '{' && !text_starts(text_trim((Text){line.at + 1, line.end}), "\"") &&
        text_has(line, ':') && memmem(line.at, text_length(line), ": ", 2) &&
        !memmem(line.at, text_length(line), "} ", 2))
        return refuse(input, "a Python dictionary", AS_ROWS);
    if (*line.at == '|' && text_ends(line, '|') && text_length(line) > 2)
        return refuse(input, "a Markdown table", "save it as CSV");
    return true;
}
