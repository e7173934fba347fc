"""A file's path takes the command line's reading options, and the checker is given them too."""

import pytest

import coclique

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

TABLE = '7,"to, whom",cost,1\nx,b,2,a\ny,b,3,c\n'
GML = """graph [
  node [ id 0 label "a" weight 1 score 1 ]
  node [ id 1 label "b" weight 3 score 7 ]
  node [ id 2 label "c" weight 1 score 1 ]
  edge [ source 0 target 1 ] edge [ source 1 target 2 ]
]
"""


@pytest.fixture
def solve(tmp_path, monkeypatch):
    """The verified weight and the names of the best independent set in a file of this text."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "w.csv").write_text("vertex,weight,score\na,1,4\nb,5,1\nc,1,4\nlonely,2,3\n")

    def run(text, **options):
        (tmp_path / "g").write_text(text)
        result = coclique.max_independent_set("g", check=True, **options)
        assert result.verified
        return result.value, set(result.solution)

    return run


@pytest.mark.parametrize("columns", [("1", "to, whom"), ["to, whom", "1"], '"1","to, whom"'])
def test_columns_are_chosen_by_heading(solve, columns):
    assert solve(TABLE, columns=columns) == (2, {"a", "c"})


@pytest.mark.parametrize("columns", [(4, 2), "4,2"])
def test_columns_are_chosen_by_number(solve, columns):
    assert solve("x,b,2,a\ny,b,3,c\n", columns=columns) == (2, {"a", "c"})


def test_the_format_settles_a_file_of_two_readings(solve):
    text = "b a c\nd e f\n"
    assert solve(text, format="adjlist") == (4, {"a", "c", "e", "f"})
    assert solve(text, format="edges", columns=(1, 2))[0] == 2


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (7, {"b", "lonely"})),
        ({"weight_attribute": "score"}, (11, {"a", "c", "lonely"})),
        ({"weight": "score"}, (11, {"a", "c", "lonely"})),
        ({"weight": None}, (3, {"a", "c", "lonely"})),
    ],
)
def test_a_table_gives_weights_and_further_nodes(solve, options, expected):
    assert solve("a b\nb c\n", weights="w.csv", **options) == expected


def test_an_attribute_of_a_file_s_nodes_gives_weights(solve):
    assert solve(GML) == (3, {"b"})
    assert solve(GML, weight="score") == solve(GML, weight_attribute="score") == (7, {"b"})
    assert solve(GML, weight=None) == (2, {"a", "c"})


@pytest.mark.parametrize(
    ("text", "options", "kind", "message"),
    [
        (GML, {"weight": "scor"}, ValueError, "no node has the attribute 'scor'"),
        (GML, {"columns": (1, 2)}, ValueError, "in Python, --columns is columns="),
        ("p edge 1 0\nn 1 x\n", {}, ValueError, "--unweighted is weight=None"),
        ("a b\n", {"weight": "score"}, ValueError, "--weights is weights="),
        ("a b\n", {"columns": (1, 2, 3)}, ValueError, "two names or numbers"),
        ("a b\n", {"weights": "w.csv", "weight": {"a": 2}}, ValueError, "name of a column"),
        ("a b\n", {"weights": "absent"}, FileNotFoundError, "absent"),
    ],
)
def test_an_option_that_cannot_be_honoured_is_refused(solve, text, options, kind, message):
    with pytest.raises(kind, match=message):
        solve(text, **options)
