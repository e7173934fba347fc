"""Random graphs with awkward names, and the ways in which other libraries write them."""

import json
import random
from collections.abc import Callable
from dataclasses import dataclass

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

WORDS = [
    *["ann", "bob", "cy", "dee", "eve", "finn", "gus", "hal", "ida", "jo"],
    *["kim", "lou", "max", "ned", "ola", "pat", "quin", "rae", "sam", "tom"],
]
AWKWARD = [
    *["New York", "a,b", "x;y", "p|q", 'say "hi"', "it's", "#tag", "%cent", "//path", "a#b"],
    *["NA", "nan", "None", "null", "source", "target", "from", "to", "weight", "id", "node1"],
    *["Köln", "東京", "007", "7", "1.5", "1e3", "-", "--", "a-b", "a->b", "a:b", "(x)", "[y]"],
    *["{z}", "<b>", "R&D", "c", "p", "e", "END", "pp", "graph", "*star", "back\\slash", "True"],
]
NAMES = {
    "from 0": lambda generator, n: list(range(n)),
    "from 1": lambda generator, n: list(range(1, n + 1)),
    "gaps": lambda generator, n: generator.sample(range(10 * n), n),
    "words": lambda generator, n: [f"{WORDS[v % 20]}{v // 20 or ''}" for v in range(n)],
    "cells": lambda generator, n: [divmod(v, 3) for v in range(n)],
    "awkward": lambda generator, n: generator.sample(AWKWARD + WORDS, min(n, 60)),
}
PLAIN = "from 0", "from 1", "gaps", "words"


def random_graph(generator: random.Random, kind: str) -> nx.Graph:
    names = NAMES[kind](generator, generator.choice([2, 3, 3, 4, 4, 5, 6, 8, 12, 30, 70]))
    density = generator.choice([0.1, 0.3, 0.6, 1] if len(names) < 30 else [0.03, 0.2])
    shape = nx.gnp_random_graph(len(names), density, seed=generator.randrange(2**32))
    shape.add_edge(*generator.sample(range(len(names)), 2))
    graph = nx.relabel_nodes(shape, dict(enumerate(names)))
    if generator.random() < 0.4:
        values = generator.choice([[1, 2, 3, 7], [0.5, 1.0, 2.25]])
        for _, _, data in graph.edges(data=True):
            data["weight"] = generator.choice(values)
    if generator.random() < 0.3:
        for _, data in graph.nodes(data=True):
            data["weight"] = generator.randint(1, 9)
    return graph


@dataclass(frozen=True)
class Writer:
    ending: str
    write: Callable[[nx.Graph, str], object]
    name: Callable[[object, int], str] = lambda node, place: str(node)
    isolated: bool = True  # the file keeps vertices without edges
    weights: bool = False  # and the vertices' weights
    takes: Callable[[nx.Graph], bool] = lambda graph: True
    share_read: float = 0.6  # of the files, at least, need no option

    def expect(self, graph: nx.Graph) -> tuple[dict[str, int], set[frozenset[str]]]:
        """The weights by name, and the edges, that the file determines."""
        name = {node: self.name(node, place) for place, node in enumerate(graph)}
        weights = {
            name[node]: weight if self.weights else 1
            for node, weight in graph.nodes(data="weight", default=1)
            if self.isolated or graph.degree(node)
        }
        return weights, {frozenset((name[u], name[v])) for u, v in graph.edges}


def from_0(node, place):
    return str(place)


def from_1(node, place):
    return str(place + 1)


def as_real(node, place):
    return f"{place:.18e}"


def as_json(node, place):
    return node if isinstance(node, str) else json.dumps(node)


def write_node_link(graph, path):
    with open(path, "w") as file:
        json.dump(nx.node_link_data(graph), file)


def by_igraph(method):
    def write(graph, path):
        copy = igraph.Graph.from_networkx(graph)
        del copy.vs["_nx_name"]
        copy.vs["name"] = list(map(str, graph))
        getattr(copy, method)(path)

    return write


def frame_of_edges(graph):
    return pd.DataFrame(list(graph.edges))


def as_csv(make, **options):
    return lambda graph, path: make(graph).to_csv(path, **options)


def write_array_of_edges(graph, path):
    np.savetxt(path, np.array(nx.convert_node_labels_to_integers(graph).edges))


def by_scipy(make):
    def write(graph, path):
        with open(path, "wb") as file:
            scipy.io.mmwrite(file, make(graph))

    return write


def flat(graph):
    """pandas would make several levels of labels out of tuples."""
    return nx.relabel_nodes(graph, lambda node: str(node) if isinstance(node, tuple) else node)


def frame_of_matrix(graph):
    return nx.to_pandas_adjacency(flat(graph))


def has_no_blanks(graph):
    return not any(" " in str(node) for node in graph)


def is_beyond_a_pair(graph):
    """The matrix of one edge is also a list of that edge in both directions, under other names."""
    return len(graph) > 2


def differs_from_its_header(graph):
    """Above a graph that has a vertex 0, or above the path from 1, "0,1" is read as an edge."""
    return 0 not in graph and list(graph.edges) != [(v, v + 1) for v in range(1, graph.size() + 1)]


WRITERS = {
    "networkx edgelist": Writer("edgelist", nx.write_edgelist, isolated=False),
    "networkx weighted": Writer("edgelist", nx.write_weighted_edgelist, isolated=False),
    "networkx adjlist": Writer("adjlist", nx.write_adjlist),
    "networkx multiline": Writer("adjlist", nx.write_multiline_adjlist),
    "networkx graphml": Writer("graphml", nx.write_graphml, weights=True),
    "networkx gml": Writer("gml", lambda g, path: nx.write_gml(flat(g), path), weights=True),
    "networkx pajek": Writer("net", nx.write_pajek),
    "networkx json": Writer("json", write_node_link, as_json, weights=True),
    "networkx graph6": Writer("g6", nx.write_graph6, from_0),
    "igraph edgelist": Writer("edges", by_igraph("write_edgelist"), from_0, isolated=False),
    "igraph ncol": Writer(
        "ncol", by_igraph("write_ncol"), isolated=False, takes=has_no_blanks, share_read=0.4
    ),
    "igraph graphml": Writer("graphml", by_igraph("write_graphml"), weights=True),
    "igraph gml": Writer("gml", by_igraph("write_gml"), weights=True),
    "igraph dot": Writer("dot", by_igraph("write_dot"), weights=True),
    "igraph pajek": Writer("net", by_igraph("write_pajek")),
    "igraph adjacency": Writer("adj", by_igraph("write_adjacency"), from_0),
    "pandas edges": Writer("csv", as_csv(nx.to_pandas_edgelist), isolated=False),
    "pandas no index": Writer("csv", as_csv(nx.to_pandas_edgelist, index=False), isolated=False),
    "pandas tabs": Writer("tsv", as_csv(nx.to_pandas_edgelist, sep="\t"), isolated=False),
    "pandas unnamed": Writer("csv", as_csv(frame_of_edges), isolated=False),
    "pandas unnamed, no index": Writer(
        "csv",
        as_csv(frame_of_edges, index=False),
        isolated=False,
        takes=differs_from_its_header,
        share_read=0,
    ),
    "pandas matrix": Writer("csv", as_csv(frame_of_matrix)),
    "pandas matrix, no index": Writer(
        "csv", as_csv(frame_of_matrix, index=False), takes=is_beyond_a_pair, share_read=0.5
    ),
    "numpy matrix": Writer(
        "txt",
        lambda g, path: np.savetxt(path, nx.to_numpy_array(g)),
        from_0,
        takes=is_beyond_a_pair,
    ),
    "numpy edges": Writer("txt", write_array_of_edges, as_real, isolated=False),
    "scipy sparse": Writer("mtx", by_scipy(nx.to_scipy_sparse_array), from_1),
    "scipy dense": Writer("mtx", by_scipy(nx.to_numpy_array), from_1),
}

# Nothing that these write may be read, unless rightly.
UNREAD_WRITERS = {
    "networkx gexf": Writer("gexf", nx.write_gexf),
    "igraph lgl": Writer(
        "lgl", by_igraph("write_lgl"), takes=lambda g: has_no_blanks(g) and g.size() > 2
    ),
    "igraph leda": Writer("gw", by_igraph("write_leda")),
    "igraph pickle": Writer("pickle", by_igraph("write_pickle")),
    "pandas json": Writer("json", lambda g, path: nx.to_pandas_edgelist(g).to_json(path)),
    "pandas html": Writer("html", lambda g, path: nx.to_pandas_edgelist(g).to_html(path)),
    "pandas text": Writer(
        "txt", lambda g, path: nx.to_pandas_edgelist(g).to_string(path), isolated=False
    ),
}
