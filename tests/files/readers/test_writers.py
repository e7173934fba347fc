"""What NetworkX, igraph, pandas, NumPy and SciPy write is read as that graph, or refused."""

import random

import pytest
from graph_writers import NAMES, PLAIN, UNREAD_WRITERS, WRITERS, random_graph
from reading import offered_options, read

ROUNDS = 3

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::UserWarning")


def written_files(title, writer, folder):
    """Each kind of names, under the format's own ending and under one that says nothing."""
    generator = random.Random(title)
    for round_ in range(ROUNDS):
        for kind in NAMES:
            graph = random_graph(generator, kind)
            path = folder / f"graph.{'txt' if round_ % 2 else writer.ending}"
            if writer.takes(graph):
                writer.write(graph, str(path))
                yield kind, path, writer.expect(graph)


@pytest.mark.parametrize("title", WRITERS)
def test_a_file_is_read_as_its_graph_or_refused(program, tmp_path, title):
    read_at_once = 0
    for kind, path, graph in written_files(title, WRITERS[title], tmp_path):
        reading = read(program, path)
        report = f"{path.read_text()}\n{reading.messages}"
        if not reading.refused:
            assert reading.graph == graph, report
            read_at_once += 1
        elif kind in PLAIN:
            settled = [read(program, path, *way).graph for way in offered_options(reading.messages)]
            assert graph in settled, report
    assert read_at_once >= WRITERS[title].share_read * ROUNDS * len(NAMES)


@pytest.mark.parametrize("title", UNREAD_WRITERS)
def test_another_format_never_passes_for_another_graph(program, tmp_path, title):
    for _, path, graph in written_files(title, UNREAD_WRITERS[title], tmp_path):
        reading = read(program, path)
        assert reading.refused or reading.graph == graph, path.read_bytes()
