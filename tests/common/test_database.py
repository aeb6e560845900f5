"""What the package assumes of the parts that `islenska` does not export."""

import re
from pathlib import Path

import pytest
from islenska import Bin

import spacy_icenlp
from spacy_icenlp.common import database
from spacy_icenlp.normalizer.search import Lattice
from spacy_icenlp.normalizer.wordgraph import open_graph


def test_one_module_imports_islenska():
    root = Path(spacy_icenlp.__file__).parent
    importers = [
        path.relative_to(root).as_posix()
        for path in root.rglob("*.py*")
        if path.suffix in (".py", ".pyx")
        and re.search(r"^\s*(from|import) islenska", path.read_text("utf-8"), re.MULTILINE)
    ]
    assert importers == ["common/database.py"]


def test_an_entry_has_its_fields_in_order():
    ((lemma, bin_id, *rest),) = database.bin_entries("hestunum")
    assert (lemma, *rest) == ("hestur", "kk", "alm", "hestunum", "ÞGFFTgr")
    paradigm = database.bin_paradigm(bin_id)
    assert ("hestur", bin_id, "kk", "hesti", "ÞGFET", True, True, True, False) in paradigm
    assert len(paradigm) == 16


def test_a_suffix_is_told_from_the_word_that_it_spells():
    ids = {bin_id for lemma, bin_id, *_ in database.bin_entries("samur") if lemma == "samur"}
    kinds = {(one.is_official, one.is_suffix) for i in ids for one in database.bin_paradigm(i)}
    assert kinds == {(True, False), (False, True)}


@pytest.mark.parametrize("form", ["Hestunum", "hestunum\0x", "hestunumm", "hestunum ", "ǫl", ""])
def test_a_look_up_is_exact_and_guesses_nothing(form):
    assert database.in_bin("hestunum")
    assert not database.in_bin(form)
    assert database.bin_entries(form) == database.official_entries(form) == []


def test_official_entries_are_those_of_the_exported_class():
    exported = Bin(only_bin=True)
    forms = ["á", "við", "Jón", "hestur", "sem", "ca", "legur", "plús", "samur", "ýmis"]
    for form in forms:
        theirs = [(one.ord, one.mark) for one in exported.lookup(form)[1] if one.bmynd == form]
        ours = [(one.lemma, one.mark) for one in database.official_entries(form)]
        assert sorted(ours) == sorted(theirs)
    assert any(len(database.official_entries(f)) < len(database.bin_entries(f)) for f in forms)


def test_a_compound_is_split_at_its_longest_last_part():
    assert database.compound_parts("gíraffahestunum") == ["gíraffa", "hestunum"]
    assert database.compound_parts("xqz") == []


@pytest.mark.parametrize(
    ("name", "word"), [("all", "hestunum"), ("prefixes", "hesta"), ("suffixes", "hestunum")]
)
def test_the_word_graphs_have_our_format(name, word):
    graph = open_graph(database.word_graph_data(name))
    for spelling, expected in ((word, [word]), (word + "þ", [])):
        lattice = Lattice([[(1, letter.encode("latin-1"), 0.0)] for letter in spelling])
        assert list(lattice.words(graph, 0, 0)) == expected


def test_the_graph_of_all_words_keeps_letter_case():
    assert database.in_word_graph("hestunum")
    assert not database.in_word_graph("Hestunum")


@pytest.mark.parametrize("form", ["á", "beðið", "Akureyri", "sjávarútvegsráðherrann", "glorp", "ő"])
def test_entries_are_those_of_the_slower_look_up(form):
    assert database.bin_entries(form) == database._database().lookup(form)
