from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.database import in_word_graph
from spacy_icenlp.normalizer.search import Graph, Lattice
from spacy_icenlp.normalizer.wordgraph import bin_graph, open_graph, pack_graph

EDIT = st.tuples(st.integers(1, 2), st.text("abð", max_size=2), st.integers(0, 3).map(float))


def spelled(word):
    return Lattice([[(1, letter.encode("latin-1"), 0.0)] for letter in word])


def every_path(columns):
    if not columns:
        yield "", 0.0
        return
    for length, new, cost in columns[0]:
        if length <= len(columns):
            for rest, rest_cost in every_path(columns[length:]):
                yield new + rest, cost + rest_cost


@settings(derandomize=True, deadline=None)
@given(
    columns=st.lists(st.lists(EDIT, min_size=1, max_size=4), min_size=1, max_size=4),
    words=st.sets(st.text("abð", min_size=1, max_size=4), min_size=10),
)
def test_the_search_finds_what_trying_every_path_finds(columns, words):
    paths = sorted(every_path(columns), key=lambda path: -path[1])
    costs = {word: cost for word, cost in paths if word in words and cost <= 6}
    expected = {word: cost for word, cost in costs.items() if cost <= min(costs.values()) + 2}
    lattice = Lattice([[(n, new.encode("latin-1"), c) for n, new, c in edits] for edits in columns])
    assert lattice.words(open_graph(pack_graph(words)), 6, 2) == expected


def test_bin_graphs_are_read_as_islenska_reads_them():
    graph = bin_graph("all")
    words = [
        "".join(letters) for letters in product("hbþs", "eáöj", "srðl", ["", "a", "tur", "ni"])
    ]
    expected = [word for word in words if in_word_graph(word) or in_word_graph(word.capitalize())]
    assert "hestur" in expected
    assert [word for word in words if spelled(word).words(graph, 0, 0)] == expected


def test_compounds_have_firsts_and_then_a_last():
    firsts, lasts = (open_graph(pack_graph(words)) for words in (["haf", "skips"], ["hundur"]))
    assert spelled("hafhundur").compounds(firsts, lasts, 9, 9) == {"haf hundur": 0}
    assert spelled("hafskipshundur").compounds(firsts, lasts, 9, 9) == {"haf skips hundur": 2}
    for word in ("hundur", "hafskips", "hundurhaf"):
        assert spelled(word).compounds(firsts, lasts, 9, 9) == {}


def test_a_huge_lattice_is_given_up():
    lattice = Lattice([[(1, b"a", 0.0), (1, b"bcdefghi", 0.0), (1, b"", 0.0)]] * 64)
    assert 0 < len(lattice.spellings(1)) <= 30_000


def test_a_cut_off_graph_has_no_new_words():
    words = {"hest", "hesta", "hestur", "hús"}
    data = pack_graph(words)
    lattice = Lattice([[(1, letter.encode("latin-1"), 0.0) for letter in ["", *"hestaurú"]]] * 6)
    assert lattice.words(open_graph(data), 0, 0).keys() == words
    for end in range(len(pack_graph([])), len(data)):
        assert lattice.words(open_graph(data[:end]), 0, 0).keys() < words


def test_other_data_is_refused():
    with pytest.raises(ValueError, match="not a word graph"):
        open_graph(b"something else")
    with pytest.raises(ValueError, match="not a word graph"):
        Graph(b"ab", 2, b"")
